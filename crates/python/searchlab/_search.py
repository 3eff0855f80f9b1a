"""The calls about one instance."""

import json
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypedDict

from . import _cells, _native
from ._graphs import Weight
from ._heuristics import ZERO, Batched, Estimate, Guess, name_of
from ._maps import Ground, graph_view, ground_of
from ._outcomes import Answer, Audit, Flaw, Trace
from ._problem import Key
from ._rules import Rules
from ._setting import (
    Question,
    Setting,
    StrPath,
    board_text,
    bound,
    family_of,
    has_threads,
    listed,
    method_of,
    paths,
    place_text,
    usable,
    warn_of_flat_board,
)
from ._shapes import Functions, adapt, own_heuristic

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    start: Any
    goal: Any
    successors: Callable[[Any], Any]
    cost: Callable[[Any, Any], float]
    key: Key
    size: str | int
    file: StrPath
    map: Any
    rules: StrPath
    weight: Weight
    estimates: StrPath
    coordinates: StrPath
    abstractions: StrPath | Iterable[StrPath]
    admissible: bool
    consistent: bool
    time_limit: float | None
    memory_limit: float | None
    node_limit: float | None
    kernels: bool


FOR_ALL = {
    "admissible",
    "consistent",
    "time_limit",
    "memory_limit",
    "node_limit",
    "kernels",
}
FOR_FUNCTIONS = {"successors", "cost"}


@dataclass
class Call:
    setting: Setting
    question: Question
    ground: Ground | None = None

    def read(self, text: str) -> Any:
        """A built-in puzzle's state."""
        return self.ground.read(text) if self.ground else text


def prepare(
    problem: Any,
    algorithms: list[str],
    heuristic: str | Estimate | None,
    options: dict[str, Any],
    bind: Callable[..., Guess] = usable,
) -> Call:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(
            f"unknown option `{min(unknown)}`; valid: {', '.join(Options.__annotations__)}"
        )
    if not (heuristic is None or isinstance(heuristic, str) or callable(heuristic)):
        raise TypeError(f"a heuristic is a function or a name, not {heuristic!r}")
    get = options.get
    setting = Setting(
        get("time_limit"),
        get("memory_limit"),
        get("node_limit"),
        kernels=bool(get("kernels", True)),
        is_threaded=has_threads(algorithms),
    )
    if problem is None:
        if not options.keys() >= {"start", "successors", "goal"}:
            raise TypeError("pass a problem, or else `start`, `successors` and `goal`")
        problem = Functions(
            *(options.pop(it, None) for it in ("start", "successors", "goal", "cost"))
        )
    given = {name for name, value in options.items() if value is not None} - FOR_ALL
    if idle := given & FOR_FUNCTIONS:
        raise TypeError(
            f"`{min(idle)}` goes with `start` and `goal` alone, in place of a problem"
        )
    ground = ground_of(problem, get("map"), options)
    if ground or isinstance(problem, str):
        if "key" in given:
            raise TypeError("`key` is for a problem of your own")
        call = Call(setting, about_puzzle(problem, ground, options), ground)
        call.question.algorithms = algorithms
        add_heuristic(call, heuristic, options)
        return call
    if idle := given - {"key"}:
        raise TypeError(
            f"`{min(idle)}` is for built-in puzzles and maps; a problem has its own start and goal"
        )
    adapted = adapt(problem, get("key"))
    function = (
        method_of(problem, heuristic)
        if isinstance(heuristic, str)
        else heuristic or own_heuristic(problem)
    )
    guess = bind(declared(function, options), problem, adapted) if function else ZERO
    adapted.heuristics = [guess]
    setting.family, setting.problems = family_of(problem), [adapted]
    # Then an uninformed algorithm does not warn of a heuristic that nobody named.
    setting.is_quiet = heuristic is None
    question = Question(
        setting.family,
        adapted.label,
        algorithms=algorithms or ["astar"],
        heuristics=[guess.name],
    )
    return Call(setting, question)


def declared(function: Estimate, options: dict[str, Any]) -> Guess:
    consistent = bool(options.get("consistent"))
    admissible = bool(options.get("admissible")) or consistent
    return Guess(
        name_of(function),
        function,
        admissible,
        consistent,
        isinstance(function, Batched),
    )


def about_puzzle(
    problem: Any, ground: Ground | None, options: dict[str, Any]
) -> Question:
    get, puzzle = options.get, ground.puzzle if ground else problem
    is_on_cells = _cells.family_name(puzzle) in ("grid", "maze")
    write = ground.write if ground else place_text if is_on_cells else board_text
    start, goal = (
        None if get(end) is None else write(get(end)) for end in ("start", "goal")
    )
    warn_of_flat_board(puzzle, get("start"), get("goal"))
    files = [None if ground else get("map"), get("rules"), get("file")]
    question = Question(
        puzzle,
        start,
        goal,
        size=board_text(get("size")),
        files=[path for path in files if path is not None],
        estimates=get("estimates"),
        coordinates=get("coordinates"),
        abstractions=paths(get("abstractions") or ()),
    )
    if ground is None:
        return question
    if question.size or get("rules"):
        raise TypeError(
            "`size` and `rules` make instances of their own, and do not go with a map"
        )
    if ground.puzzle != "rules" and not question.files and None in (start, goal):
        raise ValueError("a query on a map needs `start` and `goal`")
    if ground.puzzle == "rules" or question.estimates or question.coordinates:
        question.map_text = ground.text
    else:
        question.shared_map = ground.shared
    return question


def add_heuristic(
    call: Call, heuristic: str | Estimate | None, options: dict[str, Any]
) -> None:
    """For a built-in puzzle."""
    setting, question = call.setting, call.question
    setting.family = _cells.family_name(question.puzzle)
    if not callable(heuristic):
        question.heuristics = [heuristic] if heuristic else []
        if options.get("admissible") or options.get("consistent"):
            setting.warn(
                "`admissible` and `consistent` are for a function of your own, and change nothing here"
            )
        return
    if call.ground:
        view = call.ground.view
    elif setting.family == "graph":
        view = graph_view(question, str)
    else:
        view = _cells.view(question.puzzle)
    guess = declared(heuristic, options)._replace(
        function=_cells.on_cells(heuristic, view)
    )
    setting.heuristics, question.heuristics = [guess], [guess.name]


def solve(
    problem: Any = None,
    algorithm: str | None = None,
    heuristic: str | Estimate | None = None,
    **options: "Unpack[Options]",
) -> Answer:
    """Searches for a solution, and replays it.

    `problem` is a `Problem`, `Rules`, the name of a built-in puzzle, or a `Map` or what makes one. In
    its place, pass `start`, `successors` and `goal`: a successor is a state, `(state, cost)` or
    `(state, action, cost)`, and the goal is a state, a list of them or a test. `key` makes something
    hashable of a state that is not.

    `algorithm` is spelled as on the command line, such as `"weighted-astar:weight=1.5"`. Without
    one, a problem gets A*, and a built-in puzzle the quickest that it knows.

    `heuristic` is a function of a state, or the name of a built-in one. If it needs a second argument,
    that is the problem, or else the goal. Without one, a problem's own `h` or `heuristic` is used.
    No answer that rests on it is marked optimal unless
    `admissible=True` declares that it never overestimates. `consistent=True` also allows `bae` to
    prove its answer.

    A built-in puzzle or a map takes `start` and `goal`, or `size` or `file`; a map may be given as
    `map`, and the attribute of a graph's costs as `weight`. The limits are `time_limit` in seconds
    (60 by default), `memory_limit` in bytes and `node_limit` in expansions. At a limit the answer's
    `status` names it.

    Raises `ValueError` for bad input, and whatever the problem's own code raises.
    """
    call = prepare(problem, [algorithm] if algorithm else [], heuristic, dict(options))
    if (algorithm or "").strip().lower() == "all" or heuristic == "all":
        raise ValueError("solve takes one set-up; `run` compares several")
    answers = _native.solve(call.setting, call.question)
    if len(answers) > 1:
        raise ValueError(
            f"solve takes one instance, but the file has {len(answers)}; `run` takes them all"
        )
    ((text, fault, states),) = answers
    if fault:
        raise RuntimeError(fault)
    fields = json.loads(text)
    if fields["cost"] is not None and (fields["bound"] or 0) > fields["cost"] * (
        1 + 1e-9
    ):
        warnings.warn(
            "the heuristic is declared admissible, but it overestimates; `audit` shows where",
            stacklevel=2,
        )
        fields["bound"] = None
    if not call.setting.problems:
        if states and call.ground and call.ground.cost:
            fields = with_cost(fields, call.ground.cost(states))
        states = [call.read(state) for state in states]
        if call.setting.family == "graph":
            fields["moves"] = states[1:]
        if isinstance(problem, Rules):
            fields["moves"] = [problem._label(move) for move in fields["moves"]]
            fields["start"] = call.read(fields["start"])
            fields["goal"] = fields["goal"] and call.read(fields["goal"])
        return Answer(**fields, states=states)
    (adapted,) = call.setting.problems
    if states:
        moves, cost = adapted.replay(states)
        fields = with_cost(fields, cost) | {"moves": moves}
    fields |= {"start": adapted.initial, "goal": states[-1] if states else None}
    return Answer(**fields, states=states)


def with_cost(fields: dict[str, Any], cost: float) -> dict[str, Any]:
    """The sum of the user's own costs may differ from the search's in its last digits."""
    bound = fields["bound"] and min(fields["bound"], cost)
    return fields | {"cost": cost, "bound": cost if fields["optimal"] else bound}


def audit(
    problem: Any = None,
    heuristic: str | Estimate | None = None,
    **options: "Unpack[Options]",
) -> Audit:
    """Holds a heuristic against the true distance of every state that the start can reach.

    It takes what `solve` takes. Raises `RuntimeError` if the states are more than the limits allow.
    """
    call = prepare(problem, [], heuristic, dict(options), bound)
    if (
        not call.question.heuristics
        or heuristic is None
        and call.question.heuristics == ["zero"]
    ):
        raise ValueError("name the heuristic to audit")
    (text,), shown = _native.audit(call.setting, call.question)
    found = json.loads(text)

    def flaw(it: dict[str, Any]) -> Flaw:
        return Flaw(
            shown[it["state"]] if shown else call.read(it["state"]),
            it["estimate"],
            it["distance"],
        )

    jump = found["inconsistency"]
    return Audit(
        **{
            key: found[key]
            for key in (
                "heuristic",
                "states",
                "admissible",
                "consistent",
                "zero_at_goal",
                "mean_ratio",
                "states_by_depth",
            )
        },
        counterexample=found["counterexample"] and flaw(found["counterexample"]),
        inconsistency=jump and (flaw(jump["from"]), flaw(jump["to"])),
    )


def trace(
    problem: Any = None,
    algorithm: str | Iterable[str] | None = None,
    heuristic: str | Estimate | None = None,
    *,
    algorithms: str | Iterable[str] | None = None,
    steps: int = 1000,
    **options: "Unpack[Options]",
) -> Trace:
    """Records up to `steps` steps of a search, or of several algorithms side by side.

    It takes what `solve` takes. Without an algorithm, it is A*.
    """
    names = listed(algorithm) + listed(algorithms)
    call = prepare(problem, names, heuristic, dict(options))
    recording, shown = _native.trace(call.setting, call.question, max(steps, 0))
    return Trace(recording, shown.__getitem__ if shown else call.read)
