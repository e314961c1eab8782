#!/usr/bin/env bash
# Inequalities to vertices on a seeded sample of Theorem 23's polytopes, against three peers.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

NODES=${NODES:-9}
PAIRS=${PAIRS:-60}

# Each prints the number of vertices of the polytope in the files $1.ine and $1.in.
cddlib_vertices() {
    cddexec_gmp --rep <"$1.ine" 2>/dev/null | awk '/^begin/ { getline; count = $1 } END { print count + 0 }'
}

lrs_vertices() {
    lrs "$1.ine" 2>/dev/null | awk '/^begin/ { count = 0 } /^ *1 / { count++ } END { print count + 0 }'
}

normaliz_vertices() {
    normaliz -x=1 "$1" >/dev/null
    awk '/ vertices of polyhedron$/ { print $1; exit }' "$1.out"
}

export -f cddlib_vertices lrs_vertices normaliz_vertices

# peer NAME FUNCTION: the whole sample, less as many runs on a single point.
peer() {
    # shellcheck disable=SC2016 # expanded by the inner shell
    local loop='for ((k = 0; k < $3; k++)); do "$1" "${2:-$k}"; done' start_up
    measure bash -c "$loop" - "$2" point "$PAIRS"
    start_up=$CPU
    measure bash -c "$loop" - "$2" '' "$PAIRS"
    expect_equal "vertices by $1" "$(awk '{ sum += $1 } END { print sum }' out.txt)" "$vertices"
    table_row "$1" "$(calculate "$CPU - $start_up" %.2f)" "$start_up" \
        "$(calculate "($CPU - $start_up) / $native" %.0f)"
}

engines "$NODES" "$PAIRS" write
printf 'point\nH-representation\nbegin\n2 2 rational\n0 1\n0 -1\nend\n' >point.ine
printf 'amb_space 1\ninhom_inequalities 2\n1 0\n-1 0\nVerticesOfPolyhedron\n' >point.in
read -r vertices native < <(engines "$NODES" "$PAIRS" native)

echo "Inequalities to vertices, one core: $PAIRS random pairs of a fork-free graph on $NODES nodes and p,"
echo "with $vertices vertices in all. A peer runs as one process for each polytope; its start-up,"
echo "measured on a single point, is taken off its time. The native engine runs in one process."
echo
table_head Engine 'CPU seconds' 'Start-up, taken off' 'Times native'
table_row native "$(calculate "$native" %.4f)" - 1
peer cddlib cddlib_vertices
peer lrs lrs_vertices
peer Normaliz normaliz_vertices
