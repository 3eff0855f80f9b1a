"""Graphs, arrays and rules: what a puzzle's instances lie on."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _arrays, _cells, _graphs, _native
from ._graphs import USUAL_WEIGHT, Weight
from ._rules import Rules
from ._setting import Question, Setting


@dataclass
class Ground:
    """A map or rules as one puzzle reads them."""

    puzzle: str
    text: str
    write: Callable[[Any], str]
    """A start or a goal, in the puzzle's notation."""
    read: Callable[[str], Any]
    cost: Callable[[list[str]], float] | None = None
    """Of a path, in the user's own numbers."""
    own_view: _cells.View | None = None
    """Unless it is a graph."""

    @cached_property
    def shared(self) -> _native.SharedMap:
        return _native.read_map(
            Setting(is_quiet=True), Question(self.puzzle, map_text=self.text)
        )

    @cached_property
    def view(self) -> _cells.View:
        if self.own_view:
            return self.own_view
        question = Question(self.puzzle, shared_map=self.shared)
        return graph_view(
            question, self.read, self.text.split("\n", 2)[1].partition(",")[0]
        )


def graph_view(
    question: Question, read: Callable[[str], Any], node: str | None = None
) -> _cells.View:
    """The search knows a node by its number. Any `node` will do as a query, if there is none."""
    if node is not None:
        question.start = question.goal = node
    nodes = [
        read(name) for name in _native.node_names(Setting(is_quiet=True), question)
    ]
    return _cells.View(lambda cells, _: nodes[cells[0] | cells[1] << 16])


class Map:
    """A networkx graph, a SciPy sparse matrix or a NumPy array, converted once for any number of queries.

    Pass it wherever the graph or the array would go. Later changes to those do not reach it.

    `weight` is for a networkx graph: the name of an attribute, `None` for costs of 1, or a function of
    two nodes and the edge's data, which may return `None` to hide the edge.
    """

    def __init__(self, source: Any, weight: Weight = USUAL_WEIGHT) -> None:
        self._grounds: dict[str, Ground] = {}
        self._graph: _graphs.Graph | None = None
        if _graphs.is_graph(source):
            self._graph = _graphs.of_networkx(source, weight)
        elif weight != USUAL_WEIGHT:
            raise TypeError("`weight` is for a networkx graph")
        elif _graphs.is_matrix(source):
            self._graph = _graphs.of_matrix(source)
        elif not _arrays.is_array(source):
            raise TypeError(
                f"a map is a networkx graph, a sparse matrix or an array, not {type(source).__name__}"
            )
        elif source.ndim != 2 or 0 in source.shape:
            raise ValueError(
                f"a map has rows and columns, but the array's shape is {source.shape}"
            )
        else:
            self._rows: list[list[Any]] = source.tolist()
        if self._graph and not self._graph.nodes:
            raise ValueError("the graph has no node")

    def __getstate__(self) -> dict[str, Any]:
        """Another process reads the map again."""
        return vars(self) | {"_grounds": {}}

    def _ground(self, puzzle: str | None) -> Ground:
        puzzle = puzzle or ("graph" if self._graph else "grid")
        if puzzle not in self._grounds:
            self._grounds[puzzle] = (
                of_graph(self._graph, puzzle)
                if self._graph
                else of_rows(self._rows, puzzle)
            )
        return self._grounds[puzzle]


def check_options(puzzle: str, families: list[str], keys: list[str], what: str) -> None:
    if _cells.family_name(puzzle) not in families:
        raise ValueError(
            f"{what} is a map for {' or '.join(families)}, not for `{puzzle}`"
        )
    for option in puzzle.split(":")[1:]:
        if option.partition("=")[0].strip().lower() not in keys:
            raise ValueError(
                f"`{option}` does not apply to {what}; valid: {', '.join(keys)}"
            )


def of_graph(graph: _graphs.Graph, puzzle: str) -> Ground:
    check_options(puzzle, ["graph"], ["order"], "a graph")
    puzzle += ":directed=yes" * graph.is_directed
    return Ground(puzzle, graph.text, graph.write, graph.read, graph.cost)


def of_rows(rows: list[list[Any]], puzzle: str) -> Ground:
    check_options(puzzle, ["grid", "maze"], ["corners", "visit", "wall"], "an array")
    wall = re.search(r":\s*wall=([^:]*)", puzzle, re.IGNORECASE)
    cells = _arrays.Cells(rows, wall and (int(wall[1]) if wall[1].isdigit() else -1))
    puzzle = puzzle.replace(wall[0], "") if wall else puzzle
    return Ground(
        puzzle + ":header=no:numbers=costs" * (not cells.are_digits),
        cells.text,
        cells.write,
        cells.read,
        cells.cost if _cells.family_name(puzzle) == "maze" else None,
        _cells.view(puzzle, rows_first=True),
    )


def ground_of(problem: Any, given: Any, options: dict[str, Any]) -> Ground | None:
    """Of the rules, graph or array that is the problem, or that is `given` with a puzzle's name."""
    puzzle, value = (problem, given) if isinstance(problem, str) else (None, problem)
    if puzzle is None and given is not None:
        raise TypeError("`map` goes with the name of a puzzle")
    if "weight" in options and not _graphs.is_graph(value):
        raise TypeError(
            "`weight` is for a networkx graph; a `Map` takes it when it is made"
        )
    if (
        given is not None
        and isinstance(given, (list, tuple))
        or hasattr(value, "to_numpy")
    ):
        raise TypeError("a map of cells is a NumPy array; make one with `numpy.array`")
    if isinstance(value, Rules):
        check_options(puzzle or "rules", ["rules"], [], "`Rules`")
        return Ground(
            "rules",
            str(value),
            value._write,
            value._read,
            None,
            _cells.View(value._of_cells),
        )
    if _graphs.is_graph(value) or _graphs.is_matrix(value) or _arrays.is_array(value):
        value = Map(value, options.get("weight", USUAL_WEIGHT))
    return value._ground(puzzle) if isinstance(value, Map) else None
