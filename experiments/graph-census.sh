#!/usr/bin/env bash
# How many graphs each class has, up to isomorphism.
# shellcheck source=experiments/common.sh
source "$(dirname "$0")/common.sh"

census() {
    local class largest nodes counts
    row Nodes {2..9}
    while read -r class largest; do
        counts=()
        for nodes in {2..9}; do
            if ((nodes > largest)); then
                counts+=("")
            else
                counts+=("$(field .instances \
                    facetlab graphs "$class" --min-nodes "$nodes" --max-nodes "$nodes" --count)")
            fi
        done
        row "$class" "${counts[@]}"
    done <<'CLASSES'
bipartite 9
fork-free 9
with-fork 9
tripartite 8
graphs 8
digraphs 5
CLASSES
}

save_rows graph-census 'Graphs of each class, up to isomorphism' census
