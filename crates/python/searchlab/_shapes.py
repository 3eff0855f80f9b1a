"""Brings a problem of any known shape into one form."""

import dis
import inspect
from collections.abc import Callable, Hashable, Iterable, KeysView, Mapping
from dataclasses import dataclass
from functools import lru_cache
from numbers import Number
from types import CodeType
from typing import Any, Protocol

from ._problem import Adapted, Keeping, Key, Move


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


@lru_cache(maxsize=256)
def instructions(code: CodeType) -> list[tuple[str, object]]:
    """Without the names of variables."""
    return [
        (it.opname, it.arg if "FAST" in it.opname else repr(it.argval))
        for it in dis.get_instructions(code)
        if it.opname != "NOP"
    ]


def does_the_same(method: object, model: Callable[..., object]) -> bool:
    """By its code. A library's default is thus known whatever it and its module are called."""
    code = getattr(method, "__code__", None)
    return (
        inspect.ismethod(method)
        and code is not None
        and instructions(code) == instructions(model.__code__)
    )


def cost_of(problem: Any) -> Callable[[Any, Any, Any], float] | None:
    """`None` if each action is known to cost 1, which lets breadth first prove its answer."""
    for name in ("action_cost", "path_cost", "cost"):
        method: Callable[..., float] | None = getattr(problem, name, None)
        if not callable(method) or does_the_same(method, lambda *_: 1):
            continue
        if name != "path_cost":
            return method
        if not does_the_same(method, lambda _, before, *__: before + 1):
            return lambda state, action, child: problem.path_cost(
                0, state, action, child
            )
    return None


def own_heuristic(problem: Any) -> Callable[..., Any] | None:
    for name in ("h", "heuristic"):
        method: Callable[..., Any] | None = getattr(problem, name, None)
        is_default = name not in vars(type(problem)) and does_the_same(
            method, lambda *_: 0
        )
        if callable(method) and not is_default:
            return method
    return None


def member(problem: object, *names: str) -> Any:
    for name in names:
        if hasattr(problem, name):
            return getattr(problem, name)
    raise TypeError(
        f"{problem!r} is no problem, since it has no `{names[0]}`; a problem has `initial`, "
        "`actions(state)`, `result(state, action)` and `is_goal(state)`"
    )


def is_berkeleys(problem: object) -> bool:
    return not hasattr(problem, "result") and (
        hasattr(problem, "getSuccessors") or hasattr(problem, "get_successors")
    )


def is_problem(value: object) -> bool:
    return hasattr(value, "actions") or is_berkeleys(value)


def of_actions(problem: Any, key: Key | None) -> Adapted:
    initial = member(problem, "initial", "initial_state")
    actions, result = member(problem, "actions"), member(problem, "result")
    cost = cost_of(problem)
    price = cost or (lambda *_: 1)

    def moves(state: Any) -> Iterable[Move]:
        for action in actions(state):
            child = result(state, action)
            yield child, action, price(state, action, child)

    # Loops are quicker here than comprehensions or generators.
    def children(state: Any) -> list[Any]:
        listed = []
        for action in actions(state):
            listed.append(result(state, action))
        return listed

    def children_and_costs(state: Any) -> list[Any]:
        listed = []
        for action in actions(state):
            child = result(state, action)
            listed.append(child)
            listed.append(price(state, action, child))
        return listed

    is_goal = member(problem, "is_goal", "goal_test")
    return Adapted(
        initial,
        is_goal,
        moves,
        children_and_costs if cost else children,
        cost is None,
        Keeping(key),
    )


def of_moves(
    initial: Any,
    is_goal: Callable[[Any], object],
    moves: Callable[[Any], Iterable[Move]],
    key: Key | None,
) -> Adapted:
    def children(state: Any) -> list[Any]:
        listed = []
        for child, _, cost in moves(state):
            listed.append(child)
            listed.append(cost)
        return listed

    return Adapted(initial, is_goal, moves, children, False, Keeping(key))


def adapt(problem: Any, key: Key | None) -> Adapted:
    if isinstance(problem, type):
        raise TypeError(
            f"{problem.__name__} is a class; pass an instance, such as {problem.__name__}(…)"
        )
    if isinstance(problem, Functions):
        adapted = problem.adapted(key)
    elif is_berkeleys(problem):
        adapted = of_moves(
            member(problem, "getStartState", "get_start_state")(),
            member(problem, "isGoalState", "is_goal_state"),
            member(problem, "getSuccessors", "get_successors"),
            key,
        )
    else:
        adapted = of_actions(problem, key)
    size, reversible = (getattr(problem, it, None) for it in ("size", "reversible"))
    if isinstance(size, (int, str)) and str(size).strip():
        adapted.size = str(size)
    if reversible and not callable(reversible):
        if not hasattr(problem, "goals") and not hasattr(problem, "goal"):
            raise TypeError("a reversible problem needs its `goal` or `goals`")
        adapted.goals = (
            list(problem.goals)
            if hasattr(problem, "goals")
            else several(problem.goal, adapted.initial)
        )
    adapted.check_equality()
    return adapted


def several(goal: Any, start: Any) -> list[Any]:
    """A list or a set holds several goals, unless it is shaped as the start is."""
    is_many = (
        isinstance(goal, (range, KeysView))
        or isinstance(goal, (list, set))
        and depth(goal) > depth(start)
    )
    return list(goal) if is_many else [goal]


def depth(value: object) -> int:
    """How many sequences lie around its first item."""
    if isinstance(value, (tuple, list, set, frozenset)):
        return 1 + depth(next(iter(value), None))
    return int(getattr(value, "ndim", 0))


@dataclass
class Functions:
    """A problem that is given as `start`, `successors` and `goal`."""

    start: Any
    successors: Callable[[Any], Any]
    goal: Any
    cost: Callable[[Any, Any], float] | None = None

    def adapted(self, key: Key | None) -> Adapted:
        is_goal = self.goal if callable(self.goal) else self.goal_test(key)
        successors, cost = self.successors, self.cost
        if cost:
            return of_moves(
                self.start,
                is_goal,
                lambda state: ((it, it, cost(state, it)) for it in successors(state)),
                key,
            )
        if moves := self.with_costs():
            return of_moves(self.start, is_goal, moves, key)
        return Adapted(
            self.start,
            is_goal,
            lambda state: ((it, it, 1) for it in successors(state)),
            lambda state: list(successors(state)),
            True,
            Keeping(key),
        )

    def goal_test(self, key: Key | None) -> Callable[[Any], object]:
        goals = several(self.goal, self.start)
        if isinstance(self.goal, (tuple, frozenset)) and depth(self.start) == 0:
            goals += self.goal
        if key is None:
            return goals.__contains__
        keys = set(map(key, goals))
        return lambda state: key(state) in keys

    def with_costs(self) -> Callable[[Any], Iterable[Move]] | None:
        """The start's first successor shows their form: one that is shaped as the start is a state."""
        successors = self.successors
        sample = successors(self.start)
        if isinstance(sample, Mapping):
            return lambda state: (
                (it, it, cost) for it, cost in successors(state).items()
            )
        first = next(iter(sample), None)
        if not isinstance(first, (tuple, list)) or depth(first) <= depth(self.start):
            return None
        if len(first) == 2 and isinstance(first[1], Number):
            return lambda state: ((it, it, cost) for it, cost in successors(state))
        if len(first) == 3 and isinstance(first[2], Number):
            return successors
        if len(first) == 2 and depth(first[0]) == depth(self.start) == 0:
            raise TypeError(
                f"a successor is a state, (state, cost) or (state, action, cost), but {first!r} is none of these; "
                "if it is a state, also pass `cost`, as a function of two states"
            )
        return None
