"""Heuristics in Python for Sokoban, and for mazes with several goals."""

import numpy
import searchlab

LEVEL = "######/#    #/# #@ #/# $* #/# .* #/#    #/######"


def misplaced(level):
    assert (2, 2) in level.walls and level.player not in level.boxes
    return len(level.boxes - level.goals)


def test_a_heuristic_sees_a_level(tmp_path):
    answer = searchlab.solve(
        "sokoban", "astar", misplaced, start=LEVEL, admissible=True
    )
    assert (answer.cost, answer.optimal, len("".join(answer.moves))) == (16, True, 16)
    assert searchlab.audit("sokoban:cost=pushes", misplaced, start=LEVEL).admissible
    (row,) = searchlab.run(
        "sokoban:cost=pushes", "astar", [misplaced], tmp_path, starts=[LEVEL]
    )
    assert row["cost"] == 3


def test_a_heuristic_sees_the_goals_that_are_left():
    seen = []
    options = {"start": (0, 1), "goal": [(0, 0), (1, 3)], "map": numpy.zeros((2, 4))}
    answer = searchlab.solve(
        "maze:visit=all", "astar", lambda state: seen.append(state) or 0, **options
    )
    assert (answer.cost, answer.states[:2]) == (5, [(0, 1), (0, 0)])
    assert seen[0] == ((0, 1), {(0, 0), (1, 3)})
    assert ((0, 0), {(1, 3)}) in seen
