"""What the native module is told: the limits, the user's own code, and the instance."""

import math
import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from ._cells import family_name
from ._heuristics import (
    Batched,
    Estimate,
    Guess,
    accepts,
    needs_two,
    on_states,
    plain_name,
    returning_list,
    to_nearest,
    with_second,
)
from ._problem import Adapted
from ._shapes import Functions, is_berkeleys, own_heuristic, several

StrPath = str | os.PathLike[str]


@dataclass
class Setting:
    seconds: float | None = None
    bytes: float | None = None
    nodes: float | None = None
    jobs: int | None = None
    kernels: bool = True
    family: str = ""
    problems: list[Adapted] = field(default_factory=list)
    heuristics: list[Guess] = field(default_factory=list)
    is_threaded: bool = False
    is_quiet: bool = False
    own_cost: Callable[[str, list[Any]], float] | None = None
    """Of a solution in a run, from its instance's name and its states."""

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
    shared_map: object = None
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


def family_of(problem: object) -> str:
    is_named = not isinstance(problem, Functions)
    return plain_name(type(problem).__name__ * is_named, "problem")


def board_text(board: Any) -> str | None:
    """A built-in puzzle's board, from text, from numbers or from rows of them."""
    board = board.tolist() if hasattr(board, "tolist") else board
    if not isinstance(board, (list, tuple)):
        return None if board is None else str(board)
    has_rows = any(isinstance(row, (list, tuple)) for row in board)
    return ("/" if has_rows else " ").join(str(board_text(part)) for part in board)


def warn_of_flat_board(puzzle: str, start: Any, goal: Any) -> None:
    """A file has such boards from Korf on, with another goal than that of a board in rows."""
    is_flat = (
        start is not None
        and not isinstance(start, str)
        and "/" not in str(board_text(start))
    )
    if is_flat and goal is None and family_name(puzzle) == "tiles":
        warnings.warn(
            "the goal of a flat board has the blank first, and that of a board in rows has it last; "
            'say which with `goal`, such as goal="blank-last"',
            stacklevel=5,
        )


def place_text(place: Any) -> str:
    """A cell of a map in a file, or several."""
    if isinstance(place, str):
        return place
    are_several = any(isinstance(part, Iterable) for part in place)
    return (
        ";".join(map(place_text, place)) if are_several else ",".join(map(str, place))
    )


def method_of(problem: Any, name: str) -> Estimate | None:
    """`None` for the heuristic `zero`."""
    method: Estimate | None = getattr(problem, name, None)
    if not callable(method) and name != "zero":
        raise ValueError(
            f"the problem has no method `{name}`; pass the heuristic as a function"
        )
    return method if callable(method) else None


def bound(guess: Guess, problem: Any, adapted: Adapted) -> Guess:
    """With a function that takes only the problem's state, or only a list of them."""
    function = guess.function
    if function is None:
        return guess
    is_batched = isinstance(function, Batched)
    if isinstance(problem, Functions) and needs_two(function):
        goals = [] if callable(problem.goal) else several(problem.goal, problem.start)
        function = to_nearest(function, goals, is_batched)
    elif needs_two(function) or is_berkeleys(problem) and accepts(function, 2):
        function = with_second(function, problem)
    function = (
        returning_list(function)
        if is_batched
        else on_states(function, problem, adapted.initial)
    )
    return guess._replace(function=function, is_batched=is_batched)


def usable(guess: Guess, problem: Any, adapted: Adapted) -> Guess:
    """Like `bound`, but a problem's own heuristic may be infinite merely because it knows nothing."""
    ready = bound(guess, problem, adapted)
    is_own = guess.function is not None and guess.function == own_heuristic(problem)
    if (
        is_own
        and ready.function
        and not ready.is_batched
        and ready.function(adapted.initial) == math.inf
    ):
        warnings.warn(
            f"the problem's `{guess.name}` is infinite at the start, so 0 is used in its place",
            stacklevel=4,
        )
        return guess._replace(function=None, admissible=True, consistent=True)
    return ready
