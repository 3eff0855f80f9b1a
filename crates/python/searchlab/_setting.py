"""What the native module is told: the limits, the user's own code, and the instance."""

import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from . import _maps
from ._problem import (
    ZERO,
    Adapted,
    Estimate,
    Guess,
    adapt,
    on_states,
    own_heuristic,
    plain_name,
)
from ._rules import Rules

StrPath = str | os.PathLike[str]


@dataclass
class Setting:
    seconds: float | None = None
    bytes: int | None = None
    nodes: int | None = None
    jobs: int | None = None
    kernels: bool = True
    family: str = ""
    problems: list[Adapted] = field(default_factory=list)
    heuristics: list[Guess] = field(default_factory=list)
    is_threaded: bool = False
    is_quiet: bool = False

    def __post_init__(self) -> None:
        limits = {
            "time_limit": self.seconds,
            "memory_limit": self.bytes,
            "node_limit": self.nodes,
            "jobs": self.jobs,
        }
        for name, limit in limits.items():
            if limit is not None and (isinstance(limit, str) or not 0 < limit < 2**63):
                raise ValueError(f"{name} must be a number above 0, not {limit!r}")
        self.bytes, self.nodes = (
            None if it is None else int(it) for it in (self.bytes, self.nodes)
        )

    def warn(self, message: str) -> None:
        if not self.is_quiet:
            warnings.warn(message, stacklevel=3)


@dataclass
class Question:
    puzzle: str
    start: str | None = None
    goal: str | None = None
    size: str | None = None
    files: list[StrPath] = field(default_factory=list)
    map_text: str | None = None
    estimates: StrPath | None = None
    coordinates: StrPath | None = None
    abstractions: list[StrPath] = field(default_factory=list)
    algorithms: list[str] = field(default_factory=list)
    heuristics: list[str] = field(default_factory=list)


def listed(names: str | Iterable[str] | None) -> list[str]:
    return names.split(",") if isinstance(names, str) else list(names or [])


def paths(files: StrPath | Iterable[StrPath]) -> list[StrPath]:
    several = [files] if isinstance(files, (str, os.PathLike)) else files
    return [os.path.abspath(path) for path in several]


def has_threads(algorithms: Iterable[str]) -> bool:
    return any("threads" in name.lower() for name in algorithms)


def name_of(function: Callable[..., object]) -> str:
    name = plain_name(getattr(function, "__name__", ""), "custom")
    return "custom" if name in ("lambda", "all") else name


def family_of(problem: object) -> str:
    return plain_name(type(problem).__name__, "problem")


def board_text(board: Any) -> str | None:
    """A built-in puzzle's board, from text, from numbers or from rows of them."""
    board = board.tolist() if hasattr(board, "tolist") else board
    if not isinstance(board, (list, tuple)):
        return None if board is None else str(board)
    has_rows = any(isinstance(row, (list, tuple)) for row in board)
    return ("/" if has_rows else " ").join(str(board_text(part)) for part in board)


def of_problem(
    problem: Any, heuristic: str | Estimate | None, admissible: bool, consistent: bool
) -> Adapted:
    adapted = adapt(problem, "problem")
    if isinstance(heuristic, str):
        if heuristic != ZERO.name and not callable(getattr(problem, heuristic, None)):
            raise ValueError(
                f"the problem has no method `{heuristic}`; pass the heuristic as a function"
            )
        function = getattr(problem, heuristic, None)
    else:
        function = heuristic or own_heuristic(problem)
    adapted.heuristics = [
        Guess(
            name_of(function),
            on_states(function, problem),
            admissible or consistent,
            consistent,
        )
        if function
        else ZERO
    ]
    return adapted


def map_of(problem: Any, given: Any, weight: str) -> _maps.Map | None:
    """The rules, graph or array that is the problem, or that goes with a puzzle's name."""
    puzzle, value = (problem, given) if isinstance(problem, str) else ("grid", problem)
    if isinstance(value, Rules):
        return _maps.Map("rules", str(value), value._write, value._read)
    if _maps.is_graph(value):
        return _maps.of_graph(value, weight)
    return _maps.of_array(value, puzzle) if _maps.is_array(value) else None
