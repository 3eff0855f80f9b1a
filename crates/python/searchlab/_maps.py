"""Turns a networkx graph or a NumPy array into a map. Neither library is imported."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any


@dataclass
class Map:
    puzzle: str
    text: str
    write: Callable[[Any], str]
    """A start or a goal, in the puzzle's notation."""
    read: Callable[[str], Any]


def is_graph(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def is_array(value: object) -> bool:
    return hasattr(value, "ndim") and hasattr(value, "tolist")


def of_graph(graph: Any, weight: str) -> Map:
    nodes: dict[str, Any] = {}
    for node in graph:
        name = re.sub(r"\W+", "_", str(node)).strip("_")[:60] or "node"
        while name in nodes:
            name += f"_{len(nodes)}"
        nodes[name] = node
    names = {node: name for name, node in nodes.items()}
    # A loop names a node that has no edge.
    lines = [
        "from,to,cost",
        *(f"{name},{name},1" for name, node in nodes.items() if not graph.degree(node)),
    ]
    for start, end, cost in graph.edges(data=weight, default=1):
        if not isinstance(cost, Real) or not 0 <= float(cost) < float("inf"):
            raise ValueError(
                f"a cost must be a number, and not negative, but that from {start!r} to {end!r} is {cost!r}"
            )
        lines.append(f"{names[start]},{names[end]},{float(cost)!r}")

    def write(place: Any) -> str:
        if not isinstance(place, (list, set)) and place not in names:
            raise ValueError(f"{place!r} is no node of the graph")
        return (
            ";".join(map(write, place))
            if isinstance(place, (list, set))
            else names[place]
        )

    return Map(
        "graph:directed=yes" if graph.is_directed() else "graph",
        "\n".join(lines),
        write,
        nodes.__getitem__,
    )


def of_array(array: Any, puzzle: str) -> Map:
    """As in a file, an array of only 0 and 1 has 1 for a wall. In any other, a digit is a cost."""
    if array.ndim != 2:
        raise ValueError(f"a map has two dimensions, but the array has {array.ndim}")
    rows = array.tolist()
    values = {value for row in rows for value in row}
    is_binary = values <= {0, 1}
    symbols = (
        {0: ".", 1: "#"}
        if is_binary
        else {float("inf"): "#", 0: "#", 1: "."}
        | {cost: str(cost) for cost in range(2, 10)}
    )
    if strange := values - symbols.keys():
        raise ValueError(
            f"a cell is 0 or inf for a wall, or a cost from 1 to 9, but one is {strange.pop()!r}"
        )
    if is_binary and "wall=0" in puzzle:
        symbols = {0: "#", 1: "."}

    def write(place: Any) -> str:
        if isinstance(place, str):
            return place
        if any(isinstance(part, Iterable) for part in place):
            return ";".join(map(write, place))
        row, column = place
        return f"{column},{row}"

    def read(text: str) -> tuple[int, int]:
        column, row = text.split()[0].split(",")
        return int(row), int(column)

    text = "\n".join("".join(symbols[value] for value in row) for row in rows)
    return Map(re.sub(r":wall=\d", "", puzzle), text, write, read)
