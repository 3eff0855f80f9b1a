#!/usr/bin/env bash
# Regenerates every committed result and chart, and the tables in the docs that quote them.
# It takes about a quarter of an hour on two cores and needs valgrind. Keep the machine idle.
#
# usage: scripts/regenerate-results.sh [baseline] [standard] [full] [report] [versus]
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo build --release --locked
searchlab=$work/searchlab
cp "${CARGO_TARGET_DIR:-target}/release/searchlab" "$searchlab"

# Replaces what stands between <!-- NAME --> and <!-- end --> in a document.
splice() {
  local document=$1 name=$2 content=$3
  awk -v opening="<!-- $name -->" -v content="$content" '
    $0 == "<!-- end -->" { inside = 0 }
    !inside { print }
    $0 == opening { inside = 1; while ((getline line < content) > 0) print line }
  ' "$document" >"$work/spliced"
  cp "$work/spliced" "$document"
}

run_suite() {
  "$searchlab" run "$1" --out "$work/$1"
  mkdir -p "bench-results/$1"
  cp "$work/$1/results.csv" "$work/$1/run.json" "bench-results/$1"
}

# Only what GitHub renders is committed; `searchlab report` makes the rest again.
write_report() {
  "$searchlab" report bench-results/standard bench-results/full --out "$work/report" >/dev/null
  rm -rf bench-results/report
  mkdir -p bench-results/report/charts
  cp -R "$work/report/report.md" "$work/report/tables" bench-results/report
  cp "$work"/report/charts/*.svg bench-results/report/charts
  splice README.md four-knights bench-results/report/tables/four-knights.md
  splice README.md k-checkers bench-results/report/tables/k-checkers.md
}

race_the_peer() {
  cargo bench --locked --bench versus >"$work/versus.md"
  splice docs/method.md versus "$work/versus.md"
}

(($#)) || set -- baseline standard full report versus
for step; do
  case $step in
    baseline) "$searchlab" check --instructions --update ;;
    standard | full) run_suite "$step" ;;
    report) write_report ;;
    versus) race_the_peer ;;
    *) echo "error: unknown step $step; valid: baseline, standard, full, report, versus" >&2; exit 2 ;;
  esac
done
