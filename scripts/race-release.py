"""Races this build against another, such as the last release's, and prints the ratios.

The two take turns, on one job. A side's time is the sum of its searches' own, with their set-up,
and its best round counts.
"""

import argparse
import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

MAPS = (
    "arena2",
    "den520d",
    "brc202d",
    "Aftershock",
    "random512-10-0",
    "16room_000",
    "Berlin_0_256",
)
QUERIES = 200


@dataclass
class Race:
    name: str
    puzzle: str
    search: str
    seeded: str
    """The arguments of `generate`."""
    boards: tuple[str, tuple[int, ...]] | None = None
    """A file of known boards, and the numbers of those to solve."""
    last_moves: int | None = None
    """Random 24-puzzles take hours, so a seeded one starts this far from the end of a beam's path."""
    own_rival: str | None = None
    """A search of the new build, which takes the place of the old build."""


KORF = "korf100.tsv", (2, 5, 6, 9, 12, 19, 30, 31, 42, 48)
RACES = [
    Race("grid", "grid", "astar", "--size 600x600 --count 10"),
    Race("jps", "grid", "jps", "--size 600x600 --count 10"),
    Race(
        "idastar",
        "tiles",
        "idastar --heuristic manhattan",
        "--size 4x4 --count 4",
        KORF,
    ),
    Race(
        "astar",
        "tiles",
        "astar --heuristic manhattan",
        "--size 4x4 --depth 46 --count 10",
        KORF,
    ),
    Race(
        "databases",
        "tiles",
        "idastar:prune=yes --heuristic pdb-max",
        "--size 5x5 --count 4",
        ("korf-felner-50.tsv", (25, 32, 38, 40, 44)),
        last_moves=84,
    ),
    Race("mismatch", "checkers", "astar --heuristic mismatch", "--size 20"),
    Race("threads", "checkers", "bfs:threads=2", "--size 24", own_rival="bfs"),
]


@dataclass
class Input:
    name: str
    text: str
    options: tuple[str, ...] = ()


def output(command: list[str], given: str = "") -> str:
    return subprocess.run(
        command, input=given, capture_output=True, text=True, check=True
    ).stdout


def lap(command: list[str], instances: str) -> tuple[float, list[float]]:
    runs = [json.loads(run) for run in output(command, instances).splitlines()]
    seconds = sum(run["setup_seconds"] + run["seconds"] for run in runs)
    return seconds, [run["cost"] for run in runs]


def seeded(race: Race, program: str) -> str:
    instances = output(
        [program, *f"generate {race.puzzle} {race.seeded} --seed 7".split()]
    )
    if not race.last_moves:
        return instances
    line = "solve tiles - -a beam --heuristic linear-conflict --json"
    boards = []
    for run in map(
        json.loads, output([program, *line.split()], instances).splitlines()
    ):
        cells = run["start"].replace("/", " ").split()
        for move in run["moves"][: -race.last_moves]:
            tile, blank = cells.index(move.split()[0]), cells.index("0")
            cells[tile], cells[blank] = cells[blank], cells[tile]
        boards.append("/".join(" ".join(cells[at : at + 5]) for at in range(0, 25, 5)))
    return "\n".join(boards)


def named(race: Race, known: Path | None, maps: Path | None) -> Iterator[Input]:
    if race.boards and known:
        file, numbers = race.boards
        lines = (known / file).read_text().splitlines()[1:]
        rows = [line.split("\t") for line in lines]
        yield Input(file, "\n".join(row[1] for row in rows if int(row[0]) in numbers))
    if race.puzzle == "grid" and maps:
        for name in MAPS:
            header, *queries = (maps / f"{name}.map.scen").read_text().splitlines()
            sample = queries[:: max(1, len(queries) // QUERIES)]
            options = "--map", str(maps / f"{name}.map")
            yield Input(name, "\n".join([header, *sample]), options)


def speed(race: Race, given: Input, old: str, new: str, rounds: int) -> float:
    def command(program: str, search: str) -> list[str]:
        line = f"solve {race.puzzle} - -a {search} --json --jobs 1 --time-limit 1h"
        return [program, *line.split(), *given.options]

    rival = (
        command(new, race.own_rival) if race.own_rival else command(old, race.search)
    )
    sides = rival, command(new, race.search)
    for side in sides:
        # Tables are built once, outside the race.
        subprocess.run(
            [*side, "--node-limit", "1"],
            input=given.text.encode(),
            capture_output=True,
            check=False,
        )
    laps = [[lap(side, given.text) for side in sides] for _ in range(rounds)]
    theirs, their_costs = min(one for one, _ in laps)
    ours, our_costs = min(other for _, other in laps)
    assert their_costs == our_costs, "the two sides disagree"
    each = " ".join(f"{one[0] / other[0]:.2f}" for one, other in laps)
    print(
        f"| {race.name} | {given.name} | {theirs:.3f} | {ours:.3f} | {theirs / ours:.2f} | {each} |",
        flush=True,
    )
    return theirs / ours


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old")
    parser.add_argument("new")
    parser.add_argument(
        "--known", type=Path, help="a folder with korf100.tsv and korf-felner-50.tsv"
    )
    parser.add_argument(
        "--maps", type=Path, help="a folder with Moving AI's maps and scenarios"
    )
    parser.add_argument("--only", nargs="+", choices=[race.name for race in RACES])
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    print("| race | instances | rival, s | new, s | speed | in each round |")
    print("|---|---|--:|--:|--:|---|")
    for race in (race for race in RACES if race.name in (options.only or [race.name])):
        inputs = [
            Input("seeded", seeded(race, options.new)),
            *named(race, options.known, options.maps),
        ]
        speeds = [
            speed(race, given, options.old, options.new, options.rounds)
            for given in inputs
        ]
        if len(speeds) > 2:
            mean = geometric_mean(speeds[1:])
            print(f"| {race.name} | the named, geometric mean | | | {mean:.2f} | |")


if __name__ == "__main__":
    main()
