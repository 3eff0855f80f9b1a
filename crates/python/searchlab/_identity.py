"""Tells problems without names apart, so that stored results are matched with the right one."""

from collections.abc import Mapping
from functools import partial
from hashlib import sha256
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

DEEPEST = 50


def digest(problem: object) -> str:
    """Of its class and all that it holds. It is the same in every process."""
    known: dict[int, tuple[object, str]] = {}

    def text(value: Any, depth: int) -> str:
        if value is None or isinstance(value, (int, float, str, bytes)):
            return repr(value)
        if id(value) not in known and depth < DEEPEST:
            # The value is kept, so that no other gets its id.
            known[id(value)] = value, "itself"
            try:
                held = parts(value)
            except Exception:  # noqa: BLE001
                # A value that will not be looked into is known by its class alone.
                held = []
            texts = [text(part, depth + 1) for part in held]
            if isinstance(value, (set, frozenset)):
                texts.sort()
            whole = f"{type(value).__qualname__}({','.join(texts)})"
            known[id(value)] = value, sha256(whole.encode(errors="replace")).hexdigest()
        return known.get(id(value), (None, "deep"))[1]

    return text([problem], 0)[:16]


def parts(value: Any) -> list[Any]:
    if isinstance(value, (tuple, list, set, frozenset)):
        return list(value)
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, (type, ModuleType)):
        return [value.__name__]
    if isinstance(value, FunctionType):
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, cells]
    if isinstance(value, CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if hasattr(type(value), "tolist"):
        return [value.tolist()]
    slots = [
        name for it in type(value).__mro__ for name in getattr(it, "__slots__", ())
    ]
    fields = {name: getattr(value, name, None) for name in slots} | dict(
        getattr(value, "__dict__", {})
    )
    if fields:
        return sorted(fields.items(), key=lambda field: field[0])
    text = repr(value)
    return [getattr(value, "__self__", None), text.partition(" at 0x")[0]]
