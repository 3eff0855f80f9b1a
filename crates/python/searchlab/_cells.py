"""What a heuristic in Python gets for a state of a built-in puzzle."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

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


def reader(puzzle: str, *, rows_first: bool = False) -> Reader:
    """A cell of a map is `(x, y)`, unless the map is an array."""
    step = -1 if rows_first else 1
    if puzzle.partition(":")[0].strip().lower() == "sokoban":
        return level
    if not visits_all(puzzle):
        return lambda cells, _: cells[::step]

    def tour(cells: Cells, _: int) -> tuple[Cells, frozenset[Cells]]:
        here, *left = (cells[at : at + 2][::step] for at in range(0, len(cells), 2))
        return here, frozenset(left)

    return tour


def on_cells(
    heuristic: Callable[[Any], float], read: Reader
) -> Callable[[Cells, int], float]:
    return lambda cells, columns: heuristic(read(cells, columns))
