#!/usr/bin/env bash
# Galli, Letchford and Miller ask whether a strengthened circulant inequality with p > q + 1 can
# define a facet. Each is tried on P(p,p) and P(p + 1,p), and each facet gets a checked certificate.
# shellcheck source=experiments/common.sh
source "$(dirname "$0")/common.sh"

codimension() {
    local p=$1 q=$2 m=$3
    shift 3
    field .codimension facetlab facet splp --size "$m,$p" \
        --member "strengthened-circulant:p=$p,q=$q" "$@"
}

codimensions() {
    local p q tight spare file
    row p q 'Codimension, m = p' 'Codimension, m = p + 1' 'A new facet'
    for ((p = 5; p <= 13; p++)); do
        for ((q = 2; q <= p - 2; q++)); do
            ((p % q != 0)) || continue
            tight=$(codimension "$p" "$q" "$p")
            spare=$(codimension "$p" "$q" $((p + 1)))
            if ((tight > 1 && spare > 1)); then
                row "$p" "$q" "$tight" "$spare" no
                continue
            fi
            file=glm-circulant-$p-$q.json
            codimension "$p" "$q" $((tight == 1 ? p : p + 1)) --certificate "$file" >/dev/null
            facetlab check "$file" >/dev/null
            row "$p" "$q" "$tight" "$spare" yes
        done
    done
}

save_rows glm-circulants 'Strengthened circulant inequalities with p > q + 1' codimensions

# The smallest new facet, and the smallest face that only a common divisor of p and q explains.
codimension 6 4 7 --certificate glm-circulant-6-4.json >/dev/null
facetlab check glm-circulant-6-4.json >/dev/null
keep glm-circulant-7-5.json glm-circulant-6-4.json
