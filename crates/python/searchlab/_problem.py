"""A problem in the one form that the native module searches."""

import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from ._heuristics import Guess

Key = Callable[[Any], Hashable]
Move = tuple[Any, Any, Any]
"""A child, the action that leads to it, and the cost."""

LONGEST_TEXT = 500


def size_of(state: object, depth: int = 3) -> int:
    """About how many bytes a state takes, beside the small numbers that all share."""
    parts = (
        state
        if isinstance(state, (tuple, list, set, frozenset))
        else (
            state if isinstance(state, dict) else getattr(state, "__dict__", {})
        ).values()
    )
    size = sys.getsizeof(state)
    for part in parts if depth else ():
        if not (isinstance(part, int) and -5 <= part <= 256 or part is None):
            size += size_of(part, depth - 1)
    return size


class Keeping(NamedTuple):
    """What the table of states needs."""

    key: Key | None
    size_of: Callable[[Any], int] = size_of


@dataclass
class Adapted:
    """A problem's callbacks, as the native module reads them."""

    initial: Any
    is_goal: Callable[[Any], object]
    moves: Callable[[Any], Iterable[Move]]
    children: Callable[[Any], list[Any]]
    """Each child, and after each its cost unless all are 1. It is quicker than `moves`."""
    has_unit_costs: bool
    keeping: Keeping
    goals: list[Any] | None = None
    label: str = "problem"
    size: str = "any"
    heuristics: list[Guess] = field(default_factory=list)

    def key(self, state: Any) -> Any:
        return self.keeping.key(state) if self.keeping.key else state

    def describe(self, state: object) -> str:
        """Each state must get a text of its own."""
        has_text = (
            type(state).__repr__ is not object.__repr__
            or type(state).__str__ is not object.__str__
        )
        shown = (
            state
            if has_text
            else self.key(state)
            if self.keeping.key
            else getattr(state, "__dict__", state)
        )
        text = " ".join(str(shown).strip().replace("\n", "/").split())
        if len(text) <= LONGEST_TEXT:
            return text
        return f"{text[:LONGEST_TEXT]}… {hash(self.key(state)):x}"

    def replay(self, states: Sequence[Any]) -> tuple[list[Any], float]:
        """The cheapest actions along the states, and the sum of their own costs."""
        actions: list[Any] = []
        total: float = 0
        for state, following in pairwise(states):
            wanted = self.key(following)
            ways = (it for it in self.moves(state) if self.key(it[0]) == wanted)
            _, action, cost = min(ways, key=lambda way: way[2])
            actions.append(action)
            total += cost
        return actions, total

    def check_equality(self) -> None:
        """Without it, a search would take every state for a new one."""
        if self.keeping.key is None and not compares_by_value(self.initial):
            once, again = ([it[0] for it in self.moves(self.initial)] for _ in range(2))
            if once != again:
                raise TypeError(
                    f"the successors of {self.describe(self.initial)} are unequal each time that they are made; "
                    "give their class `__eq__` and `__hash__`, as `dataclass(frozen=True)` does, or pass `key`"
                )


def compares_by_value(state: object) -> bool:
    if isinstance(state, (tuple, frozenset)):
        return all(map(compares_by_value, state))
    return state is None or type(state).__eq__ is not object.__eq__
