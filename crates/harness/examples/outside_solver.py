"""A* with Manhattan distance on sliding tiles, as an outside solver for searchlab.

It reads the start and the goal from standard input, and prints one move a line.
"""

import heapq
import sys
from collections.abc import Iterator

Board = tuple[int, ...]

# Where the tile is, seen from the blank, and the way that it then goes.
SLIDES = [(0, -1, "right"), (0, 1, "left"), (-1, 0, "down"), (1, 0, "up")]


def parse(line: str) -> Board:
    return tuple(int(tile) for tile in line.replace("/", " ").split())


def successors(board: Board, columns: int) -> Iterator[tuple[str, Board]]:
    for blank in (cell for cell, tile in enumerate(board) if tile == 0):
        for down, right, way in SLIDES:
            row, column = blank // columns + down, blank % columns + right
            cell = row * columns + column
            if 0 <= column < columns and 0 <= cell < len(board) and board[cell]:
                child = list(board)
                child[blank], child[cell] = board[cell], 0
                yield f"{board[cell]} {way}", tuple(child)


def solve(start: Board, goal: Board, columns: int) -> list[str]:
    """Returns the lines to print: the moves or `unsolvable`, then the counts."""
    homes = {tile: divmod(cell, columns) for cell, tile in enumerate(goal)}

    def manhattan(board: Board) -> int:
        return sum(
            abs(cell // columns - homes[tile][0]) + abs(cell % columns - homes[tile][1])
            for cell, tile in enumerate(board)
            if tile
        )

    frontier = [(manhattan(start), 0, start)]
    costs = {start: 0}
    parents: dict[Board, tuple[str, Board]] = {}
    expanded = generated = 0
    answer = ["unsolvable"]
    while frontier:
        _, negative_cost, board = heapq.heappop(frontier)
        if board == goal:
            answer = []
            while board != start:
                move, board = parents[board]
                answer.insert(0, move)
            break
        if -negative_cost > costs[board]:
            continue
        expanded += 1
        for move, child in successors(board, columns):
            generated += 1
            cost = costs[board] + 1
            if child not in costs or cost < costs[child]:
                costs[child], parents[child] = cost, (move, board)
                heapq.heappush(frontier, (cost + manhattan(child), -cost, child))
    return [*answer, f"# expanded {expanded}", f"# generated {generated}"]


def main() -> None:
    start, goal = sys.stdin.readline(), sys.stdin.readline()
    columns = len(start.split("/")[0].split())
    print("\n".join(solve(parse(start), parse(goal), columns)))


if __name__ == "__main__":
    main()
