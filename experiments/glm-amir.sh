#!/usr/bin/env bash
# Galli, Letchford and Miller ask which AMIR and generalised AMIR inequalities define facets. This
# counts them over all graphs without replicas, up to isomorphism, where those are few enough.
# shellcheck source=experiments/common.sh
source "$(dirname "$0")/common.sh"

# The graphs and the facets for p, q, the largest weight and the facilities outside S.
count() {
    field 'select(.verdict == "holds") | "\(.checks) \(.condition_holds)"' \
        facetlab verify glm:conjecture-necessary --size "$1" --cross-check 0
}

facets() {
    local size p q weight tight spare
    row p q Degrees Graphs 'Facets, no spare facility' 'Facets, one spare facility'
    for size in 3,2,1 4,3,1 5,2,1 5,2,2 5,3,1 5,4,1 6,4,1 6,5,1 7,2,1 7,5,1 7,6,1 8,7,1; do
        IFS=, read -r p q weight <<<"$size"
        tight=$(count "$size,0")
        spare=$(count "$size,1")
        row "$p" "$q" "$(seq -s ' or ' "$q" "$q" $((weight * q)))" "${tight% *}" "${tight#* }" \
            "${spare#* }"
    done
}

# amir R BOUND Q SET...: the inequality whose facilities have these sets of one-digit clients.
amir() {
    local r=$1 bound=$2 q=$3 i=0 clients k left='' right=''
    shift 3
    for clients in "$@"; do
        i=$((i + 1))
        for ((k = 0; k < ${#clients}; k++)); do
            left+=" + x[$i,${clients:k:1}]"
        done
        right+="$((r * ${#clients} / q)) y[$i] + "
    done
    echo "${left# + } <= $right$bound"
}

certify() {
    facetlab facet splp --size "$2" "$3" --certificate "$1" >/dev/null
    facetlab check "$1" >/dev/null
    keep "$1"
}

save_rows glm-amir 'Facet-defining AMIR and generalised AMIR inequalities' facets

# Flexible graphs that give no facet, so the conjectures need their hypotheses on r and on m.
certify glm-amir-6-4.json 7,6 "$(amir 2 2 4 1234 1235 1236 1456 2456 3456)"
certify glm-amir-4-3.json 4,4 "$(amir 1 2 3 123 124 134)"
