#!/usr/bin/env bash
# The facets of small polytopes, class by class, each with an inequality and its family.
# shellcheck source=experiments/common.sh
source "$(dirname "$0")/common.sh"

while read -r polytope size; do
    save_table "facets-$polytope-${size//,/-}" facetlab hull "$polytope" --size "$size" --classes
done <<'POLYTOPES'
splp 4,3
splp 4,4
splp 4,5
tlflp 2,3,3
mc 2,3,2
mc-used 2,2,3
POLYTOPES
