"""The calls about result folders."""

import json
import os
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _cells, _native
from ._graphs import USUAL_WEIGHT, Weight
from ._heuristics import ZERO, Batched, Estimate, Guess, name_of
from ._identity import digest
from ._maps import Ground, ground_of
from ._outcomes import Comparison, Results
from ._problem import Adapted, Key
from ._setting import (
    Setting,
    StrPath,
    board_text,
    family_of,
    has_threads,
    listed,
    method_of,
    paths,
    place_text,
    usable,
    warn_of_flat_board,
)
from ._shapes import Functions, adapt, is_problem, own_heuristic

Heuristics = Mapping[str, Estimate] | Iterable[str | Estimate] | str | Estimate | None
Experiment = dict[str, Any]
HEURISTICS_MARK = "# The digest of the heuristics in Python: "


def run(
    problems: Any = None,
    algorithms: str | Iterable[str] | None = None,
    heuristics: Heuristics = None,
    out: StrPath | None = None,
    *,
    admissible: bool | Collection[str] = False,
    consistent: bool | Collection[str] = False,
    queries: Iterable[tuple[Any, Any]] = (),
    starts: Iterable[Any] = (),
    goal: Any = None,
    successors: Callable[[Any], Any] | None = None,
    cost: Callable[[Any, Any], float] | None = None,
    key: Key | None = None,
    map: Any = None,
    weight: Weight = USUAL_WEIGHT,
    sizes: str | int | Iterable[str | int] = (),
    files: StrPath | Iterable[StrPath] = (),
    abstractions: StrPath | Iterable[StrPath] = (),
    count: int | None = None,
    repeats: int = 1,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    node_limit: float | None = None,
    jobs: int | None = None,
    overwrite: bool = False,
    resume: bool = False,
    kernels: bool = True,
) -> Results:
    """Runs every algorithm and heuristic on every problem, and writes the usual result folder.

    `problems` is one of these:

    - a problem, several, or a mapping from names to them;
    - a `Map`, with `queries` that are each a start and a goal, or with `starts` and one `goal`;
    - nothing, with `successors` and the same;
    - a built-in puzzle's name, with those, `files`, or `sizes` and a `count` of seeded instances for each;
    - `Rules`, with `starts`, `files` or a `count`;
    - a built-in suite's name, or a suite file.

    `heuristics` maps names to functions of a state. A list may also hold the names of each
    problem's methods, or of built-in heuristics. `admissible` and `consistent` declare all of your
    own heuristics to be so, or those that they name. The other options are those of `solve`.

    `out` is the folder, by default a new one under `bench-results/runs`. Results that it holds are
    replaced only with `overwrite`, and completed with `resume`. Code in Python runs on one thread.
    """
    if overwrite and resume:
        raise ValueError("choose between overwrite and resume")
    old_results = "resume" if resume else "overwrite" if overwrite else "refuse"
    names = listed(algorithms)
    setting = Setting(
        time_limit,
        memory_limit,
        node_limit,
        jobs,
        kernels,
        is_threaded=has_threads(names),
    )
    wanted = Wanted(by_name(heuristics), admissible, consistent)
    starts = [starts] if isinstance(starts, str) else list(starts)
    if (
        goal is not None
        and not starts
        and (successors or not isinstance(problems, str))
    ):
        raise TypeError("`goal` goes with `starts`")
    pairs = [*queries, *((start, goal) for start in starts)]
    experiment: Experiment = {
        "sizes": [
            str(it) for it in ([sizes] if isinstance(sizes, (str, int)) else sizes)
        ],
        "files": paths(files),
        "abstractions": paths(abstractions),
        "count": count,
    }
    if problems is None and successors and pairs:
        problems, pairs = (
            [Functions(start, successors, end, cost) for start, end in pairs],
            [],
        )
    elif problems is None or successors or cost:
        raise TypeError(
            "pass problems, or else `successors` with `queries` or `starts`"
        )
    ground = ground_of(
        problems, map, {} if weight == USUAL_WEIGHT else {"weight": weight}
    )
    if ground is None and not isinstance(problems, (str, os.PathLike)):
        if pairs or any(experiment.values()):
            raise TypeError(
                "starts, queries, sizes, files and count are for maps and built-in puzzles"
            )
        experiment = of_problems(problems, key, wanted, setting)
        names = names or ["bfs", "uniform-cost", "greedy", "astar"]
    elif key:
        raise TypeError("`key` is for a problem of your own")
    elif (
        ground
        or map
        or pairs
        or any(experiment.values())
        or names
        or wanted.functions
        or repeats != 1
    ):
        puzzle = ground.puzzle if ground else os.fspath(problems)
        experiment = of_puzzle(puzzle, ground, pairs, wanted, setting) | experiment
        experiment["map"] = None if ground or map is None else os.path.abspath(map)
        experiment["goal"] = None if starts else board_text(goal)
    elif goal is not None:
        raise TypeError("a suite has its own goals")
    else:
        return results(
            *_native.run(setting, os.fspath(problems), False, out, old_results)
        )
    experiment |= {"algorithms": names, "repeats": repeats}
    lines = [
        f"{name} = {toml(value)}\n"
        for name, value in experiment.items()
        if value not in (None, [])
    ]
    heading = f"{HEURISTICS_MARK}{wanted.digest()}\n"
    if resume and out is not None:
        check_heuristics(Path(out), heading)
    text = heading + "[[experiment]]\n" + "".join(lines)
    return results(*_native.run(setting, text, True, out, old_results))


def check_heuristics(folder: Path, heading: str) -> None:
    """A row names its heuristic, but a function may have changed under its name."""
    suite = folder / "suite.toml"
    old = suite.read_text(encoding="utf-8", errors="replace") if suite.is_file() else ""
    if HEURISTICS_MARK in old and heading not in old:
        raise ValueError(
            f"the heuristics, or what is declared of them, have changed since {folder} was begun; "
            "use another folder, or `overwrite=True`"
        )


@dataclass
class Wanted:
    """The heuristics of a run, and what the user declares of them."""

    functions: dict[str, Estimate | None]
    admissible: bool | Collection[str]
    consistent: bool | Collection[str]

    def __post_init__(self) -> None:
        for declared in (self.admissible, self.consistent):
            if not isinstance(declared, bool) and (
                unknown := set(listed(declared))
                - set(self.functions or ["h", "heuristic"])
            ):
                raise ValueError(f"`{min(unknown)}` is not among the heuristics")

    def digest(self) -> str:
        functions = [getattr(it, "__func__", it) for it in self.functions.values()]
        declared = [
            it if isinstance(it, bool) else sorted(listed(it))
            for it in (self.admissible, self.consistent)
        ]
        return digest([functions, declared])

    def guess(self, name: str, function: Estimate | None) -> Guess:
        if function is None:
            return ZERO
        admissible, consistent = (
            it if isinstance(it, bool) else name in listed(it)
            for it in (self.admissible, self.consistent)
        )
        return Guess(
            name.lower(),
            function,
            admissible or consistent,
            consistent,
            isinstance(function, Batched),
        )

    def of_problem(self, problem: Any) -> list[Guess]:
        if self.functions:
            return [
                self.guess(name, it or method_of(problem, name))
                for name, it in self.functions.items()
            ]
        own = own_heuristic(problem)
        return [self.guess(name_of(own), own) if own else ZERO]


def of_puzzle(
    puzzle: str,
    ground: Ground | None,
    pairs: list[tuple[Any, Any]],
    wanted: Wanted,
    setting: Setting,
) -> Experiment:
    setting.family = _cells.family_name(puzzle)
    for name, function in wanted.functions.items():
        if function and setting.family == "graph" and not ground:
            raise ValueError(
                "a function cannot be a heuristic for files of graphs in `run`; use a `Map`, or a suite's `estimates`"
            )
        if function:
            on_cells = _cells.on_cells(
                function, ground.view if ground else _cells.view(puzzle)
            )
            setting.heuristics.append(
                wanted.guess(name, function)._replace(function=on_cells)
            )
    if ground and (own_cost := ground.cost):
        setting.own_cost = lambda _, path: own_cost(path)
    if ground and setting.family != "rules" and any(goal is None for _, goal in pairs):
        raise ValueError("each query on a map needs a goal")
    write = (
        ground.write
        if ground
        else place_text
        if setting.family in ("grid", "maze")
        else board_text
    )
    for start, goal in pairs:
        warn_of_flat_board(puzzle, start, goal)
    instances = [
        {"start": write(start)} | ({} if goal is None else {"goal": write(goal)})
        for start, goal in pairs
    ]
    return {
        "puzzle": puzzle,
        "instances": instances,
        "heuristics": list(wanted.functions),
        "rules-text" if setting.family == "rules" else "map-text": ground
        and ground.text,
    }


def of_problems(
    problems: Any, key: Key | None, wanted: Wanted, setting: Setting
) -> Experiment:
    named = with_names(problems)
    setting.family = family_of(next(iter(named.values()))[1])
    adapted: dict[str, Adapted] = {}
    for name, (label, problem) in named.items():
        it = adapted[name] = adapt(problem, key)
        it.label = label
        it.heuristics = [
            usable(guess, problem, it) for guess in wanted.of_problem(problem)
        ]
    setting.problems = list(adapted.values())
    setting.own_cost = lambda name, states: adapted[name].replay(states)[1]
    return {
        "puzzle": setting.family,
        "instances": [
            {"name": name, "start": it.label} for name, it in adapted.items()
        ],
        "heuristics": heuristic_names(setting.problems),
    }


def by_name(heuristics: Heuristics) -> dict[str, Estimate | None]:
    """A name without a function is a method's, or a built-in heuristic's."""
    if isinstance(heuristics, str) or callable(heuristics):
        heuristics = [heuristics]
    pairs = list(
        heuristics.items()
        if isinstance(heuristics, Mapping)
        else (
            (it, None) if isinstance(it, str) else (name_of(it), it)
            for it in heuristics or []
        )
    )
    names = [name.lower() for name, _ in pairs]
    for name in names:
        if names.count(name) > 1 or not re.fullmatch(
            r"[^\s+,]([^+,\n]*[^\s+,])?", name
        ):
            raise ValueError(
                f"each heuristic needs a name of its own, without + or a comma, unlike `{name}`"
            )
    return dict(pairs)


def heuristic_names(problems: list[Adapted]) -> list[str]:
    names = [[guess.name for guess in problem.heuristics] for problem in problems]
    if any(own != names[0] for own in names):
        raise ValueError(
            "the problems have different heuristics of their own; name those to compare"
        )
    return names[0]


def with_names(problems: Any) -> dict[str, tuple[str, Any]]:
    """Each with its label. That of a problem which is only numbered also has a digest of it."""
    if isinstance(problems, Mapping):
        pairs = [(str(name), problem) for name, problem in problems.items()]
    else:
        several = [problems] if is_problem(problems) else list(problems)
        names = (getattr(problem, "name", None) for problem in several)
        pairs = [
            (name if isinstance(name, str) else "", problem)
            for name, problem in zip(names, several, strict=True)
        ]
    if not pairs:
        raise ValueError("there is no problem to run")
    pairs = [
        (" ".join(name.replace("->", "to").split()), problem) for name, problem in pairs
    ]
    counts, digests = Counter(name for name, _ in pairs), Counter[str]()
    named: dict[str, tuple[str, Any]] = {}
    for number, (given, problem) in enumerate(pairs, 1):
        name = given or f"{family_of(problem)}-{number}"
        label = name = f"{name} ({number})" if name in named else name
        if not given or counts[given] > 1:
            own = digest(problem)
            digests[own] += 1
            label += f" @{own}-{digests[own]}"
        named[name] = label, problem
    return named


def toml(value: Any) -> str:
    if isinstance(value, dict):
        return (
            "{ "
            + ", ".join(f"{key} = {toml(part)}" for key, part in value.items())
            + " }"
        )
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", " ")


def results(folder: Path, text: str) -> Results:
    return Results(folder, **json.loads(text))


def report(*folders: StrPath, out: StrPath | None = None) -> Results:
    """Reads result folders, merging several, and writes their report again."""
    if not folders:
        raise ValueError("name a result folder")
    return results(*_native.report(Setting(), list(folders), out))


def compare(old: StrPath, new: StrPath) -> Comparison:
    """Holds the results in one folder against those in an older one."""
    return Comparison(*_native.compare(Setting(), old, new))
