#!/usr/bin/env bash
# Sets LaTeX fragments in a plain article, as FOLDER/proofs.pdf. Fails if one does not compile,
# runs off the page, or has a character that the fonts lack.
#
#   scripts/proofs.sh FOLDER FRAGMENT.tex...
set -euo pipefail

if [[ $# -lt 2 ]]; then
    echo "usage: $0 FOLDER FRAGMENT.tex..." >&2
    exit 2
fi
folder=$1
shift
mkdir -p "$folder"
rm -f "$folder"/proofs.{aux,log,pdf}

# Each fragment is copied under a number, since TeX cannot take every path.
{
    printf '%s\n' '\documentclass{article}' \
        '\usepackage{amsmath,array,booktabs,graphicx,longtable,tikz}' \
        '\setlength{\parindent}{0pt}\raggedbottom' '\begin{document}'
    number=0
    for fragment in "$@"; do
        cp "$fragment" "$folder/$((++number)).tex"
        name=$(basename "$fragment" .tex | tr -c 'A-Za-z0-9\n' -)
        printf '\\typeout{Fragment %s}\\section{%s}\\input{%d}\\par\n' "$name" "$name" "$number"
    done
    printf '%s\n' '\end{document}'
} >"$folder/proofs.tex"

cd "$folder"
for _ in 1 2 3; do # longtable learns its widths from the run before
    if ! pdflatex -interaction=batchmode -halt-on-error -no-shell-escape proofs.tex &>/dev/null; then
        grep -a -A4 '^!' proofs.log >&2
        grep -a '^Fragment' proofs.log | tail -1 >&2
        exit 1
    fi
    grep -aq 'Rerun' proofs.log || break
done
awk '/^Fragment/ { name = $2 }
     /^(Overfull|Missing character)/ { print name ": " $0; failed = 1 }
     END { exit failed }' proofs.log >&2
echo "$folder/proofs.pdf"
