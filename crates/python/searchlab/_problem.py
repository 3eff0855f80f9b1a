"""Brings problems and heuristics of any known style into one form."""

import inspect
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, Protocol

Estimate = Callable[[Any], float]
LONGEST_TEXT = 500


class Problem(Protocol):
    """What `solve` needs. States are hashable, and the actions come in a fixed order.

    It may also have `action_cost(state, action, next)`, or else each action costs 1; `name` and
    `size`, for reports; and `reversible = True` with `goal` or `goals`, which promises that each
    action can be undone at the same cost, and allows searches from both ends.
    """

    initial: Any

    def actions(self, state: Any, /) -> Iterable[Any]: ...
    def result(self, state: Any, action: Any, /) -> Hashable: ...
    def is_goal(self, state: Any, /) -> bool: ...


class Guess(NamedTuple):
    """A heuristic, with what the user declares of it. Without a function it is zero."""

    name: str
    function: Callable[..., float] | None
    admissible: bool
    consistent: bool


ZERO = Guess("zero", None, admissible=True, consistent=True)


class Node(NamedTuple):
    """What aima-python's heuristics take."""

    state: Any


@dataclass
class Adapted:
    """A problem's callbacks, as the native module reads them."""

    name: str
    size: str
    initial: Any
    actions: Callable[[Any], Iterable[Any]]
    result: Callable[[Any, Any], Any]
    is_goal: Callable[[Any], object]
    cost: Callable[[Any, Any, Any], float] | None
    goals: list[Any] | None
    heuristics: list[Guess] = field(default_factory=list)

    @property
    def has_unit_costs(self) -> bool:
        return self.cost is None

    def children(self, state: object) -> list[Any]:
        """Each child, then its cost. Calls from here are quicker than from native code."""
        result, cost = self.result, self.cost
        listed = []
        for action in self.actions(state):
            child = result(state, action)
            listed.append(child)
            listed.append(cost(state, action, child) if cost else 1)
        return listed

    def size_of(self, state: object, depth: int = 3) -> int:
        """About how many bytes a state takes, beside the small numbers that all share."""
        parts = (
            state
            if isinstance(state, (tuple, frozenset))
            else getattr(state, "__dict__", {}).values()
        )
        size = sys.getsizeof(state)
        for part in parts if depth else ():
            if not (isinstance(part, int) and -5 <= part <= 256 or part is None):
                size += self.size_of(part, depth - 1)
        return size

    def describe(self, state: object) -> str:
        text = " ".join(str(state).strip().replace("\n", "/").split())
        return (
            text
            if len(text) <= LONGEST_TEXT
            else f"{text[:LONGEST_TEXT]}… {hash(state):x}"
        )

    def replay(self, states: Sequence[Any]) -> tuple[list[Any], float]:
        """The cheapest actions along the states, and the sum of their own costs."""
        moves: list[Any] = []
        total: float = 0
        for state, following in pairwise(states):
            ways = [
                it for it in self.actions(state) if self.result(state, it) == following
            ]
            costs = [self.cost(state, it, following) if self.cost else 1 for it in ways]
            moves.append(ways[costs.index(min(costs))])
            total += min(costs)
        return moves, total


def is_inherited(problem: object, method: str, base: str) -> bool:
    """Whether the method is the default of a library's base class."""
    function = getattr(problem, method, None)
    library = getattr(function, "__module__", "").partition(".")[0]
    return (
        library.startswith(("aima", "simpleai", "search"))
        and getattr(function, "__qualname__", "") == f"{base}.{method}"
    )


def adapt(problem: Any, name: str) -> Adapted:
    def member(*names: str) -> Any:
        for known in names:
            if hasattr(problem, known):
                return getattr(problem, known)
        raise TypeError(
            f"{problem!r} is no problem, since it has no `{names[0]}`; a problem has `initial`, "
            "`actions(state)`, `result(state, action)` and `is_goal(state)`"
        )

    if isinstance(problem, type):
        raise TypeError(
            f"{problem.__name__} is a class; pass an instance, such as {problem.__name__}(…)"
        )
    size = getattr(problem, "size", None)
    goals = None
    if getattr(problem, "reversible", False) is True:
        if not hasattr(problem, "goals") and not hasattr(problem, "goal"):
            raise TypeError("a reversible problem needs its `goal` or `goals`")
        goals = list(problem.goals) if hasattr(problem, "goals") else [problem.goal]
    return Adapted(
        name=name,
        size=str(size) if isinstance(size, (int, str)) and str(size).strip() else "any",
        initial=member("initial", "initial_state"),
        actions=member("actions"),
        result=member("result"),
        is_goal=member("is_goal", "goal_test"),
        cost=cost_of(problem),
        goals=goals,
    )


def cost_of(problem: Any) -> Callable[[Any, Any, Any], float] | None:
    """`None` if each action is known to cost 1, which lets breadth first prove its answer."""
    for method, base in [
        ("action_cost", "Problem"),
        ("path_cost", "Problem"),
        ("cost", "SearchProblem"),
    ]:
        function: Callable[..., float] | None = getattr(problem, method, None)
        if (
            function is None
            or not callable(function)
            or is_inherited(problem, method, base)
        ):
            continue
        if method == "path_cost":
            return lambda state, action, following: problem.path_cost(
                0, state, action, following
            )
        return function
    return None


def own_heuristic(problem: Any) -> Estimate | None:
    for method, base in [("h", "Problem"), ("heuristic", "SearchProblem")]:
        function: Estimate | None = getattr(problem, method, None)
        if callable(function) and not is_inherited(problem, method, base):
            return function
    return None


def on_states(function: Estimate, problem: object) -> Estimate:
    """A heuristic for aima-python takes a node, which the name of its parameter shows."""
    is_aima = hasattr(problem, "goal_test") or hasattr(problem, "path_cost")
    is_own = function == getattr(problem, "h", None)
    if not is_aima and not is_own:
        return function
    try:
        parameter = next(iter(inspect.signature(function).parameters), "")
    except (TypeError, ValueError):
        return function
    takes_node = (
        parameter == "node"
        or is_aima
        and (parameter == "n" or is_own and parameter != "state")
    )
    return (lambda state: function(Node(state))) if takes_node else function


def plain_name(text: str, fallback: str) -> str:
    """A name that needs no quoting on a command line, and that has no options."""
    words = re.findall(r"[A-Z]+(?![a-z])\d*|[A-Z]?[a-z0-9]+", text)
    return "-".join(words).lower() or fallback
