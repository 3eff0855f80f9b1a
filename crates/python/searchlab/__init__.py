"""Compares state-space search algorithms on your own problems, and on built-in puzzles.

A problem is any object with `initial`, `actions(state)`, `result(state, action)` and
`is_goal(state)`, and perhaps `action_cost(state, action, next)`. One that was written for
aima-python, simpleai or Berkeley's CS188 will do, and so will plain functions.

>>> import searchlab
>>> searchlab.solve("tiles", start="3 1 2/4 5 6/7 8 0").cost
16
"""

from ._cells import Level
from ._heuristics import batched
from ._maps import Map
from ._outcomes import Answer, Audit, Comparison, Flaw, Results, Step, Trace
from ._rules import Rules
from ._search import audit, solve, trace
from ._shapes import Problem
from ._suite import compare, report, run

__all__ = [
    "Answer",
    "Audit",
    "Comparison",
    "Flaw",
    "Level",
    "Map",
    "Problem",
    "Results",
    "Rules",
    "Step",
    "Trace",
    "audit",
    "batched",
    "compare",
    "report",
    "run",
    "solve",
    "trace",
]
