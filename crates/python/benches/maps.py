"""Queries on one graph, with its conversion: searchlab and networkx.

usage: python maps.py [SIDE] [QUERIES]
"""

import random
import sys
import time

import networkx  # type: ignore[import-untyped]
import searchlab


def main(side: int = 300, count: int = 100) -> None:
    rng, graph = random.Random(1), networkx.grid_2d_graph(side, side)
    for edge in graph.edges:
        graph.edges[edge]["weight"] = 1 + 9 * rng.random()
    nodes = list(graph)
    queries = [rng.sample(nodes, 2) for _ in range(count)]

    def by_searchlab() -> list[float | None]:
        roads = searchlab.Map(graph)
        return [
            searchlab.solve(roads, start=start, goal=goal).cost
            for start, goal in queries
        ]

    def by_dijkstra() -> list[float | None]:
        return [networkx.dijkstra_path_length(graph, *query) for query in queries]

    def by_bidirectional_dijkstra() -> list[float | None]:
        return [networkx.bidirectional_dijkstra(graph, *query)[0] for query in queries]

    print("| side | seconds | over searchlab's |\n|---|--:|--:|")
    times, answers = [], []
    for turn in (by_searchlab, by_dijkstra, by_bidirectional_dijkstra):
        started = time.perf_counter()
        answers.append(turn())
        times.append(time.perf_counter() - started)
        print(
            f"| {turn.__name__.removeprefix('by_')} | {times[-1]:.2f} | {times[-1] / times[0]:.1f} |"
        )
    assert answers[0] == answers[1], "the sides disagree"


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
