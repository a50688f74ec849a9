"""Runs the kernel's source compiled by Numba or, where that does not work, interpreted ("slow mode").

Kernel data are tables of records. Compiled, a table is a NumPy structured array; interpreted, it is
a list of objects, which Python reads several times faster than array items. `table[i].field` and
`matrix[i][j]` mean the same in both.
"""

from __future__ import annotations

import copy
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar, cast

import numpy as np

from ..libraries import optional_library

F = TypeVar("F", bound=Callable[..., Any])
R = TypeVar("R", bound="Record")

_TYPES: dict[str, Any] = {"int": np.int64, "float": np.float64, "bool": np.bool_}
_unregistered: list[tuple[Callable[..., Any], bool]] = []  # each with whether it must be inlined
_has_failed = False


@cache
def _compiler() -> Any:
    """The module that drives Numba, or None. It uses Numba's internals, so a later Numba may fail to import it."""
    numba = optional_library("numba")
    try:
        if numba is None or numba.config.DISABLE_JIT:
            return None
        from . import compiler
    except Exception:
        return None
    return compiler


def is_compiled() -> bool:
    return not _has_failed and _compiler() is not None


def prepare(example: Callable[[], object], on_compile: Callable[[], None] = lambda: None) -> bool:
    """Load or compile the entries that `example` calls, and return whether that worked.

    If it did not, the kernel is interpreted from then on. `on_compile` is called before a long wait for the compiler.
    """
    global _has_failed
    if is_compiled():
        try:
            with _compiler().announcing(on_compile):
                example()
        except Exception:  # a fault of the kernel's own will show again when it is interpreted
            _has_failed = True
    return is_compiled()


class Record:
    """Subclasses declare `int`, `float` and `bool` fields, which start at zero."""

    def __init__(self) -> None:
        for name, kind in type(self).__annotations__.items():
            setattr(self, name, _TYPES[kind](0).item())


def as_list(rows: list[Any]) -> list[Any]:
    """Every interpreted table passes through here. Tests put in lists that refuse the negative indices of Python."""
    return rows


def table(kind: type[R], length: int, **columns: Any) -> list[R]:
    rows: Any
    if is_compiled():
        fields = [(name, _TYPES[field]) for name, field in kind.__annotations__.items()]
        rows = np.zeros(length, np.dtype(fields, align=True))
        for name, values in columns.items():
            rows[name] = values
        return rows
    rows = [kind() for _ in range(length)]
    for name, values in columns.items():
        typed = np.broadcast_to(values, length).astype(_TYPES[kind.__annotations__[name]])
        for row, value in zip(rows, typed.tolist()):
            setattr(row, name, value)
    return as_list(rows)


def record(kind: type[R], **fields: Any) -> R:
    rows: Any = table(kind, 1, **fields)
    return rows.view(np.recarray)[0] if is_compiled() else rows[0]


def changed(row: R, **fields: Any) -> R:
    """A copy of a record, with other values in some fields."""
    twin = copy.deepcopy(row)
    for name, value in fields.items():
        setattr(twin, name, value)
    return twin


def grid(kind: type[R], **columns: Any) -> list[list[R]]:
    """A two-dimensional table, from columns of that shape."""
    height, width = next(iter(columns.values())).shape
    rows: Any = table(kind, height * width, **{name: values.ravel() for name, values in columns.items()})
    if is_compiled():
        return rows.reshape(height, width)
    return as_list([rows[i : i + width] for i in range(0, len(rows), width)])


def column(rows: Any, name: str) -> Any:
    return np.array(rows[name] if is_compiled() else [getattr(row, name) for row in rows])


def numbers(values: Any, dtype: type = np.int64) -> Any:
    """An array of any shape in the form that the kernel reads fastest."""
    array: Any = np.ascontiguousarray(values, dtype)
    return array if is_compiled() else as_list(array.tolist())


def kernel(function: F) -> F:
    """A kernel function that is called from other kernel functions. The compiler inlines the small ones."""
    _unregistered.append((function, False))
    return function


def hot(function: F) -> F:
    """A kernel function that is too long for the compiler to inline unasked, and too often called not to."""
    _unregistered.append((function, True))
    return function


def entry(function: F) -> F:
    """A kernel function that Python calls. It releases the GIL, and its machine code is kept on disk."""
    compiled = None

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal compiled
        if not is_compiled():
            return function(*arguments)
        if compiled is None:
            compiled = _compiler().compiled(function, arguments, _unregistered)
        return compiled(*arguments)

    return cast(F, call)
