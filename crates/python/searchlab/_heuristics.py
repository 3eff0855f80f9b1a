"""Calls a heuristic as it was written: on a state or a node, with a second argument, or in batches."""

import inspect
import re
import sys
from collections.abc import Callable, Sequence
from functools import update_wrapper
from typing import Any, NamedTuple

Estimate = Callable[..., Any]


class Guess(NamedTuple):
    """A heuristic, with what the user declares of it. Without a function it is zero."""

    name: str
    function: Estimate | None
    admissible: bool
    consistent: bool
    is_batched: bool = False


ZERO = Guess("zero", None, admissible=True, consistent=True)


class Batched:
    """A heuristic that takes many states at once."""

    def __init__(self, function: Estimate) -> None:
        update_wrapper(self, function, updated=())
        self._function = function

    def __call__(self, *arguments: Any) -> Any:
        return self._function(*arguments)

    def __get__(self, problem: object, _: object = None) -> "Batched":
        """So that it can mark a method."""
        bind = getattr(self._function, "__get__", None)
        return self if problem is None or bind is None else Batched(bind(problem))


def batched(function: Estimate) -> Batched:
    """Marks a heuristic that takes many states, and returns an estimate for each.

    It gets a list of a problem's states. On a built-in puzzle it gets a NumPy array, with a row of
    cells for each state. `astar:batch=N`, `weighted-astar:batch=N` and `audit` fill the batches;
    other algorithms pass one state at a time.
    """
    if not callable(function):
        raise TypeError(f"batched takes a function, not {function!r}")
    return Batched(function)


def plain_name(text: str, fallback: str) -> str:
    """A name that needs no quoting on a command line, and that has no options."""
    words = re.findall(r"[A-Z]+(?![a-z])\d*|[A-Z]?[a-z0-9]+", text)
    return "-".join(words).lower() or fallback


def name_of(function: Estimate) -> str:
    name = plain_name(getattr(function, "__name__", ""), "custom")
    return "custom" if name in ("lambda", "all") else name


def accepts(function: Estimate, count: int) -> bool:
    """Whether it can be called with so many arguments."""
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:
        return count == 1
    return True


def needs_two(function: Estimate) -> bool:
    return not accepts(function, 1) and accepts(function, 2)


def with_second(function: Estimate, second: Any) -> Estimate:
    return lambda first: function(first, second)


def to_nearest(function: Estimate, goals: Sequence[Any], is_batched: bool) -> Estimate:
    """Of a heuristic that takes a state and one goal."""
    if len(goals) == 1:
        return with_second(function, goals[0])
    if not goals:
        raise TypeError(
            "this puzzle has no goal state, so a heuristic for it takes only a state"
        )
    if not is_batched:
        return lambda state: min(function(state, goal) for goal in goals)

    def lowest(states: Any) -> list[Any]:
        to_each = (as_list(function(states, goal), len(states)) for goal in goals)
        return list(map(min, *to_each))

    return lowest


def as_list(estimates: Any, count: int) -> list[Any]:
    """From a list, an array or a tensor, also with one column."""
    listed = estimates.tolist() if hasattr(estimates, "tolist") else estimates
    listed = list(listed) if hasattr(listed, "__iter__") else [listed]
    if len(listed) != count:
        raise ValueError(
            f"a batched heuristic got {count} states, but returned {len(listed)} estimates"
        )
    return [it[0] if isinstance(it, list) and len(it) == 1 else it for it in listed]


def returning_list(function: Estimate) -> Estimate:
    return lambda states: as_list(function(states), len(states))


class Node:
    """What a heuristic for aima-python takes, if that library's own class is not at hand."""

    state: Any


def node_class(problem: object) -> Any:
    modules = (sys.modules.get(it.__module__) for it in type(problem).__mro__)
    classes = (getattr(module, "Node", None) for module in modules)
    return next(
        (it for it in classes if isinstance(it, type) and hasattr(it, "expand")), Node
    )


def on_states(function: Estimate, problem: object, initial: object) -> Estimate:
    """A heuristic gets the state. If it then asks that for its `state`, it gets a node from then on."""
    is_aima = hasattr(problem, "goal_test") or hasattr(problem, "path_cost")
    # A state with such a field of its own shows nothing, so the library's custom decides.
    takes_node = is_aima and hasattr(initial, "state")
    kind = node_class(problem)

    def estimate(state: Any) -> Any:
        nonlocal takes_node
        if not takes_node:
            try:
                return function(state)
            except AttributeError as error:
                if error.name != "state" or error.obj is not state:
                    raise
                takes_node = True
        # It has no other field, since a made-up depth or cost would give a wrong estimate.
        node = object.__new__(kind)
        node.state = state
        return function(node)

    return estimate
