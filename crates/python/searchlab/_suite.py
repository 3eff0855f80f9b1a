"""The calls about result folders."""

import json
import os
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _cells, _native
from ._outcomes import Comparison, Results
from ._problem import ZERO, Adapted, Estimate, Guess, adapt, on_states, own_heuristic
from ._rules import Rules
from ._setting import (
    Setting,
    StrPath,
    board_text,
    family_of,
    has_threads,
    listed,
    name_of,
    paths,
)

Heuristics = Mapping[str, Estimate] | Iterable[str | Estimate] | None


def run(
    problems: Any,
    algorithms: str | Iterable[str] | None = None,
    heuristics: Heuristics = None,
    out: StrPath | None = None,
    *,
    admissible: bool | Collection[str] = False,
    consistent: bool | Collection[str] = False,
    starts: Iterable[Any] = (),
    sizes: Iterable[str | int] = (),
    files: Iterable[StrPath] = (),
    abstractions: Iterable[StrPath] = (),
    count: int | None = None,
    repeats: int = 1,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    node_limit: int | None = None,
    jobs: int | None = None,
    overwrite: bool = False,
    resume: bool = False,
    kernels: bool = True,
) -> Results:
    """Runs every algorithm and heuristic on every problem, and writes the usual result folder.

    `problems` is one problem, several, or a mapping from names to them. It may also be a built-in
    puzzle's name, with `starts`, `files`, or `sizes` and a `count` of seeded instances for each; or
    `Rules`, with `starts`, `files` or a `count`; or else a built-in suite's name or a suite file.

    `heuristics` maps names to functions of a state. A list may also hold the names of each
    problem's methods, or of built-in heuristics. `admissible` and `consistent` declare all of your
    own heuristics to be so, or those that they name. The limits are those of `solve`.

    `out` is the folder, by default a new one under `bench-results/runs`. Results that it holds are
    replaced only with `overwrite`, and completed with `resume`. Code in Python runs on one thread.
    """
    if overwrite and resume:
        raise ValueError("choose between overwrite and resume")
    names = listed(algorithms)
    setting = Setting(
        time_limit,
        memory_limit,
        node_limit,
        jobs,
        kernels,
        is_threaded=has_threads(names),
    )
    old_results = "resume" if resume else "overwrite" if overwrite else "refuse"
    wanted = by_name(heuristics)
    for declared in (admissible, consistent):
        if not isinstance(declared, bool) and (
            unknown := set(listed(declared)) - set(wanted or ["h", "heuristic"])
        ):
            raise ValueError(f"`{min(unknown)}` is not among the heuristics")

    def guess(name: str, function: Callable[..., float]) -> Guess:
        low, steady = (
            it if isinstance(it, bool) else name in listed(it)
            for it in (admissible, consistent)
        )
        return Guess(name.lower(), function, low or steady, steady)

    write = problems._write if isinstance(problems, Rules) else board_text
    experiment: dict[str, Any] = {
        "sizes": [
            str(size) for size in ([sizes] if isinstance(sizes, (str, int)) else sizes)
        ],
        "files": paths(files),
        "abstractions": paths(abstractions),
        "instances": [
            {"start": write(start)}
            for start in ([starts] if isinstance(starts, str) else starts)
        ],
        "count": count,
    }
    if isinstance(problems, Rules):
        setting.family = puzzle = "rules"
        setting.heuristics = [
            guess(name, _cells.on_cells(it, problems._of_cells))
            for name, it in wanted.items()
            if it
        ]
        experiment |= {"heuristics": list(wanted), "rules-text": str(problems)}
    elif not isinstance(problems, (str, os.PathLike)):
        if any(experiment.values()):
            raise TypeError("starts, sizes, files and count are for built-in puzzles")
        named = with_names(problems)
        setting.family = puzzle = family_of(next(iter(named.values())))
        setting.problems = [adapt(problem, name) for name, problem in named.items()]
        for adapted, problem in zip(setting.problems, named.values(), strict=True):
            adapted.heuristics = [
                guess(*it) for it in functions_of(problem, wanted)
            ] or [ZERO]
        experiment["instances"] = [{"name": name, "start": name} for name in named]
        experiment["heuristics"] = heuristic_names(setting.problems)
        names = names or ["bfs", "uniform-cost", "greedy", "astar"]
    elif any(experiment.values()) or names or wanted:
        puzzle = os.fspath(problems)
        setting.family = puzzle.partition(":")[0].strip().lower()
        setting.heuristics = [
            guess(name, _cells.on_cells(it, _cells.reader(puzzle)))
            for name, it in wanted.items()
            if it
        ]
        if setting.heuristics and setting.family == "graph":
            raise ValueError(
                "a function cannot be a heuristic for files of graphs in `run`; use `solve`, or a suite's `estimates`"
            )
        experiment["heuristics"] = list(wanted)
    else:
        return results(
            *_native.run(setting, os.fspath(problems), False, out, old_results)
        )
    experiment = {
        "puzzle": puzzle,
        **experiment,
        "algorithms": names,
        "repeats": repeats,
    }
    lines = [
        f"{key} = {toml(value)}\n"
        for key, value in experiment.items()
        if value not in (None, [])
    ]
    return results(
        *_native.run(
            setting, "[[experiment]]\n" + "".join(lines), True, out, old_results
        )
    )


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


def functions_of(
    problem: Any, wanted: dict[str, Estimate | None]
) -> list[tuple[str, Estimate]]:
    own = own_heuristic(problem)
    if not wanted:
        return [(name_of(own), on_states(own, problem))] if own else []
    return [
        (name, on_states(it or getattr(problem, name), problem))
        for name, it in wanted.items()
    ]


def heuristic_names(problems: list[Adapted]) -> list[str]:
    names = [[guess.name for guess in problem.heuristics] for problem in problems]
    if any(own != names[0] for own in names):
        raise ValueError(
            "the problems have different heuristics of their own; name those to compare"
        )
    return names[0]


def with_names(problems: Any) -> dict[str, Any]:
    if isinstance(problems, Mapping):
        pairs = [(str(name), problem) for name, problem in problems.items()]
    else:
        several = [problems] if hasattr(problems, "actions") else list(problems)
        names = (getattr(problem, "name", None) for problem in several)
        pairs = [
            (name if isinstance(name, str) else "", problem)
            for name, problem in zip(names, several, strict=True)
        ]
    if not pairs:
        raise ValueError("there is no problem to run")
    named: dict[str, Any] = {}
    for number, (name, problem) in enumerate(pairs, 1):
        name = (
            " ".join(name.replace("->", "to").split())
            or f"{family_of(problem)}-{number}"
        )
        named[f"{name} ({number})" if name in named else name] = problem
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
