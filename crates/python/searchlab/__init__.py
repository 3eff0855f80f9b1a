"""Compares state-space search algorithms on your own problems, and on built-in puzzles.

A problem is any object with `initial`, `actions(state)`, `result(state, action)` and
`is_goal(state)`, and perhaps `action_cost(state, action, next)`. One that was written for
aima-python or simpleai will do.

>>> import searchlab
>>> searchlab.solve("tiles", start="3 1 2/4 5 6/7 8 0").cost
16
"""

from ._cells import Level
from ._outcomes import Answer, Audit, Comparison, Flaw, Results, Step, Trace
from ._problem import Problem
from ._rules import Rules
from ._search import audit, solve, trace
from ._suite import compare, report, run

__all__ = [
    "Answer",
    "Audit",
    "Comparison",
    "Flaw",
    "Level",
    "Problem",
    "Results",
    "Rules",
    "Step",
    "Trace",
    "audit",
    "compare",
    "report",
    "run",
    "solve",
    "trace",
]
