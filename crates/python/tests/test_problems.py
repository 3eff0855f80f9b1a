import json
import math
import subprocess
import sys
import traceback

import pytest
import searchlab
from problems import DETOUR, Line, Network, random_network

OPTIMAL = ["astar", "uniform-cost", "branch-and-bound", "dfbnb", "arastar"]
DRAWS = [
    lambda rng: rng.randrange(5),
    lambda rng: rng.randrange(1, 1000) / 100,
    lambda rng: rng.random(),
    lambda rng: rng.random() * 1e-4,
    lambda rng: rng.random() * 1e8,
    lambda rng: rng.choice([0.001, 3.5, 900_000]),
]


@pytest.mark.parametrize("draw", DRAWS)
@pytest.mark.parametrize("algorithm", OPTIMAL)
def test_answers_are_optimal_whatever_the_costs(algorithm, draw):
    for seed in range(15):
        problem = random_network(seed, draw)
        answer = searchlab.solve(problem, algorithm, node_limit=20_000)
        if problem.optimum() == math.inf:
            assert answer.status in ("unsolvable", "node-limit") and answer.states == []
        elif answer.status != "node-limit" or algorithm != "dfbnb":
            assert answer.optimal and answer.cost == pytest.approx(
                problem.optimum(), rel=1e-5
            )


def test_an_answer_has_the_commands_fields_and_the_problems_own_values():
    answer = searchlab.solve(DETOUR)
    assert (answer.cost, answer.moves, answer.states) == (
        3.5,
        ["b", "z"],
        ["a", "b", "z"],
    )
    command = [
        sys.executable,
        "-m",
        "searchlab",
        "solve",
        "checkers",
        "--size",
        "6",
        "--json",
    ]
    printed = json.loads(subprocess.check_output(command))
    assert printed.keys() <= dict(answer).keys()
    assert searchlab.solve("checkers", size=6).moves == printed["moves"]


def test_a_reversible_problem_gets_the_searches_from_both_ends():
    for algorithm in [
        "bidirectional",
        "mm",
        "bae",
        "idastar:threads=2",
        "bfs:threads=2",
        "bts",
        "rbfs",
    ]:
        assert searchlab.solve(Line(4), algorithm).moves == [1] * 4
    with pytest.raises(ValueError, match="goal"):
        searchlab.solve(DETOUR, "bidirectional")


def test_no_answer_is_optimal_without_the_users_word():
    def guess(state):
        return 20 if state == "b" else 0

    answer = searchlab.solve(DETOUR, heuristic=guess)
    assert (answer.cost, answer.optimal, answer.bound) == (10, False, None)
    assert searchlab.solve(DETOUR, heuristic=lambda state: 0, admissible=True).optimal
    assert not searchlab.solve(DETOUR, "bfs").optimal
    assert searchlab.solve(Line(3), "bfs").optimal
    audit = searchlab.audit(DETOUR, heuristic=guess)
    assert (audit.admissible, audit.consistent) == (False, False)
    assert audit.counterexample == searchlab.Flaw("b", 20, 2)


def test_rounding_makes_no_exact_heuristic_look_wrong():
    for seed in range(20):
        problem = random_network(seed, DRAWS[2])
        problem.arcs[0][11] = 9.87654321

        def exact(state, arcs=problem.arcs):
            return Network(arcs, state, 11).optimum()

        audit = searchlab.audit(problem, heuristic=exact)
        assert audit.admissible and audit.consistent


@pytest.mark.parametrize("method", ["actions", "result", "is_goal"])
@pytest.mark.parametrize("call", [searchlab.solve, searchlab.trace])
def test_an_exception_comes_through_with_its_traceback(call, method):
    def broken(*arguments):
        raise KeyError("mine")

    problem = Line(5)
    setattr(problem, method, broken)
    with pytest.raises(KeyError, match="mine") as caught:
        call(problem)
    assert traceback.extract_tb(caught.tb)[-1].name == "broken"


@pytest.mark.parametrize(
    ("problem", "heuristic", "error", "words"),
    [
        (Line(1, initial=[0]), None, TypeError, "hashable.*tuples.*`key`"),
        (
            Network({"a": {"z": -1}}),
            None,
            ValueError,
            "negative.*from 'a' to 'z' is -1",
        ),
        (Network({"a": {"z": None}}), None, TypeError, "must be a number"),
        (Network({"a": {"z": 1e16}}), None, OverflowError, "at most"),
        (DETOUR, lambda state: math.nan, ValueError, "estimate"),
        (object(), None, TypeError, "no `initial`"),
        (Line, None, TypeError, "pass an instance"),
        ("tyles", len, ValueError, "tiles"),
    ],
)
def test_a_mistake_gets_a_clear_error(problem, heuristic, error, words):
    with pytest.raises(error, match=words):
        searchlab.solve(problem, heuristic=heuristic)


def test_a_high_cost_elsewhere_does_not_blur_the_low_ones():
    roads = Network({"a": {"x": 1e9, "z": 0.9, "b": 0.1}, "b": {"z": 0.1}, "x": {}})
    answer = searchlab.solve(roads, "uniform-cost")
    assert (answer.cost, answer.optimal) == (0.2, True)
    assert searchlab.solve(Network({"a": {"z": 1e12}})).cost == 1e12


def test_the_limits_end_an_endless_search():
    endless = Line(None)
    assert searchlab.solve(endless, node_limit=100).expanded == 100
    assert searchlab.solve(endless, time_limit=0.05).status == "time-limit"
    endless.result = lambda state, action: (
        state[0] + action,
        "x" * 10_000 + str(state[0] + action),
    )
    endless.initial, endless.reversible = (0, ""), False
    answer = searchlab.solve(endless, memory_limit=20_000_000)
    assert answer.status == "memory-limit" and answer.stored < 20_000


@pytest.mark.parametrize(
    "call", ["solve(Line(None))", "solve('tiles', 'idastar', 'misplaced', size='5x5')"]
)
def test_ctrl_c_ends_a_search(call):
    # The timer's thread runs only if the search lets go of the interpreter's lock.
    script = f"""
import signal, sys, threading
sys.path.insert(0, {__file__.removesuffix("test_problems.py")!r})
from problems import Line
from searchlab import solve
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
{call}
"""
    ran = subprocess.run(
        [sys.executable, "-c", script],
        capture_output=True,
        text=True,
        timeout=30,
        check=False,
    )
    assert ran.stderr.endswith("KeyboardInterrupt\n")


def test_a_trace_has_the_problems_own_states(tmp_path):
    trace = searchlab.trace(Line(2), heuristic=lambda state: abs(2 - state) / 2)
    assert [(step.state, step.g, step.h) for step in trace] == [
        (0, 0, 1),
        (1, 1, 0.5),
        (2, 2, 0),
    ]
    assert trace[0].frontier == [1, -1]
    assert "solved at cost 2" in repr(trace) and "<iframe" in trace._repr_html_()
    assert trace.save(tmp_path / "tree.pdf")[0].read_bytes().startswith(b"%PDF")
