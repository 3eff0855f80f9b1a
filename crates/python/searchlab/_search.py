"""The calls about one instance."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypedDict

from . import _cells, _native
from ._outcomes import Answer, Audit, Flaw, Trace
from ._problem import Estimate, Guess
from ._rules import Rules
from ._setting import (
    Question,
    Setting,
    StrPath,
    board_text,
    family_of,
    has_threads,
    listed,
    map_of,
    name_of,
    of_problem,
    paths,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    start: Any
    goal: Any
    size: str | int
    file: StrPath
    map: Any
    weight: str
    estimates: StrPath
    coordinates: StrPath
    abstractions: Iterable[StrPath]
    admissible: bool
    consistent: bool
    time_limit: float | None
    memory_limit: float | None
    node_limit: float | None
    kernels: bool


FOR_PUZZLES = {
    "start",
    "goal",
    "size",
    "file",
    "map",
    "weight",
    "estimates",
    "coordinates",
    "abstractions",
}


@dataclass
class Call:
    setting: Setting
    question: Question
    read: Callable[[str], Any]
    """A built-in puzzle's state, from its text."""


def prepare(
    problem: Any,
    algorithms: list[str],
    heuristic: str | Estimate | None,
    options: dict[str, Any],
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
    consistent = bool(get("consistent"))
    admissible = bool(get("admissible")) or consistent
    found = map_of(problem, get("map"), get("weight", "weight"))
    if found is None and not isinstance(problem, str):
        if idle := options.keys() & FOR_PUZZLES:
            raise TypeError(
                f"`{min(idle)}` is for built-in puzzles and maps; a problem has its own start and goal"
            )
        adapted = of_problem(problem, heuristic, admissible, consistent)
        setting.family, setting.problems = family_of(problem), [adapted]
        names = [adapted.heuristics[0].name]
        # Then an uninformed algorithm does not warn of a heuristic that nobody named.
        setting.is_quiet = heuristic is None
        return Call(
            setting,
            Question(
                setting.family,
                adapted.name,
                algorithms=algorithms or ["astar"],
                heuristics=names,
            ),
            str,
        )

    puzzle = found.puzzle if found else problem
    setting.family = puzzle.partition(":")[0].strip().lower()
    write = (
        found.write
        if found
        else cell_text
        if setting.family in ("grid", "maze")
        else board_text
    )
    start, goal = (
        None if get(end) is None else write(get(end)) for end in ("start", "goal")
    )
    question = Question(
        puzzle,
        start,
        goal,
        size=board_text(get("size")),
        files=[
            path
            for path in (None if found else get("map"), get("file"))
            if path is not None
        ],
        map_text=found.text if found else None,
        estimates=get("estimates"),
        coordinates=get("coordinates"),
        abstractions=paths(get("abstractions", ())),
        algorithms=algorithms,
        heuristics=[heuristic] if isinstance(heuristic, str) else [],
    )
    call = Call(setting, question, found.read if found else str)
    if callable(heuristic):
        function = _cells.on_cells(heuristic, reader(problem, call))
        setting.heuristics = [
            Guess(name_of(heuristic), function, admissible, consistent)
        ]
        question.heuristics = [name_of(heuristic)]
    return call


def cell_text(place: Any) -> str:
    return place if isinstance(place, str) else ",".join(map(str, place))


def reader(problem: Any, call: Call) -> _cells.Reader:
    """A heuristic for a map takes a place, spelled as the start is."""
    if isinstance(problem, Rules):
        return problem._of_cells
    if call.setting.family == "graph":
        nodes = [
            call.read(name)
            for name in _native.node_names(Setting(is_quiet=True), call.question)
        ]
        return lambda cells, _: nodes[cells[0] | cells[1] << 16]
    is_array = call.question.map_text is not None
    return _cells.reader(call.question.puzzle, rows_first=is_array)


def solve(
    problem: Any,
    algorithm: str | None = None,
    heuristic: str | Estimate | None = None,
    **options: "Unpack[Options]",
) -> Answer:
    """Searches for a solution, and replays it.

    `problem` is a `Problem`, `Rules`, the name of a built-in puzzle, a networkx graph or a NumPy array.
    `algorithm` is spelled as on the command line, such as `"weighted-astar:weight=1.5"`. Without
    one, a problem gets A*, and a built-in puzzle the quickest that it knows.

    `heuristic` is a function of a state, or the name of a built-in one. Without one, a problem's
    own `h` or `heuristic` is used. No answer that rests on it is marked optimal unless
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
    if not call.setting.problems:
        states = [call.read(state) for state in states]
        if call.setting.family == "graph":
            fields["moves"] = states[1:]
        if isinstance(problem, Rules):
            fields["moves"] = [problem._label(move) for move in fields["moves"]]
            fields["start"] = call.read(fields["start"])
            fields["goal"] = fields["goal"] and call.read(fields["goal"])
        return Answer(**fields, states=states)
    (adapted,) = call.setting.problems
    answer = Answer(
        **fields | {"start": adapted.initial, "goal": states[-1] if states else None},
        states=states,
    )
    if not states:
        return answer
    moves, cost = adapted.replay(states)
    bound = cost if answer.optimal else answer.bound and min(answer.bound, cost)
    return replace(answer, moves=moves, cost=cost, bound=bound)


def audit(
    problem: Any, heuristic: str | Estimate | None = None, **options: "Unpack[Options]"
) -> Audit:
    """Holds a heuristic against the true distance of every state that the start can reach.

    It takes what `solve` takes. Raises `RuntimeError` if the states are more than the limits allow.
    """
    call = prepare(problem, [], heuristic, dict(options))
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
    problem: Any,
    algorithm: str | Iterable[str] | None = None,
    heuristic: str | Estimate | None = None,
    *,
    steps: int = 1000,
    **options: "Unpack[Options]",
) -> Trace:
    """Records up to `steps` steps of a search, or of several algorithms side by side.

    It takes what `solve` takes. Without an algorithm, it is A*.
    """
    call = prepare(problem, listed(algorithm), heuristic, dict(options))
    recording, shown = _native.trace(call.setting, call.question, max(steps, 0))
    return Trace(recording, shown.__getitem__ if shown else call.read)
