#!/usr/bin/env bash
# How many vertices of each relaxation are fractional, and for two of them the classes.
# shellcheck source=experiments/common.sh
source "$(dirname "$0")/common.sh"

counts() {
    local -a instance
    row Relaxation Vertices Fractional 'Fractional classes' Denominators
    while read -ra instance; do
        field "[\"${instance[*]}\", .vertex_count, .fractional_count, .class_count,
                ([.classes[].denominator | tonumber] | unique | join(\", \"))] | @tsv" \
            facetlab vertices "${instance[@]}" --classes
    done <<'INSTANCES'
pmp-prize --graph fork --p 2
uflp-prize --graph figure3
uflp-prize --graph figure3 --add odd-cycle
uflp-prize --graph figure3 --add cjpr
splp --size 3,3
splp --size 4,4
tlflp --size 2,2,2
mc --size 2,2,2
mc --size 3,3,2
INSTANCES
}

save_rows fractional-vertices 'Vertices of the linear relaxations' counts
save_table fractional-splp-4-4 facetlab vertices splp --size 4,4 --classes
save_table fractional-mc-2-2-2 facetlab vertices mc --size 2,2,2 --classes
