# make figures   redraws paper-figures/
# make tables    reruns every script in experiments/; TABLES='graph-census' picks some
# make proofs    sets every table and figure with pdflatex, as build/proofs/proofs.pdf

.PHONY: figures tables proofs

TABLES ?= $(filter-out common,$(patsubst experiments/%.sh,%,$(sort $(wildcard experiments/*.sh))))

figures:
	@scripts/dependencies.sh --install build tables figures
	@$(MAKE) --no-print-directory -j$(JOBS) all
	@FACETLAB_BUILD='$(abspath $(BUILD))' paper-figures/figures.sh

tables:
	@scripts/dependencies.sh --install build tables
	@$(MAKE) --no-print-directory -j$(JOBS) all
	@set -e; for name in $(TABLES); do \
	    echo "  RUN experiments/$$name.sh"; \
	    FACETLAB_BUILD='$(abspath $(BUILD))' experiments/$$name.sh; done

proofs:
	@scripts/dependencies.sh --install figures
	@scripts/proofs.sh '$(BUILD)/proofs' experiments/*.tex paper-figures/*.tex
