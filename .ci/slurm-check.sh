#!/usr/bin/env bash
# Runs a suite through the Slurm script, cancels a task, resumes, and compares with a local run.
set -euo pipefail

export SEARCHLAB=$1
submit=$(cd "$(dirname "$0")/../scripts" && pwd)/slurm-submit.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cat >suite.toml <<'SUITE'
[[experiment]]
puzzle = "tiles"
sizes = ["3x3", "5x5"]
count = 30
algorithms = ["idastar", "greedy"]
heuristics = ["manhattan"]
node-limit = 15_000_000
SUITE

counts() { cut -d, -f1-15 "$1/results.csv"; }
out='my results'

timeout 600 "$submit" --wait suite.toml "$out" 3 >first.log 2>&1 &
for _ in {1..3000}; do
  [[ ! -s $out/shards/1-of-3/results.csv ]] || break
  sleep 0.02
done
scancel "$(awk '/submitted the array/ { print $4 + 0 }' first.log)_1"
if wait $!; then
  echo "error: a cancelled task went unnoticed" >&2
  exit 1
fi
grep -F 'did not finish: 1/3' first.log
grep -F 'results are incomplete' "$out/report.md"

timeout 600 "$submit" --wait suite.toml "$out" 3
"$SEARCHLAB" run suite.toml --out local >/dev/null
diff <(counts local) <(counts "$out")
echo "the cluster's $(counts "$out" | wc -l) lines equal the local run's"
