"""Graphs, matrices and arrays, against networkx."""

import math
import pickle
import random

import networkx
import numpy
import pytest
import searchlab
from problems import Network
from scipy import sparse

ENDS = {"start": 0, "goal": 11}


def random_graph(seed, scale, kind=networkx.DiGraph):
    rng, graph = random.Random(seed), kind()
    for start in range(12):
        for end in [(start + 1) % 12, *rng.sample(range(12), 2)]:
            graph.add_edge(start, end, weight=scale(rng))
    return graph


@pytest.mark.parametrize(
    "scale",
    [
        lambda rng: rng.random() * 1e-12,
        lambda rng: rng.random(),
        lambda rng: round(rng.random() * 9, 1),
        lambda rng: rng.random() * 1e14,
        lambda rng: 10 ** rng.uniform(-9, 9),
    ],
)
def test_costs_and_audits_agree_with_networkx_on_weights_of_any_size(scale):
    for seed in range(12):
        graph = random_graph(seed, scale, [networkx.DiGraph, networkx.Graph][seed % 2])
        left = networkx.shortest_path_length(graph, target=11, weight="weight")
        arcs = {
            it: {to: data["weight"] for to, data in graph.adj[it].items()}
            for it in graph
        }
        for subject, options in [(graph, ENDS), (Network(arcs, 0, 11), {})]:
            answer = searchlab.solve(
                subject, "astar", left.get, admissible=True, **options
            )
            own = 0
            for edge in zip(answer.states, answer.states[1:], strict=False):
                own += graph.edges[edge]["weight"]
            assert answer.optimal and answer.cost == own
            assert own == pytest.approx(left[0], rel=1e-9, abs=0)
            exact = searchlab.audit(subject, left.get, **options)
            assert exact.admissible and exact.consistent
            high = searchlab.audit(
                subject, lambda it, left=left: left[it] * 1.01, **options
            )
            assert high.admissible == (max(left.values()) == 0)


def test_weight_means_what_it_means_to_networkx():
    graph = networkx.Graph([(0, 1, {"km": 2}), (1, 11, {"km": 3}), (0, 11, {"km": 9})])

    def uphill(start, end, data):
        return None if (start, end) == (1, 11) else data["km"] * (1 + (end > start))

    for weight in ("km", None, uphill):
        for start, goal in [(0, 11), (11, 0)]:
            answer = searchlab.solve(graph, start=start, goal=goal, weight=weight)
            assert answer.cost == networkx.dijkstra_path_length(
                graph, start, goal, weight
            )
    with pytest.raises(
        ValueError, match="no edge has the attribute 'kn'; they have 'km'"
    ):
        searchlab.solve(graph, weight="kn", **ENDS)


def test_a_map_serves_many_queries_and_a_run(tmp_path):
    graph = random_graph(1, lambda rng: rng.randrange(1, 9) / 10, networkx.MultiGraph)
    queries = [(start, 11 - start) for start in range(5)]
    roads = searchlab.Map(graph)
    costs = [
        searchlab.solve(roads, start=start, goal=goal).cost for start, goal in queries
    ]
    assert costs == pytest.approx(
        [networkx.dijkstra_path_length(graph, *it) for it in queries]
    )
    graph.clear()
    goals = set()
    heuristic = {"own": lambda node, goal: goals.add(goal) or 0}
    rows = searchlab.run(
        pickle.loads(pickle.dumps(roads)), "astar", heuristic, tmp_path, queries=queries
    )
    assert [row["cost"] for row in rows] == pytest.approx(costs) and goals == {
        7,
        8,
        9,
        10,
        11,
    }


def test_the_cost_of_a_run_is_the_users_own_sum(tmp_path):
    graph = networkx.Graph([(0, 1, {"weight": 0.1}), (1, 11, {"weight": 0.2})])
    on_map = searchlab.run(
        graph, "uniform-cost", out=tmp_path / "map", queries=[(0, 11)]
    )
    problem = Network({0: {1: 0.1}, 1: {11: 0.2}}, 0, 11)
    on_problem = searchlab.run(problem, "astar", out=tmp_path / "problem")
    for rows in (on_map, on_problem, searchlab.report(tmp_path / "map")):
        assert rows[0]["cost"] == rows[0]["bound"] == 0.1 + 0.2 != 0.3


def test_a_sparse_matrix_is_a_directed_graph():
    matrix = sparse.coo_array(
        ([1.5, 2, 2, 9], ([0, 1, 1, 0], [1, 2, 2, 2])), shape=(4, 4)
    )
    assert searchlab.solve(matrix, start=0, goal=2).cost == 5.5
    assert (
        searchlab.solve(searchlab.Map(matrix), start=2, goal=0).status == "unsolvable"
    )


def test_an_array_may_have_any_costs_and_errors_put_its_row_first():
    costs = numpy.array([[1, 250.5, 0.25], [0.1, 0.2, 1], [0, math.inf, 7]])
    assert (
        searchlab.solve("maze", map=costs, start=(0, 0), goal=(0, 2)).cost
        == 0.1 + 0.2 + 1 + 0.25
    )
    for cell, words in [((2, 1), r"\(2, 1\) is a wall"), ((0, 5), r"\(0, 5\) is off")]:
        with pytest.raises(ValueError, match=words):
            searchlab.solve(costs, start=(0, 0), goal=cell)
    with pytest.raises(ValueError, match="for grid or maze"):
        searchlab.solve("tiles", map=costs)
