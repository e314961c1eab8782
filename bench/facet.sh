#!/usr/bin/env bash
# Deciding facets by search, against listing the integer points (--no-shortcuts).
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

# amir CLIENTS Q: the AMIR inequality with one facility for each Q-subset of the clients.
amir() {
    awk -v p="$1" -v q="$2" 'BEGIN {
        for (set = 0; set < 2 ^ p; set++) {
            size = 0
            terms = ""
            for (j = 1; j <= p; j++) {
                if (int(set / 2 ^ (j - 1)) % 2) {
                    size++
                    terms = terms " + x[" i + 1 "," j "]"
                }
            }
            if (size == q) printf "%s - %d y[%d]", terms, p % q, ++i
        }
        print " <=", int(p / q) * (q - p % q)
    }'
}

# circulant CLIENTS Q: the same with one facility for each cyclic interval of Q clients.
circulant() {
    awk -v p="$1" -v q="$2" 'BEGIN {
        for (i = 1; i <= p; i++) {
            for (j = 0; j < q; j++) printf " + x[%d,%d]", i, (i + j - 1) % p + 1
            printf " - %d y[%d]", p % q, i
        }
        print " <=", int(p / q) * (q - p % q)
    }'
}

codimension() {
    sed -n 's/.*"codimension": *\([0-9]*\).*/\1/p' out.txt
}

# decide SIZE CODIMENSION KIND CLIENTS Q: a row of the second table.
decide() {
    "$3" "$4" "$5" >row.txt
    measure facetlab facet splp --size "$1" @row.txt --format json
    expect_equal "the codimension on P($1)" "$(codimension)" "$2"
    local decided=("$WALL" "$PEAK")
    measure facetlab facet splp --size "$1" @row.txt --certificate proof.json
    local certified=$WALL
    measure facetlab-check proof.json
    table_row "P($1)" "$3, p = $4, q = $5" "$2" "${decided[@]}" "$certified" \
        "$(($(wc -c <proof.json) / 1024))" "$WALL"
}

echo "### Facets"
echo
echo "Theorem 5 of Galli, Letchford and Miller at p = 5, q = 2 on P(10,5). The first row is timed"
echo "within one process, and leaves start-up out; the second times whole commands."
echo
read -r searched listed < <(facet)
amir 5 2 >row.txt
rounds=50
measure bash -c "for _ in {1..$rounds}; do facetlab facet splp --size 10,5 @row.txt; done"
command_searched=$(calculate "$WALL / $rounds" %.4f)
measure facetlab facet splp --size 10,5 @row.txt --no-shortcuts --max-points 10000000 --format json
expect_equal "the codimension by listing" "$(codimension)" 1
table_head "Timed" "Search (s)" "Listing (s)" "Ratio"
table_row "in one process" "$searched" "$listed" "$(calculate "$listed / $searched" %.0f)"
table_row "as commands" "$command_searched" "$WALL" "$(calculate "$WALL / $command_searched" %.0f)"
echo
echo "Whole commands, start-up included."
echo
table_head "Polytope" "Inequality" "Codimension" "Decided (s)" "Memory (MB)" "With proof (s)" \
    "Proof (kB)" "Checked (s)"
decide 10,5 1 amir 5 2
decide 20,6 1 amir 6 4
decide 21,7 1 amir 7 2
decide 35,7 1 amir 7 3
decide 5,5 6 circulant 5 2
decide 13,13 1 circulant 13 12
