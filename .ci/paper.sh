#!/usr/bin/env bash
# Sets every table and chart of some results, and two traces, in a paper of two columns, and in one of one. It fails
# if anything sticks out of its column or page.
#
# usage: .ci/paper.sh SEARCHLAB RESULTS
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$1" report "$2" --width 3.3in --out "$work/report" >/dev/null
"$1" trace tiles --size 3x3 -a bfs --steps 400 --out "$work/report/tables/long.tex" >/dev/null 2>&1
"$1" trace tiles --size 3x3 -a idastar --steps 12 --blank --out "$work/report/tables/blank.tex" >/dev/null 2>&1
cd "$work"
for columns in twocolumn onecolumn; do
  {
    printf '%s\n' "\\documentclass[$columns]{article}" '\usepackage{booktabs, graphicx}' '\begin{document}'
    for table in report/tables/*.tex; do printf 'Text.\\input{%s}\\clearpage\n' "$table"; done
    for chart in report/charts/*.pdf; do
      printf '\\noindent\\includegraphics[width=\\linewidth, height=0.9\\textheight, keepaspectratio]{%s}\\par\n' "$chart"
    done
    printf '%s\n' '\end{document}'
  } >paper.tex
  pdflatex -interaction=nonstopmode -halt-on-error paper.tex >log || { tail -n 20 log; exit 1; }
  if grep -E 'Overfull|too large' log; then exit 1; fi
done
