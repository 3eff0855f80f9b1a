"""A NumPy array as a map of cells. NumPy is not imported."""

import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any


def is_array(value: object) -> bool:
    return hasattr(value, "ndim") and hasattr(value, "tolist")


class Cells:
    """As in a file, an array of only 0 and 1 has 1 for a wall. In any other, a number is a cost."""

    def __init__(self, rows: list[list[Any]], wall: int | None) -> None:
        self.rows = rows
        values = {value for row in rows for value in row}
        for value in values:
            if not isinstance(value, Real) or not float(value) >= 0:
                raise ValueError(
                    f"a cell is 0 or inf for a wall, or else a cost, but one is {value!r}"
                )
        self.is_binary = values <= {0, 1}
        if wall is not None and (
            wall not in (0, 1) or wall == 1 and not self.is_binary
        ):
            raise ValueError(
                "an array takes the option wall=0, or wall=1 if it has only 0 and 1"
            )
        self.walls = {0, math.inf} if wall == 0 or not self.is_binary else {1}
        self.are_digits = values - self.walls <= set(range(10))
        if self.are_digits:
            symbols = {
                it: "#" if it in self.walls else "." if it <= 1 else str(int(it))
                for it in values
            }
        else:
            symbols = {it: "-1," if it in self.walls else f"{it!r}," for it in values}
        self.text = "\n".join(
            "".join(map(symbols.__getitem__, row)).rstrip(",") for row in rows
        )

    def write(self, place: Any) -> str:
        if isinstance(place, str):
            return place
        parts = list(place) if isinstance(place, Iterable) else [place]
        if any(isinstance(part, Iterable) for part in parts):
            return ";".join(map(self.write, parts))
        if len(parts) != 2 or not all(isinstance(part, Integral) for part in parts):
            raise ValueError(f"a cell is (row, column), not {place!r}")
        (row, column), shape = map(int, parts), (len(self.rows), len(self.rows[0]))
        if not (0 <= row < shape[0] and 0 <= column < shape[1]):
            raise ValueError(
                f"the cell {row, column} is off the array, whose shape is {shape}"
            )
        if self.rows[row][column] in self.walls:
            raise ValueError(
                f"the cell {row, column} is a wall, since it holds {self.rows[row][column]!r}"
            )
        return f"{column},{row}"

    def read(self, text: str) -> tuple[int, int]:
        column, row = text.split()[0].split(",")
        return int(row), int(column)

    def cost(self, path: list[str]) -> Any:
        """Of a path without diagonals: the user's own costs, added from the start on."""
        total = 0
        for row, column in map(self.read, path[1:]):
            total += 1 if self.is_binary else self.rows[row][column]
        return total
