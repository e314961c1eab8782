# shellcheck shell=bash
# Sourced by each experiment: strict mode, the built programs on PATH, a scratch folder as the
# working one, and functions that keep results beside the script. A result that cannot be computed
# leaves the old file as it was.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
RESULTS=${FACETLAB_RESULTS:-$(cd "$(dirname "$0")" && pwd)}
PATH=${FACETLAB_BUILD:-$ROOT/build}:$PATH
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"

# keep FILE...: moves finished files of the scratch folder beside the script, each in one step.
keep() {
    local file
    for file in "$@"; do
        cp "$file" "$RESULTS/.$file.new"
        mv "$RESULTS/.$file.new" "$RESULTS/$file"
    done
}

# save_table NAME COMMAND...: the report of a facetlab command, as NAME.md and NAME.tex. The
# command is run once for each. A refuted claim (status 1) is a result like any other.
save_table() {
    local name=$1 extension
    shift
    for extension in md tex; do
        "$@" --output "$name.$extension" || [[ $? -eq 1 ]]
    done
    keep "$name.md" "$name.tex"
}

# save_rows NAME CAPTION FUNCTION...: a table that the script puts together, as NAME.md and
# NAME.tex. FUNCTION prints it with `row`, the titles first.
save_rows() {
    local name=$1 caption=$2
    shift 2
    "$@" >"$name.tsv"
    save_table "$name" facetlab table "$name.tsv" --caption "$caption"
}

row() {
    local IFS=$'\t'
    printf '%s\n' "$*"
}

# field FILTER COMMAND...: what jq's FILTER picks from a facetlab command's JSON result.
field() {
    local filter=$1
    shift
    { "$@" --format json || [[ $? -eq 1 ]]; } | jq -er "$filter"
}
