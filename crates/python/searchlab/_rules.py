"""Builds a rule file in code."""

import math
import os
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any
from zlib import crc32

MOST_CELLS = 2048
MOST_VALUES = 256
KEYWORDS = {"domain", "goal", "label", "cost"}
SIGNATURE = "# Written by searchlab.Rules; checksum "


class Domain:
    """The values of some cells, and their words in the file."""

    def __init__(self, values: tuple[Hashable, ...], number: int) -> None:
        size = len(values)
        if not 0 < size <= MOST_VALUES or len(set(values)) < size:
            raise ValueError(
                f"a domain has 1 to {MOST_VALUES} different values, unlike {values!r}"
            )
        self.values = values
        self.words = [str(value) for value in values]
        is_plain = all(re.fullmatch(r"[^\W_][\w.]*", word) for word in self.words)
        if not is_plain or len({it.lower() for it in self.words} - KEYWORDS) < size:
            self.words = [f"v{place}" for place in range(size)]
        self.word_of = dict(zip(values, self.words, strict=True))
        self.value_of = dict(zip(self.words, values, strict=True))
        numbered = {f"{size}": range(size), f"{size}N": range(1, size + 1)}
        names = (
            name for name, it in numbered.items() if self.words == list(map(str, it))
        )
        self.name = next(names, f"d{number}")

    def declaration(self) -> list[str]:
        line = f"DOMAIN {self.name} {len(self.words)} {' '.join(self.words)}"
        return [line] if self.name.startswith("d") else []


class Rules:
    """A puzzle whose state is a row of cells. It is searched at the speed of a built-in one.

    `domains` has the values of each cell, which may be anything hashable. Cells count from 0.

    >>> rules = Rules([range(3)] * 3)
    >>> rules.permutation("turn", [1, 2, 0])
    >>> rules.rule("raise", when={0: {0, 1}}, then={0: 2})
    >>> rules.goal([2, 2, 2])
    """

    def __init__(self, domains: Iterable[Iterable[Hashable]]) -> None:
        known: dict[frozenset[Hashable], Domain] = {}
        self._cells: list[Domain] = []
        for given in domains:
            # A set has no order of its own, and node counts must repeat.
            is_set = isinstance(given, (set, frozenset))
            values = tuple(sorted(given, key=repr) if is_set else given)
            domain = Domain(values, len(known) + 1)
            self._cells.append(known.setdefault(frozenset(values), domain))
        if not 0 < len(self._cells) <= MOST_CELLS:
            raise ValueError(
                f"a state has 1 to {MOST_CELLS} cells, not {len(self._cells)}"
            )
        self._lines = [line for it in known.values() for line in it.declaration()]
        self._lines += [str(len(self._cells)), " ".join(it.name for it in self._cells)]
        self._words: dict[str, str] = {}
        self._labels: dict[str, str] = {}

    def rule(
        self,
        label: str,
        when: Mapping[int, Any] | None = None,
        then: Mapping[int, Hashable] | None = None,
        cost: float = 1,
    ) -> None:
        """A move that writes values, `when` some cells hold a value or one of a set of values."""
        right = ["-"] * len(self._cells)
        for cell, value in (then or {}).items():
            right[self._place(cell)] = self._word(cell, value)
        self._add(label, self._tests(when or {}), right, cost)

    def permutation(
        self,
        label: str,
        sources: Sequence[int],
        cost: float = 1,
        when: Mapping[int, Hashable] | None = None,
    ) -> None:
        """A move in which cell i takes the value of cell `sources[i]`, `when` some cells hold a value."""
        count = len(self._cells)
        if sorted(sources) != list(range(count)):
            raise ValueError(
                f"a permutation lists each of the cells 0 to {count - 1} once"
            )
        left, right = self._tests(when or {}), ["-"] * count
        for cell, source in enumerate(sources):
            if cell == source:
                continue
            if self._cells[cell].name != self._cells[source].name:
                raise ValueError(f"cell {cell} has another domain than cell {source}")
            if "|" in left[source]:
                raise ValueError(
                    f"cell {source} moves, so it can be tested for one value only"
                )
            if left[source] == "-":
                left[source] = f"_{source}"
            right[cell] = left[source]
        self._add(label, left, right, cost)

    def goal(self, state: Iterable[Any] | Mapping[int, Any]) -> None:
        """Adds a goal: a whole state, or what some cells must hold. Several are alternatives."""
        tests = (
            state if isinstance(state, Mapping) else dict(enumerate(self._whole(state)))
        )
        self._lines.append("GOAL " + " ".join(self._tests(tests)))

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Writes the file for `--rules`. One that was written or edited by hand needs `overwrite`."""
        file, text = Path(path), str(self)
        if file.exists() and not overwrite:
            old = file.read_text(encoding="utf-8", errors="replace")
            if old != signed(old.partition("\n")[2]):
                raise FileExistsError(
                    f"{file} is not as searchlab wrote it; pass overwrite=True to replace it"
                )
        file.write_text(signed(text), encoding="utf-8")

    def __str__(self) -> str:
        return "\n".join(self._lines) + "\n"

    def _add(self, label: str, left: list[str], right: list[str], cost: float) -> None:
        if not isinstance(cost, (Real, Decimal)) or not 0 <= float(cost) < math.inf:
            raise ValueError(f"a cost is a number from 0 up, not {cost!r}")
        written = f"{float(cost):.6f}".rstrip("0").rstrip(".")
        if not math.isclose(float(written), float(cost), rel_tol=1e-12):
            raise ValueError(f"the cost {cost!r} has more than 6 decimals; round it")
        price = "" if written == "1" else f" COST {written}"
        word = self._label_word(str(label))
        self._lines.append(f"{' '.join(left)} => {' '.join(right)} LABEL {word}{price}")

    def _label_word(self, label: str) -> str:
        if label not in self._words:
            word = re.sub(r"[^\w'+().:<>-]+", "_", label) or "move"
            while word.lower() in self._labels:
                word += f"_{len(self._labels)}"
            self._words[label], self._labels[word.lower()] = word, label
        return self._words[label]

    def _label(self, move: str) -> str:
        """The label of a move that the search has printed."""
        word, mark, number = move.partition("~")
        return self._labels[word.lower()] + mark + number

    def _place(self, cell: int) -> int:
        if not isinstance(cell, Integral) or not 0 <= cell < len(self._cells):
            raise ValueError(
                f"the cells count from 0 to {len(self._cells) - 1}, so {cell!r} is none"
            )
        return cell

    def _word(self, cell: int, value: Any) -> str:
        domain = self._cells[self._place(cell)]
        if value not in domain.values:
            raise ValueError(f"{value!r} is no value of cell {cell}")
        return domain.word_of[value]

    def _tests(self, tests: Mapping[int, Any]) -> list[str]:
        left = ["-"] * len(self._cells)
        for cell, test in tests.items():
            is_several = isinstance(test, (set, frozenset, list, tuple, range))
            is_value = test in self._cells[self._place(cell)].values
            values = test if is_several and not is_value else [test]
            left[cell] = "|".join(sorted({self._word(cell, it) for it in values}))
            if not left[cell]:
                raise ValueError(f"no value passes the test of cell {cell}")
        return left

    def _whole(self, state: Iterable[Any]) -> list[Any]:
        if isinstance(state, Mapping):
            if state.keys() != set(range(len(self._cells))):
                raise ValueError(
                    f"a state needs a value for each cell from 0 to {len(self._cells) - 1}; only `Rules.goal` takes fewer"
                )
            return [state[cell] for cell in range(len(self._cells))]
        values = list(state)
        if len(values) != len(self._cells):
            raise ValueError(
                f"a state has {len(self._cells)} values, but {state!r} has {len(values)}"
            )
        return values

    def _write(self, state: Any) -> str:
        if isinstance(state, str) and len(state.split()) == len(self._cells):
            return state
        return " ".join(self._word(*it) for it in enumerate(self._whole(state)))

    def _read(self, text: str) -> tuple[Hashable, ...]:
        words = zip(self._cells, text.split(), strict=True)
        return tuple(domain.value_of[word] for domain, word in words)

    def _of_cells(self, places: tuple[int, ...], _: int) -> tuple[Hashable, ...]:
        """The search knows a value by its place in its domain."""
        return tuple(it.values[at] for it, at in zip(self._cells, places, strict=True))


def signed(text: str) -> str:
    return f"{SIGNATURE}{crc32(text.encode()):08x}\n{text}"
