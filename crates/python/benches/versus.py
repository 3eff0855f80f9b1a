"""A* and breadth first with the same callbacks: searchlab, plain loops, and simpleai.

usage: python versus.py [ROUNDS]
"""

import heapq
import itertools
import random
import sys
import time
from collections import deque
from collections.abc import Callable

import searchlab
from simpleai.search import astar  # type: ignore[import-untyped]

Board = tuple[int, ...]
Side = Callable[["Tiles"], float | None]


class Tiles:
    """A sliding-tile board after a seeded walk from its goal."""

    def __init__(self, width: int, walk: int, seed: int) -> None:
        def apart(one: int, other: int) -> int:
            return abs(one // width - other // width) + abs(one % width - other % width)

        cells = range(width * width)
        self.goal = (*cells[1:], 0)
        self.steps = [[to for to in cells if apart(at, to) == 1] for at in cells]
        self.distances = [
            [tile and apart(tile - 1, at) for tile in cells] for at in cells
        ]
        board, choose = self.goal, random.Random(seed).choice
        for _ in range(walk):
            board = self.result(board, choose(self.actions(board)))
        self.initial = self.initial_state = board

    def actions(self, board: Board) -> list[int]:
        return self.steps[board.index(0)]

    def result(self, board: Board, cell: int) -> Board:
        tiles = list(board)
        tiles[board.index(0)], tiles[cell] = board[cell], 0
        return tuple(tiles)

    def is_goal(self, board: Board) -> bool:
        return board == self.goal

    def cost(self, board: Board, cell: int, following: Board) -> int:
        return 1

    def heuristic(self, board: Board) -> int:
        return sum([row[at] for row, at in zip(self.distances, board, strict=False)])


def by_heapq(problem: Tiles) -> float | None:
    """With searchlab's rule for ties, so that both expand about as many nodes."""
    actions, result, is_goal = problem.actions, problem.result, problem.is_goal
    cost, heuristic, order = problem.cost, problem.heuristic, itertools.count(0, -1)
    best: dict[Board, tuple[int, Board | None]] = {problem.initial: (0, None)}
    frontier = [(heuristic(problem.initial), 0, 0, problem.initial)]
    while frontier:
        _, depth, _, state = heapq.heappop(frontier)
        if -depth > best[state][0]:
            continue
        if is_goal(state):
            return -depth
        for action in actions(state):
            child = result(state, action)
            g, known = cost(state, action, child) - depth, best.get(child)
            if known is None or g < known[0]:
                best[child] = (g, state)
                heapq.heappush(frontier, (g + heuristic(child), -g, next(order), child))
    return None


def by_deque(problem: Tiles) -> float | None:
    actions, result, is_goal = problem.actions, problem.result, problem.is_goal
    parents: dict[Board, Board | None] = {problem.initial: None}
    frontier = deque([problem.initial])
    while frontier:
        state = frontier.popleft()
        if is_goal(state):
            path = [state]
            while (parent := parents[path[-1]]) is not None:
                path.append(parent)
            return len(path) - 1
        for action in actions(state):
            child = result(state, action)
            if child not in parents:
                parents[child] = state
                frontier.append(child)
    return None


def by_searchlab_bfs(problem: Tiles) -> float | None:
    return searchlab.solve(problem, "bfs").cost


def by_searchlab(problem: Tiles) -> float | None:
    return searchlab.solve(problem, admissible=True).cost


def by_simpleai(problem: Tiles) -> float | None:
    return float(astar(problem, graph_search=True).cost)


def race(name: str, problems: list[Tiles], turns: list[Side]) -> None:
    """Each side's fastest turn on each problem counts."""
    totals = dict.fromkeys(turns, 0.0)
    for problem in problems:
        costs, fastest = set(), dict.fromkeys(turns, float("inf"))
        for side in turns:
            started = time.perf_counter()
            costs.add(side(problem))
            fastest[side] = min(fastest[side], time.perf_counter() - started)
        assert len(costs) == 1, "the sides disagree"
        totals = {side: total + fastest[side] for side, total in totals.items()}
    for side, seconds in totals.items():
        label, ratio = side.__name__.removeprefix("by_"), totals[turns[0]] / seconds
        print(f"| {name} | {label} | {seconds:.3f} | {ratio:.2f} |")


def main(rounds: int) -> None:
    print("| boards | side | seconds | speed over the loop's |\n|---|---|--:|--:|")
    turns: list[Side] = [by_heapq, by_searchlab] * rounds
    seeds = range(4 * rounds)
    # simpleai scans its frontier for each child, so it gets one turn, on the small boards.
    race("8-puzzles", [Tiles(3, 200, seed) for seed in seeds], [*turns, by_simpleai])
    race("15-puzzles", [Tiles(4, 100, seed) for seed in seeds], turns)
    boards = [Tiles(3, 200, seed) for seed in seeds]
    race("8-puzzles", boards, [by_deque, by_searchlab_bfs] * rounds)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
