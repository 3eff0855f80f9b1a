"""Problems and heuristics as people write them."""

import importlib.util
import math
import sys
from dataclasses import dataclass

import numpy
import pytest
import searchlab
from aima3 import search as aima
from problems import DETOUR, Line, Network

OWN_BASE = """
class Problem:
    initial = "a"
    def actions(self, state): return ["z"]
    def result(self, state, action): return action
    def is_goal(self, state): return state == "z"
    def action_cost(self, state, action, following): return 100
    def h(self, state): return 100 * (state == "a")
"""


def test_a_class_keeps_its_costs_whatever_its_module_is_called(tmp_path):
    (tmp_path / "search_lab1.py").write_text(OWN_BASE)
    spec = importlib.util.spec_from_file_location(
        "search_lab1", tmp_path / "search_lab1.py"
    )
    module = sys.modules["search_lab1"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    answer = searchlab.solve(module.Problem())
    assert (answer.cost, answer.heuristic) == (100, "h")


class Steps(aima.Problem):
    def actions(self, state):
        return [1, 2]

    def result(self, state, action):
        return state + action


def test_a_librarys_default_cost_lets_breadth_first_prove():
    assert searchlab.solve(Steps(0, 5), "bfs").optimal


@pytest.mark.parametrize(
    "heuristic",
    [
        lambda it: max(0, 6 - it.state) / 2,
        lambda node: max(0, 6 - node) / 2,
        lambda it: max(0, 6 - (it.state if isinstance(it, aima.Node) else it)) / 2,
        lambda it: it.state * 0 + isinstance(it, aima.Node) * max(0, 6 - it.state) / 2,
        lambda it, problem: max(0, problem.goal - it.state) / 2,
    ],
)
def test_a_heuristic_gets_a_node_or_a_state_whatever_it_calls_it(heuristic):
    assert [it.h for it in searchlab.trace(Steps(0, 6), heuristic=heuristic)] == [
        3,
        2,
        1,
        0,
    ]


def test_an_own_heuristic_that_knows_nothing_hides_no_path():
    trip = aima.GraphProblem(
        "A", "C", aima.UndirectedGraph({"A": {"B": 2}, "B": {"C": 3}})
    )
    with pytest.warns(UserWarning, match="infinite at the start"):
        answer = searchlab.solve(trip)
    assert (answer.cost, answer.optimal) == (5, True)
    assert not searchlab.audit(trip).admissible


class Corridor:
    goal = 30

    def getStartState(self):
        return 0

    def isGoalState(self, state):
        return state == self.goal

    def getSuccessors(self, state):
        steps = [(state + 1, "East"), (state - 1, "West")]
        return [(to, way, 2**to) for to, way in steps if to >= 0]


def test_berkeleys_problems_run_unchanged(tmp_path):
    def left(state, problem=None):
        return abs(problem.goal - state)

    answer = searchlab.solve(Corridor(), heuristic=left, admissible=True)
    assert (answer.cost, answer.moves, answer.optimal) == (
        2**31 - 2,
        ["East"] * 30,
        True,
    )
    assert searchlab.run(Corridor(), "astar", left, tmp_path)[0]["cost"] == answer.cost


@pytest.mark.parametrize(
    ("successors", "cost", "move"),
    [
        (lambda at: [(at[0] + 1, at[1]), (at[0], at[1] + 1)], 3, (1, 0)),
        (lambda at: (((at[0] + x, at[1] + 1 - x), 2.5) for x in (1, 0)), 7.5, (1, 0)),
        (lambda at: [((at[0] + x, at[1] + 1 - x), "SE"[x], 2) for x in (1, 0)], 6, "E"),
        (lambda at: {(at[0] + 1, at[1]): 1, (at[0], at[1] + 1): 5}, 7, (1, 0)),
    ],
)
def test_plain_functions_are_a_problem(successors, cost, move):
    for goal in [(2, 1), [(9, 9), (2, 1)], lambda at: at == (2, 1)]:
        answer = searchlab.solve(
            algorithm="bfs", start=(0, 0), successors=successors, goal=goal
        )
        assert (answer.cost, answer.moves[0]) == (cost, move)


def test_plain_functions_take_a_cost_a_goal_for_the_heuristic_and_a_run(tmp_path):
    options = {
        "successors": lambda at: [at + 1, at + 3],
        "cost": lambda at, to: (to - at) ** 0.5,
    }
    answer = searchlab.solve(
        heuristic=lambda at, goal: max(0, goal - at) / 3, start=0, goal=3, **options
    )
    assert (answer.cost, answer.expanded) == (3**0.5, 2)
    rows = searchlab.run(
        None, "astar", out=tmp_path, queries=[(0, 3), (0, 4)], **options
    )
    assert [row["cost"] for row in rows] == [3**0.5, 1 + 3**0.5]


@pytest.mark.parametrize(
    ("make", "key"),
    [
        (lambda n: [n, n], tuple),
        (lambda n: {0: n}, lambda it: it[0]),
        (lambda n: numpy.array([n, n]), lambda it: it.tobytes()),
    ],
)
def test_a_key_makes_any_state_hashable(make, key):
    def successors(state):
        return [make(state[0] + step) for step in (-1, 1)]

    options = {"start": make(0), "successors": successors, "goal": make(4), "key": key}
    answer = searchlab.solve(algorithm="bfs", **options)
    assert (answer.cost, answer.stored, answer.states[-1][0]) == (4, 9, 4)
    assert searchlab.trace(**options)[0].state is options["start"]


class Cell:
    def __init__(self, at):
        self.at = at


def test_states_without_equality_get_a_clear_error():
    options = {
        "successors": lambda it: [Cell(it.at + 1)],
        "goal": lambda it: it.at == 3,
    }
    with pytest.raises(TypeError, match="__eq__"):
        searchlab.solve(start=Cell(0), **options)
    assert searchlab.solve(start=Cell(0), key=lambda it: it.at, **options).cost == 3

    @dataclass(frozen=True)
    class Wrapped:
        at: int
        inner: Cell

    options["successors"] = lambda it: [Wrapped(it.at + 1, Cell(0))]
    with pytest.raises(ValueError, match="equal successors"):
        searchlab.solve(start=Wrapped(0, Cell(0)), **options)


def test_bidirectional_takes_costs_that_it_meets_only_at_the_end():
    class Uphill(Line):
        def action_cost(self, state, action, following):
            return 1 / 3 if (state, action) == (4, 1) else 1

    assert searchlab.solve(Uphill(5), "bidirectional").cost == 4 + 1 / 3


@pytest.mark.parametrize(
    "algorithm",
    ["astar:batch=8", "astar", "idastar", "weighted-astar:batch=8:weight=1"],
)
def test_a_batched_heuristic_keeps_the_guarantee(algorithm):
    sizes = []

    @searchlab.batched
    def misplaced(boards):
        sizes.append(len(boards))
        return ((boards != [1, 2, 3, 4, 5, 6, 7, 8, 0]) & (boards != 0)).sum(
            axis=1, keepdims=True
        )

    answer = searchlab.solve(
        "tiles", algorithm, misplaced, start="3 1 2/4 5 6/7 8 0", admissible=True
    )
    assert (answer.cost, answer.optimal) == (16, True)
    assert (max(sizes) > 8) == ("batch" in algorithm)


def test_a_batched_heuristic_is_audited_and_run(tmp_path):
    class Guided(Network):
        @searchlab.batched
        def h(self, states):
            return [{"a": 3.5, "b": 2.25}.get(it, 0) for it in states]

    problem = Guided(DETOUR.arcs)
    assert searchlab.audit(problem).counterexample == searchlab.Flaw("b", 2.25, 2)
    assert searchlab.run(problem, "astar:batch=4", out=tmp_path)[0]["cost"] == 3.5
    with pytest.raises(ValueError, match="got 2 states, but returned 1"):
        searchlab.solve(DETOUR, "astar:batch=4", searchlab.batched(lambda states: [0]))


def test_a_fraction_of_an_estimate_counts_on_a_built_in_puzzle():
    audit = searchlab.audit("pancakes", lambda cells: 0.5, size=4)
    assert (audit.admissible, audit.counterexample.estimate) == (False, 0.5)
    answer = searchlab.solve(
        "pancakes", "bae", lambda cells, goal: cells != goal, size=4, consistent=True
    )
    assert answer.optimal and answer.cost < math.inf


@pytest.mark.parametrize(
    "call",
    [
        lambda: searchlab.solve(DETOUR, start="b"),
        lambda: searchlab.solve(DETOUR, successors=list),
        lambda: searchlab.solve(DETOUR, map=numpy.zeros((2, 2))),
        lambda: searchlab.solve("tiles", size="2x2", weight="length"),
        lambda: searchlab.solve("tiles", size="2x2", key=tuple),
        lambda: searchlab.run(DETOUR, count=3),
        lambda: searchlab.run(DETOUR, goal="b"),
        lambda: searchlab.run("smoke", repeats=3),
    ],
)
def test_no_argument_is_ignored(call):
    with pytest.raises((TypeError, ValueError)):
        call()


def test_what_could_mislead_gets_a_warning():
    with pytest.warns(UserWarning, match="blank first"):
        assert searchlab.solve("tiles", start=(0, 1, 2, 3)).cost == 0
    with pytest.warns(UserWarning, match="overestimates"):
        assert (
            searchlab.solve(
                Line(2), heuristic=lambda node: 9 * abs(2 - node.state), admissible=True
            ).bound
            is None
        )


@pytest.mark.parametrize("goal", [range(3, 5), (3, 4), {3: 0}.keys(), {3}])
def test_any_collection_of_numbers_is_several_goals(goal):
    assert searchlab.solve(start=0, successors=lambda at: [at + 1], goal=goal).cost == 3
