"""What a heuristic in Python gets for a state of a built-in puzzle."""

from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import Any, NamedTuple

from ._heuristics import Batched, Estimate, needs_two, returning_list, to_nearest

Cells = tuple[int, ...]
Spot = tuple[int, int]
Reader = Callable[[Cells, int], Any]
"""Makes a state of its cells, and of how many of those are in a row."""

WALL, GOAL, BOX, PLAYER = 1, 2, 4, 8


class Level(NamedTuple):
    """A state of Sokoban. A cell is `(row, column)`."""

    player: Spot
    boxes: frozenset[Spot]
    goals: frozenset[Spot]
    walls: frozenset[Spot]


def only(piece: int) -> bytes:
    """A table for `bytes.translate`."""
    return bytes(bool(contents & piece) for contents in range(256))


ONLY = {piece: only(piece) for piece in (WALL, GOAL, BOX, PLAYER)}


@lru_cache(maxsize=1024)
def spots(marks: bytes, columns: int) -> frozenset[Spot]:
    return frozenset(divmod(at, columns) for at, mark in enumerate(marks) if mark)


def level(cells: Cells, columns: int) -> Level:
    board = bytes(cells)
    (player,), *others = (
        spots(board.translate(ONLY[piece]), columns)
        for piece in (PLAYER, BOX, GOAL, WALL)
    )
    return Level(player, *others)


def visits_all(puzzle: str) -> bool:
    return "visit=all" in puzzle.lower().replace(" ", "").split(":")


def family_name(puzzle: str) -> str:
    return puzzle.partition(":")[0].strip().lower()


class View(NamedTuple):
    """How a heuristic sees a state."""

    read: Reader
    is_row: bool = False
    """Whether a state is a row of numbers, so that a batch is an array."""
    is_pair: bool = False
    """Whether a heuristic of two arguments takes the two parts of a state."""


def view(puzzle: str, *, rows_first: bool = False) -> View:
    """A cell of a map is `(x, y)`, unless the map is an array."""
    step = -1 if rows_first else 1

    def tour(cells: Cells, _: int) -> tuple[Cells, frozenset[Cells]]:
        here, *left = (cells[at : at + 2][::step] for at in range(0, len(cells), 2))
        return here, frozenset(left)

    if family_name(puzzle) == "sokoban":
        return View(level)
    return (
        View(tour, is_pair=True)
        if visits_all(puzzle)
        else View(lambda cells, _: cells[::step], is_row=True)
    )


def on_cells(heuristic: Estimate, view: View) -> Estimate:
    """What the native module calls once for each instance, to get the function that estimates."""
    read, is_batched = view.read, isinstance(heuristic, Batched)
    takes_two = needs_two(heuristic)

    def bind(columns: int, goals: list[list[int]]) -> Estimate:
        function = heuristic
        if takes_two and view.is_pair and not is_batched:
            return lambda cells: heuristic(*read(cells, columns))
        if takes_two:
            states = [read(tuple(goal), columns) for goal in goals]
            function = to_nearest(heuristic, states, is_batched)
        if not is_batched:
            return lambda cells: function(read(cells, columns))
        gather = import_module("numpy").array if view.is_row else list
        return returning_list(
            lambda batch: function(gather([read(it, columns) for it in batch]))
        )

    return bind
