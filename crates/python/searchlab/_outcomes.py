"""What the calls return. In Jupyter, each shows itself."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any, Literal, NamedTuple

from . import _native
from ._setting import StrPath

LONGEST_CELL = 400


class Record:
    """Its fields are also its items, as in the JSON of the command."""

    __dataclass_fields__: Any

    def keys(self) -> list[str]:
        return [it.name for it in fields(self)]  # type: ignore[arg-type]

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def _repr_html_(self) -> str:
        texts = {
            key: str(value) for key, value in vars(self).items() if value is not None
        }
        short = {
            key: text[:LONGEST_CELL] + "…" * (len(text) > LONGEST_CELL)
            for key, text in texts.items()
        }
        rows = (
            f'<tr><th>{key}</th><td style="text-align:left">{escape(text)}</td></tr>'
            for key, text in short.items()
        )
        return f"<table>{''.join(rows)}</table>"


@dataclass(frozen=True)
class Answer(Record):
    """The fields of `searchlab solve --json`, and the states along the solution."""

    puzzle: str
    instance: str
    start: Any
    goal: Any
    algorithm: str
    heuristic: str | None
    status: str
    """`solved`, `unsolvable`, `exhausted`, `node-limit`, `time-limit` or `memory-limit`."""
    cost: float | None
    optimal: bool
    """Whether no solution is cheaper, by proof."""
    bound: float | None
    """A proven lower bound on the cost."""
    expanded: int
    generated: int
    stored: int
    peak_bytes: int
    seconds: float
    cpu_seconds: float
    setup_seconds: float
    moves: list[Any]
    """A problem's own actions, or a built-in puzzle's moves as text."""
    states: list[Any]
    """From the start to the goal; empty without a solution."""
    solutions: list[dict[str, float | None]] = field(default_factory=list)
    """Each solution of an anytime search."""
    stopped_by: str | None = None
    """The limit that ended an anytime search after it had a solution."""
    kernel: bool = False
    """Whether code ran that is specialised for this algorithm on this built-in puzzle."""


@dataclass(frozen=True)
class Flaw(Record):
    """A state, its estimate, and its true distance, which is `None` if it reaches no goal."""

    state: Any
    estimate: float
    distance: float | None


@dataclass(frozen=True)
class Audit(Record):
    """A heuristic, judged on every state that the start can reach."""

    heuristic: str
    states: int
    admissible: bool
    consistent: bool
    counterexample: Flaw | None
    """A state whose distance it overestimates."""
    inconsistency: tuple[Flaw, Flaw] | None
    """A move that lowers it by more than the move costs."""
    zero_at_goal: bool
    mean_ratio: float | None
    """Of the estimate to the true distance."""
    states_by_depth: list[int]


@dataclass(frozen=True)
class Step(Record):
    """A node that a search takes, and the frontier afterwards, in the order of its turn."""

    step: int
    state: Any
    g: float
    h: float | None
    f: float | None
    frontier: list[Any]
    goal: bool
    note: str | None
    algorithm: str


def framed(page: str, height: int) -> str:
    style = f"width:100%;height:{height}px;border:0"
    return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{escape(page)}"></iframe>'


class Trace:
    """A search, step by step. It prints as the textbook's table, and in Jupyter it is a player."""

    def __init__(
        self, recording: _native.Recording, read: Callable[[str], Any]
    ) -> None:
        self._recording = recording
        self._read = read

    @cached_property
    def steps(self) -> list[Step]:
        """The expansions, and last the goal."""

        def step(found: dict[str, Any]) -> Step:
            frontier = [self._read(node["state"]) for node in found["frontier"]]
            plain = {
                key: found[key]
                for key in ("step", "g", "h", "f", "goal", "note", "algorithm")
            }
            return Step(state=self._read(found["state"]), frontier=frontier, **plain)

        return [step(json.loads(line)) for line in self._recording.json().splitlines()]

    def save(self, path: StrPath) -> list[Path]:
        """Writes `.md`, `.csv`, `.tex`, `.svg`, `.png`, `.pdf`, `.trace.json` or `.html`."""
        return self._recording.save(path)

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __len__(self) -> int:
        return len(self.steps)

    def __getitem__(self, index: int) -> Step:
        return self.steps[index]

    def __repr__(self) -> str:
        return self._recording.table()

    def _repr_html_(self) -> str:
        return framed(self._recording.player(), 820)


class Results(list[dict[str, Any]]):
    """The rows of a result folder, which `pandas.DataFrame` takes as they are."""

    def __init__(
        self,
        folder: Path,
        rows: list[dict[str, Any]],
        summary: str,
        contradictions: list[str],
    ) -> None:
        super().__init__(rows)
        self.folder = folder.absolute()
        self.report = self.folder / "report.html"
        self.summary = summary
        self.contradictions = contradictions
        """Each answer that another disproves, as happens if a heuristic is wrongly declared."""

    @property
    def rows(self) -> list[dict[str, Any]]:
        return list(self)

    def __str__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        # Within a frame, a link to a section would load the notebook itself.
        page = self.report.read_text(encoding="utf-8")
        return framed(
            page.replace("<head>", '<head><base href="about:srcdoc">', 1), 720
        )


class Comparison(NamedTuple):
    """The verdict on newer results, and what changed."""

    verdict: Literal["no worse", "worse", "unknown"]
    text: str
