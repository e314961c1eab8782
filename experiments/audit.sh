#!/usr/bin/env bash
# Every claim of the five papers on its default range: the verdict, and where it fails, where.
# shellcheck source=experiments/common.sh
source "$(dirname "$0")/common.sh"

audit() {
    row Claim Verdict Range Instances 'Smallest counterexample'
    field '.claims[] | [.claim, .verdict, .range, .instances, .counterexamples[0].instance // ""]
                     | @tsv' facetlab verify all
}

save_rows audit 'The statements of the five papers, each on its default range' audit
