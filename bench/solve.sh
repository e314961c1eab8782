#!/bin/bash
# The combinatorial method against general MIP solvers, on random instances with no fork.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

PEER_SECONDS=${PEER_SECONDS:-30}

# Each prints the optimum that the peer left in out.txt or solution.txt, if it proved one.
glpk_optimum() {
    grep -q '^INTEGER OPTIMAL' out.txt && awk '$1 == "s" { printf "%.0f", $6 }' solution.txt
}

cbc_optimum() {
    grep -q '^Result - Optimal' out.txt && awk '/^Objective value/ { printf "%.0f", $3 }' out.txt
}

# peer NAME COMMAND...: appends its time, and the ratio to ours, to CELLS.
peer() {
    local name=$1 status=0
    shift
    if ! command -v "$1" >/dev/null; then
        CELLS+=("not installed" "")
        return
    fi
    measure timeout "$PEER_SECONDS" "$@" || status=$?
    local ratio
    ratio=$(calculate "$CPU / ($OUR_CPU < 0.01 ? 0.01 : $OUR_CPU)" %.0f)
    if ((status == 124)); then
        CELLS+=("over $CPU" "at least $ratio")
    else
        expect_equal "$name's optimum" "$("${name}_optimum")" "$OPTIMUM"
        CELLS+=("$CPU" "$ratio")
    fi
}

# row LOCATIONS PROBLEM [P]
row() {
    solve "$1" arcs >instance.txt
    measure facetlab solve "$2" instance.txt ${3:+--p "$3"} --method combinatorial
    OUR_CPU=$CPU
    OPTIMUM=$(awk '/Maximum profit/ { print $3 }' out.txt)
    CELLS=("$1" "$2${3:+, p = $3}" "$OPTIMUM" "$CPU" "$PEAK")
    if (($1 <= 10000)); then
        solve "$1" lp ${3:+"$3"} >instance.lp
        peer glpk glpsol --lp instance.lp --write solution.txt
        peer cbc cbc instance.lp solve
    else
        CELLS+=("" "" "" "")
    fi
    table_row "${CELLS[@]}"
}

echo "Solving with no fork: CPU seconds of whole processes, with start-up, reading and printing."
echo "A peer is stopped after $PEER_SECONDS s. Where it finishes, its optimum must be ours."
echo
table_head Locations Problem Optimum facetlab MB GLPK Ratio CBC Ratio
for locations in 500 10000 100000; do
    row "$locations" uflp-prize
    row "$locations" pmp-prize $((locations * 35 / 100))
done
