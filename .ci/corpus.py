"""Checks searchlab against a folder of puzzle files with an `index.tsv` of right answers.

Without --all, the boards that need large pattern databases are left out, and those without a
known optimum get a second each.
"""

import argparse
import csv
import json
import re
import subprocess
import sys
from pathlib import Path

LONGEST_QUICK_SOLUTION = 70
LIMITS = ("node-limit", "time-limit", "memory-limit", "exhausted")


def is_long(expected: str) -> bool:
    costs = [int(word) for word in expected.split() if word.isdigit()]
    return max(costs, default=0) > LONGEST_QUICK_SOLUTION


def holds(expected: str, run: subprocess.CompletedProcess[str], name: str) -> bool:
    if expected == "invalid":
        names_place = re.search(rf"{re.escape(name)}, line \d+: \w", run.stderr)
        return run.returncode == 2 and names_place is not None
    answers = [json.loads(line) for line in run.stdout.splitlines()]
    if expected == "unsolvable":
        return run.returncode == 1 and answers[0]["status"] == "unsolvable"
    if expected == "solvable" or expected.startswith(">="):
        least = int(expected[2:]) if expected.startswith(">=") else 0
        if run.returncode == 3:
            return answers[0]["status"] in LIMITS
        return run.returncode == 0 and answers[0]["cost"] >= least
    proved = [str(answer["cost"]) for answer in answers if answer["optimal"]]
    return run.returncode == 0 and proved == expected.split()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("searchlab")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    with (options.corpus / "index.tsv").open(newline="") as index:
        rows = list(csv.DictReader(index, delimiter="\t"))

    passed = failed = skipped = 0
    for row in rows:
        expected, flags = row["expected"], row["flags"].split()
        if is_long(expected) and not options.all:
            skipped += 1
            continue
        if is_long(expected):
            flags += ["--heuristic", "pdb-large", "--time-limit", "10m"]
        elif expected == "solvable" and not options.all:
            flags += ["--time-limit", "1s"]
        path = options.corpus / row["file"]
        command = [options.searchlab, "solve", row["puzzle"], path, "--json", *flags]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if holds(expected, run, path.name):
            passed += 1
        else:
            failed += 1
            print(f"{path} {flags}: not {expected}: {run.stdout[:400]}{run.stderr}")
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
