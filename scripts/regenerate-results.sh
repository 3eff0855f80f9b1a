#!/usr/bin/env bash
# Regenerates every committed result and chart, and the tables in the docs that quote them.
# It takes about half an hour on two cores and needs valgrind. Keep the machine idle.
#
# usage: scripts/regenerate-results.sh [baseline] [standard] [full] [report] [rivals] [examples] [versus]
# $SEARCHLAB names a release build to use, in place of a new one.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
[[ ${SEARCHLAB:-} ]] || cargo build --release --locked
searchlab=$work/searchlab
cp "${SEARCHLAB:-${CARGO_TARGET_DIR:-target}/release/searchlab}" "$searchlab"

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
  cp "$work/$1"/{results.csv,solutions.csv,run.json} "bench-results/$1"
}

# Only what the docs show or link is committed; `searchlab report` makes the rest again.
write_report() {
  local tables=$work/report/tables table
  "$searchlab" report bench-results/standard bench-results/full --out "$work/report" >/dev/null
  mkdir -p bench-results/charts
  cp "$work"/report/charts/{k-checkers-inspected,tiles-heuristics,eight-puzzle,bounded-weight}.svg bench-results/charts
  {
    echo "# Published against measured"
    for table in "$tables"/published-*.md; do printf '\n%s\n' "$(<"$table")"; done
  } >bench-results/published.md
  for table in four-knights k-checkers; do splice README.md "$table" "$tables/$table.md"; done
}

# One job at a time, since these tables are about times.
race_the_rivals() {
  local name
  for name in both-ends linear-memory-tiles linear-memory-map bounded; do
    "$searchlab" run full --filter "$name/" --jobs 1 --out "$work/$name" >/dev/null
    splice docs/rivals.md "$name" "$work/$name/tables/$name-summary.md"
  done
  "$searchlab" run --puzzle graph --size 100 --count 30 --algorithm idastar,bts,rbfs \
    --heuristic straight-line --jobs 1 --out "$work/roads" >/dev/null
  splice docs/rivals.md roads "$work/roads/tables/graph-summary.md"
}

write_examples() {
  local trip=(graph docs/examples/roads.txt --start Ashby --goal Harwell --estimates docs/examples/guesses.txt)
  "$searchlab" trace "${trip[@]}" --out "$work/trace.md"
  grep -v '^<!--' "$work/trace.md" >"$work/table"
  splice docs/teaching.md trace "$work/table"
  {
    echo '```text'
    "$searchlab" trace "${trip[@]}" --against - <<<"Ashby, Colby, Frome, Garth" || (($? == 1))
    echo '```'
  } >"$work/marked"
  splice docs/teaching.md against "$work/marked"
  "$searchlab" trace "${trip[@]}" --tree --out docs/examples/tree.svg
  "$searchlab" trace grid docs/examples/rooms.txt -a uniform-cost,astar --out docs/examples/two-searches.svg
}

race_the_peer() {
  cargo bench --locked --bench versus >"$work/versus.md"
  splice docs/method.md versus "$work/versus.md"
  cargo bench --locked --bench parity >"$work/parity.md"
  splice docs/method.md parity "$work/parity.md"
}

(($#)) || set -- baseline standard full report rivals examples versus
for step; do
  case $step in
    baseline) "$searchlab" check --instructions --update ;;
    standard | full) run_suite "$step" ;;
    report) write_report ;;
    rivals) race_the_rivals ;;
    examples) write_examples ;;
    versus) race_the_peer ;;
    *) echo "error: unknown step $step; valid: baseline, standard, full, report, rivals, examples, versus" >&2; exit 2 ;;
  esac
done
