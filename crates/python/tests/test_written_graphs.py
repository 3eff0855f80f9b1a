"""What networkx, pandas and scipy write by default reads back as the same graph."""

import gzip
import json
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path

import networkx as nx
import pytest
from scipy.io import mmwrite

NAMES = ["Arn", "Bek", "Cul", "Dov", "Ely", "Fyn", "Gör", "Hub"]


@dataclass
class Format:
    write: Callable[[nx.Graph, Path], object]
    states_direction: bool = False
    keeps_weights: bool = True
    numbers_from_one: bool = False


def as_json(data: Callable[[nx.Graph], object]) -> Format:
    return Format(lambda graph, path: path.write_text(json.dumps(data(graph))), True)


def as_matrix(matrix: Callable[[nx.Graph], object]) -> Format:
    return Format(
        lambda graph, path: mmwrite(path, matrix(graph)), True, numbers_from_one=True
    )


FORMATS = {
    "plain.edgelist": Format(nx.write_edgelist),
    "weighted.edgelist": Format(nx.write_weighted_edgelist),
    "graph.adjlist": Format(nx.write_adjlist, keeps_weights=False),
    "graph.graphml": Format(nx.write_graphml, True),
    "graph.gml": Format(nx.write_gml, True),
    "graph.dot": Format(nx.nx_pydot.write_dot, True),
    "node-link.json": as_json(nx.node_link_data),
    "adjacency.json": as_json(nx.adjacency_data),
    "cytoscape.json": as_json(nx.cytoscape_data),
    "sparse.mtx": as_matrix(nx.to_scipy_sparse_array),
    "dense.mtx": as_matrix(nx.to_numpy_array),
    "edges.csv": Format(lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path)),
    "matrix.csv": Format(
        lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path)
    ),
}


def random_graph(seed: int, directed: bool, weighted: bool) -> nx.Graph:
    """Odd seeds give names and decimals, and even ones numbers and whole costs."""
    draw = random.Random(seed)
    nodes = list(NAMES if seed % 2 else range(len(NAMES)))
    draw.shuffle(nodes)
    graph = nx.DiGraph() if directed else nx.Graph()
    while graph.number_of_edges() < 13:
        weight = draw.randint(1, 4000) / 100 if seed % 2 else draw.randint(1, 40)
        data = {"weight": weight} if weighted else {}
        graph.add_edge(*draw.sample(nodes, 2), **data)
    return graph


def assert_same_distances(graph: nx.Graph, form: Format, path: Path) -> None:
    names = {
        node: place if form.numbers_from_one else node
        for place, node in enumerate(graph, 1)
    }
    pairs = list(permutations(graph, 2))
    queries = path.with_name("queries.txt")
    lines = (f"{names[start]} -> {names[goal]}\n" for start, goal in pairs)
    queries.write_text("".join(lines), encoding="utf-8")
    must_say = graph.is_directed() and not form.states_direction
    puzzle = "graph:directed=yes" if must_say else "graph"
    done = subprocess.run(
        ["searchlab", "solve", puzzle, queries, "--map", path, "--json"],
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    costs = [json.loads(line)["cost"] for line in done.stdout.splitlines()]
    weight = "weight" if form.keeps_weights else None
    distances = dict(nx.shortest_path_length(graph, weight=weight))
    expected = [distances[start].get(goal) for start, goal in pairs]
    assert costs == pytest.approx(expected), done.stderr


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("weighted", [False, True], ids=["unit", "weighted"])
@pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])
@pytest.mark.parametrize("name", FORMATS)
def test_a_written_graph_keeps_its_distances(
    name: str, directed: bool, weighted: bool, seed: int, tmp_path: Path
) -> None:
    graph = random_graph(seed, directed, weighted)
    FORMATS[name].write(graph, tmp_path / name)
    assert_same_distances(graph, FORMATS[name], tmp_path / name)


@pytest.mark.parametrize("name", FORMATS)
def test_so_does_a_compressed_one(name: str, tmp_path: Path) -> None:
    graph = random_graph(5, directed=True, weighted=True)
    FORMATS[name].write(graph, tmp_path / name)
    packed = tmp_path / f"{name}.gz"
    packed.write_bytes(gzip.compress((tmp_path / name).read_bytes()))
    assert_same_distances(graph, FORMATS[name], packed)
