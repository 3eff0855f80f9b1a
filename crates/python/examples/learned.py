"""Fits a small neural network to the 8-puzzle, audits it, and races it against Manhattan distance.

usage: python learned.py [FOLDER]
"""

import sys

import numpy
import searchlab
from numpy.typing import NDArray

Floats = NDArray[numpy.float64]
Boards = NDArray[numpy.int64]
random = numpy.random.default_rng(1)


def examples(count: int) -> tuple[Boards, Floats]:
    """Each board on an optimal path comes with its true distance."""
    boards, distances = [], []
    for _ in range(count):
        start = random.permutation(9).reshape(3, 3)
        for distance, state in enumerate(
            searchlab.solve("tiles", start=start).states[::-1]
        ):
            boards.append([int(tile) for tile in state.replace("/", " ").split()])
            distances.append(distance)
    return numpy.array(boards), numpy.array(distances, dtype=float)


def features(boards: Boards) -> Floats:
    """For each cell and tile, whether the tile is there."""
    return numpy.eye(9)[boards].reshape(len(boards), 81)


def fit(boards: Boards, distances: Floats) -> tuple[Floats, Floats]:
    """The weights of one hidden layer and of the output, by gradient descent."""
    hidden, output = random.normal(0, 0.3, (81, 64)), random.normal(0, 0.1, 64)
    for _ in range(8000):
        chosen = random.integers(len(boards), size=64)
        inputs = features(boards[chosen])
        active = numpy.maximum(inputs @ hidden, 0)
        step = (active @ output - distances[chosen]) * 0.01 / 64
        hidden -= inputs.T @ (numpy.outer(step, output) * (active > 0))
        output -= active.T @ step
    return hidden, output


def main(folder: str | None) -> None:
    hidden, output = fit(*examples(1500))

    @searchlab.batched
    def network(boards: Boards) -> Floats:
        return numpy.maximum(numpy.maximum(features(boards) @ hidden, 0) @ output, 0)

    for heuristic in (network, "manhattan"):
        audit = searchlab.audit("tiles", heuristic, size="3x3")
        print(
            f"{audit.heuristic}: {audit.mean_ratio:.2f} of the distance, admissible: {audit.admissible}"
        )
    rows = searchlab.run(
        "tiles",
        ["astar", "astar:batch=16"],
        [network, "manhattan"],
        folder,
        sizes="3x3",
        count=20,
    )
    print(rows, rows.report, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else None)
