"""Checks searchlab against a folder of puzzle files with an `index.tsv` of right answers.

Without --all, the boards that need large pattern databases are left out, and those without a
known optimum get a second each.
"""

import argparse
import csv
import json
import re
import shlex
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


def typed_line_holds(searchlab: str, folder: Path, row: dict[str, str]) -> bool:
    """A line of `typed/index.tsv`, which also has move lists and words that must be said."""
    path, flags = folder / row["file"], shlex.split(row["flags"])
    is_move_list = row["file"].startswith("moves-")
    arguments = (
        ["verify", row["puzzle"], "--moves", str(path)]
        if is_move_list
        else ["solve", row["puzzle"], str(path), "--json"]
    )
    run = subprocess.run(
        [searchlab, *arguments, *flags], capture_output=True, text=True, check=False
    )
    if is_move_list:
        found = {0: "valid", 1: "illegal"}.get(run.returncode)
    else:
        answers = [json.loads(line) for line in run.stdout.splitlines()]
        found = " ".join(
            str(it["cost" if it["optimal"] else "status"]) for it in answers
        )
    if found == row["expected"] and (row["says"] or "") in run.stderr:
        return True
    print(f"{path}: not {row['expected']} {row['says']}: {found} {run.stderr}")
    return False


def form_holds(searchlab: str, folder: Path, row: dict[str, str]) -> bool:
    """A line of `forms/index.tsv`: the right answer or, where that is allowed, a refusal."""
    flags = [flag.replace("_", " ") for flag in row["flags"].split()]

    def answer(puzzle: str) -> str:
        command = [searchlab, "solve", puzzle, row["file"], "--json", *flags]
        run = subprocess.run(
            command, capture_output=True, text=True, check=False, cwd=folder
        )
        if run.returncode == 2 and re.search(
            r"^error: \S+.*: \S", run.stderr, re.MULTILINE
        ):
            return "refused"
        answers = [json.loads(line) for line in run.stdout.splitlines()]
        return " ".join(
            str(it["status" if it["cost"] is None else "cost"]) for it in answers
        )

    asked, expected = row["with"] or "", row["expected"]
    checks = {row["puzzle"]: [expected, "refused"] if asked else [expected]}
    if asked not in ("", "or refused"):
        checks[asked] = [expected]
    for puzzle, allowed in checks.items():
        if (found := answer(puzzle)) not in allowed:
            print(f"{folder / row['file']} as {puzzle}: not {expected}: {found}")
            return False
    return True


def read_index(folder: Path) -> list[dict[str, str]]:
    with (folder / "index.tsv").open(newline="") as index:
        return list(csv.DictReader(index, delimiter="\t"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("searchlab")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    typed = options.corpus / "typed"
    held = [typed_line_holds(options.searchlab, typed, it) for it in read_index(typed)]
    forms, binary = options.corpus / "forms", str(Path(options.searchlab).resolve())
    held += [form_holds(binary, forms, it) for it in read_index(forms)]

    passed, failed, skipped = held.count(True), held.count(False), 0
    for row in read_index(options.corpus):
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
