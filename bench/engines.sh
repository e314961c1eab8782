#!/usr/bin/env bash
# Inequalities to vertices on a seeded sample of Theorem 23's polytopes, against three peers.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

NODES=${NODES:-9}
PAIRS=${PAIRS:-60}

# run_peer PEER SECONDS NAME: the polytope in NAME.ine and NAME.in. Prints the CPU time.
run_peer() {
    local TIMEFORMAT='%3U %3S'
    case $1 in
    cddlib) time timeout "$2" cddexec_gmp --rep <"$3.ine" >out.txt 2>err.txt ;;
    lrs) time timeout "$2" lrs "$3.ine" >out.txt 2>err.txt ;;
    Normaliz) time timeout "$2" normaliz -x=1 "$3" >out.txt 2>err.txt ;;
    esac 2>&1
}

vertices_found() {
    case $1 in
    cddlib) awk '/^begin/ { getline; count = $1 } END { print count + 0 }' out.txt ;;
    lrs) awk '/^begin/ { count = 0 } /^ *1 / { count++ } END { print count + 0 }' out.txt ;;
    Normaliz) awk '/ vertices of polyhedron$/ { print $1; exit }' "$2.out" ;;
    esac
}

total() {
    awk '{ sum += $1 + $2 } END { printf "%.2f", sum }' "$1"
}

# peer PEER SECONDS
peer() {
    local k stopped=0 net
    for ((k = 0; k < PAIRS; k++)); do
        run_peer "$1" "$2" point >>"$1.start"
        if run_peer "$1" "$2" "$k" >>"$1.times"; then
            expect_equal "vertices of $k by $1" "$(vertices_found "$1" "$k")" "$(<"$k.vertices")"
        else
            expect_equal "the status of $1" $? 124
            stopped=$((stopped + 1))
        fi
    done
    net=$(calculate "$(total "$1.times") - $(total "$1.start")" %.2f)
    table_row "$1" "$net" "$(total "$1.start")" "$stopped after $2 s" \
        "$( ((stopped == 0)) || printf 'over ')$(calculate "$net / $native" %.0f)"
}

engines "$NODES" "$PAIRS" write
printf 'point\nH-representation\nbegin\n2 2 rational\n0 1\n0 -1\nend\n' >point.ine
printf 'amb_space 1\ninhom_inequalities 2\n1 0\n-1 0\nVerticesOfPolyhedron\n' >point.in
read -r vertices native < <(engines "$NODES" "$PAIRS" native)

echo "Inequalities to vertices, one core: $PAIRS random pairs of a fork-free graph on $NODES nodes and p,"
echo "with $vertices vertices in all. A peer runs as one process for each polytope; its start-up,"
echo "measured on a single point, is taken off its time. The native engine runs in one process."
echo "A few polytopes take most of each peer's time."
echo
table_head Engine 'CPU seconds' 'Start-up, taken off' Stopped 'Times native'
table_row native "$(calculate "$native" %.4f)" - - 1
peer cddlib 15
peer lrs 1
peer Normaliz 3
