"""A networkx graph or a SciPy matrix as an edge list. Neither library is imported."""

import math
import re
import warnings
from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from itertools import pairwise
from numbers import Real
from typing import Any

Edge = tuple[Any, Any, Any]
Weight = Hashable | Callable[[Any, Any, Any], float | None]
USUAL_WEIGHT = "weight"
NO_LETTERS = re.compile(r"\W+")


def is_graph(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def is_matrix(value: object) -> bool:
    return hasattr(value, "tocsr")


class Graph:
    """Its nodes get names that need no quotes."""

    def __init__(
        self, nodes: Iterable[Any], edges: list[Edge], is_directed: bool
    ) -> None:
        self.is_directed = is_directed
        self.nodes: dict[str, Any] = {}
        for node in nodes:
            name = NO_LETTERS.sub("_", str(node)).strip("_")[:60] or "node"
            while name in self.nodes:
                name += f"_{len(self.nodes)}"
            self.nodes[name] = node
        self.names = names = {node: name for name, node in self.nodes.items()}
        self.costs: dict[str, Any] = {}
        """By the names of an edge's ends, with a comma between."""
        lines = []
        touched: set[str] = set()
        for start, end, cost in edges:
            if type(cost) not in (int, float) or not cost >= 0:
                check_cost(start, end, cost)
            if cost != math.inf:
                ends = names[start], names[end]
                pair = ",".join(ends)
                touched.update(ends)
                lines.append(f"{pair},{float(cost)!r}")
                if self.costs.setdefault(pair, cost) > cost:
                    self.costs[pair] = cost
        # A loop names a node that has no edge.
        loops = [f"{name},{name},1" for name in self.nodes if name not in touched]
        self.text = "\n".join(["from,to,cost", *loops, *lines])

    def write(self, place: Any) -> str:
        if isinstance(place, (list, set)):
            return ";".join(map(self.write, place))
        if place not in self.names:
            raise ValueError(f"{place!r} is no node of the graph")
        return self.names[place]

    def read(self, name: str) -> Any:
        return self.nodes[name]

    def cost(self, path: list[str]) -> Any:
        """The user's own costs, added from the start on."""
        total = 0
        for start, end in pairwise(path):
            pairs = [f"{start},{end}"] + [f"{end},{start}"] * (not self.is_directed)
            total += min(self.costs[pair] for pair in pairs if pair in self.costs)
        return total


def check_cost(start: Any, end: Any, cost: Any) -> None:
    if not isinstance(cost, (Real, Decimal)) or not float(cost) >= 0:
        raise ValueError(
            f"a cost must be a number, and not negative, but that from {start!r} to {end!r} is {cost!r}"
        )


def of_networkx(graph: Any, weight: Weight) -> Graph:
    """`weight` means what it means to networkx."""
    if callable(weight):
        # It may differ between the two ways along an edge.
        arcs = (
            (start, *it) for start, ends in graph.adjacency() for it in ends.items()
        )
        edges = [(start, end, weight(start, end, data)) for start, end, data in arcs]
        edges = [edge for edge in edges if edge[2] is not None]
        return Graph(graph, edges, is_directed=True)
    if weight is None:
        return Graph(graph, [(*ends, 1) for ends in graph.edges()], graph.is_directed())
    return by_attribute(graph, weight)


def by_attribute(graph: Any, weight: Hashable) -> Graph:
    edges = list(graph.edges(data=True))
    lacking = sum(weight not in data for _, _, data in edges)
    if lacking == len(edges) > 0 and weight != USUAL_WEIGHT:
        known = sorted({repr(key) for _, _, data in edges for key in data})
        raise ValueError(
            f"no edge has the attribute {weight!r}; they have {', '.join(known) or 'none'}"
        )
    if 0 < lacking < len(edges):
        warnings.warn(
            f"{lacking} of the {len(edges)} edges have no {weight!r}, and so cost 1",
            stacklevel=5,
        )
    edges = [(start, end, data.get(weight, 1)) for start, end, data in edges]
    return Graph(graph, edges, graph.is_directed())


def of_matrix(matrix: Any) -> Graph:
    """As in `scipy.sparse.csgraph`, each stored entry is an arc from its row to its column."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a graph's matrix is square, but this one is {matrix.shape}")
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries = entries.tocoo()
    edges = zip(
        entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True
    )
    return Graph(range(matrix.shape[0]), list(edges), is_directed=True)
