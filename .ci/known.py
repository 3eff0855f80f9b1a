"""Checks searchlab against published values for maps, graphs, pancakes, rules, Sokoban and tiles.

Without --all, it takes every twentieth query of a scenario, ten of Korf's boards, the easier
levels, and the rule files whose databases are small.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

ROMANIA = "graph graphs/romania-edges.txt --start Arad --goal Bucharest --estimates graphs/romania-sld.txt"
COSTS = {
    "maze maps/tinyMaze.lay": 8,
    "maze maps/mediumMaze.lay": 68,
    "maze maps/bigMaze.lay": 210,
    "maze maps/openMaze.lay": 54,
    "maze maps/RobotNav-test.txt": 10,
    "maze:visit=all maps/tinyCorners.lay": 28,
    "maze:visit=all maps/mediumCorners.lay": 106,
    "maze:visit=all maps/bigCorners.lay": 162,
    "maze:visit=all maps/tinySearch.lay": 27,
    "maze:visit=all maps/smallSearch.lay": 34,
    "maze:visit=all maps/trickySearch.lay -a astar --heuristic mst --node-limit 999": 60,
    ROMANIA: 418,
    f"{ROMANIA} -a greedy": 450,
    "graph graphs/input1.txt --start Bremen --goal Kassel": 297,
    "graph graphs/input1.txt --start London --goal Kassel": None,
    "graph graphs/PathFinder-test.txt": 10,
    "graph graphs/rome99-dedup.gr --start 1 --goal 3000": 28376,
    "graph graphs/rome99-dedup.gr --start 3000 --goal 1": None,
    "pancakes --start 3,2,5,1,6,4": 5,
    "tiles:cost=heavy --start 8,6,7/2,5,4/3,0,1": 136,
    "tiles:cost=heavy --start 7,2,4/5,0,6/8,3,1": 78,
}
TRACES = {
    "astar": "Arad 366, Sibiu 393, Rimnicu 413, Fagaras 415, Pitesti 417, Bucharest 418",
    "greedy": "Arad 366, Sibiu 253, Fagaras 176, Bucharest 0",
}


@dataclass
class Checker:
    searchlab: Path
    corpus: Path
    is_whole: bool

    def ask(self, line: str, *more: str) -> list[Any]:
        command = [str(self.searchlab), *line.split(), *more, "--json"]
        run = subprocess.run(command, cwd=self.corpus, capture_output=True, check=False)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def values(self) -> Iterator[tuple[str, bool]]:
        for query, cost in COSTS.items():
            found = [(it["status"], it["cost"]) for it in self.ask(f"solve {query}")]
            yield query, found == [("solved" if cost else "unsolvable", cost)]
        for name, order in TRACES.items():
            steps = self.ask(f"trace {ROMANIA} -a {name}")
            yield name, ", ".join(f"{it['state']} {it['f']}" for it in steps) == order
        table = (self.corpus / "pancakes/stacks-by-distance.csv").read_text()
        for size, stacks in csv.reader(table.splitlines()[:8]):
            (audit,) = self.ask(f"audit pancakes --size {size} --heuristic gap")
            yield (
                f"{size} pancakes",
                [count for _, count in audit["states_by_distance"]]
                == json.loads(stacks),
            )

    def scenarios(self, sample: Path) -> Iterator[tuple[str, bool]]:
        for path in sorted(self.corpus.glob("maps/*.scen")):
            header, *queries = filter(None, path.read_text().splitlines())
            queries = queries[:: 1 if self.is_whole else 20]
            sample.write_text("\n".join([header, *queries]))
            optima = [float(query.split()[-1]) for query in queries]
            name = Path(queries[0].split()[1]).name
            for algorithm in ["jps"] if "maze512" in name else ["jps", "astar"]:
                found = self.ask(
                    f"solve grid --map maps/{name} -a {algorithm}", str(sample)
                )
                right = [
                    it["optimal"] and abs(it["cost"] - best) < 0.006
                    for it, best in zip(found, optima)
                ]
                yield f"{path.name} under {algorithm}", right == [True] * len(optima)

    def rules(self) -> Iterator[tuple[str, bool]]:
        index = (self.corpus / "rules/index.tsv").read_text().splitlines()
        for name, optima in csv.reader(index[1:], delimiter="\t"):
            if self.is_whole or name not in ("fifteen", "topspin-17"):
                line = f"solve rules rules/{name}.txt --rules rules/{name}.psvn"
                found = [str(it["cost"]) for it in self.ask(line) if it["optimal"]]
                yield name, found == optima.split()
        (cube,) = self.ask("audit rules --size pocket-cube --heuristic pdb")
        facts = cube["states"], cube["states_by_distance"][-1], cube["mean_ratio"]
        yield "the pocket cube", facts == (3_674_160, [11, 2644], 1)

    def sokoban(self) -> Iterator[tuple[str, bool]]:
        for name, cost in product(["microban", "boxoban-hard"], ["pushes", "moves"]):
            table = (self.corpus / f"sokoban/{name}.tsv").read_text().splitlines()
            optima = {
                it["level"]: it[cost] for it in csv.DictReader(table, delimiter="\t")
            }
            limit = "10M" if self.is_whole else "20k"
            line = f"solve sokoban:cost={cost} sokoban/{name}.txt -a astar --node-limit {limit}"
            found = {it["instance"].partition("#")[2]: it for it in self.ask(line)}
            right = [
                found[level]["optimal"] and found[level]["cost"] == int(optimum)
                for level, optimum in optima.items()
                if optimum and (self.is_whole or found[level]["status"] != "node-limit")
            ]
            yield f"{name} by {cost}", all(right) and len(right) >= 30

    def korf(self, sample: Path) -> Iterator[tuple[str, bool]]:
        header, *lines = (self.corpus / "known/korf100.tsv").read_text().splitlines()
        rows = csv.DictReader([header, *lines], delimiter="\t")
        boards = sorted(
            (int(row["ida_generated"]), line) for row, line in zip(rows, lines)
        )
        boards = boards[: 100 if self.is_whole else 10]
        sample.write_text("\n".join([header, *(line for _, line in boards)]))
        line = "solve tiles:order=ulrd -a idastar:batch=1 --heuristic manhattan --time-limit 1h"
        found = [it["generated"] + 1 for it in self.ask(line, str(sample))]
        yield "Korf's counts", found == [nodes for nodes, _ in boards]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("searchlab", type=Path)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    checker = Checker(options.searchlab.resolve(), options.corpus, options.all)
    with tempfile.TemporaryDirectory() as folder:
        sample = Path(folder) / "sample.txt"
        checks = [*checker.values(), *checker.scenarios(sample), *checker.korf(sample)]
        checks += [*checker.rules(), *checker.sokoban()]
    failed = [name for name, holds in checks if not holds]
    print(
        f"{len(checks) - len(failed)} passed, {len(failed)} failed", *failed, sep="\n"
    )
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
