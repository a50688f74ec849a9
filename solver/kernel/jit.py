"""All that the kernel knows of Numba. Without it the same source runs interpreted ("slow mode").

Kernel data are tables of records. Compiled, a table is a NumPy structured array; interpreted, it is
a list of objects, which Python reads several times faster than array items. `table[i].field` and
`matrix[i][j]` mean the same in both.
"""

from __future__ import annotations

import copy
import hashlib
import os
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from ..libraries import optional_library

F = TypeVar("F", bound=Callable[..., Any])
G = TypeVar("G")
R = TypeVar("R", bound="Record")

numba = optional_library("numba")
COMPILED = bool(numba) and not numba.config.DISABLE_JIT and tuple(map(int, numba.__version__.split(".")[:2])) >= (0, 59)
if COMPILED:
    from numba.extending import register_jitable

# The kernel never allocates. That lets it run without Numba's reference counting, whose atomic
# updates on every call would cost more than the search itself.
_OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy", "fastmath": {"nnan", "ninf", "nsz"}}
_TYPES: dict[str, Any] = {"int": np.int64, "float": np.float64, "bool": np.bool_}


class Record:
    """Subclasses declare `int`, `float` and `bool` fields, which start at zero."""

    def __init__(self) -> None:
        for name, kind in type(self).__annotations__.items():
            setattr(self, name, _TYPES[kind](0).item())


def table(kind: type[R], length: int, **columns: Any) -> list[R]:
    rows: Any
    if COMPILED:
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
    return rows


def record(kind: type[R], **fields: Any) -> R:
    rows: Any = table(kind, 1, **fields)
    return rows.view(np.recarray)[0] if COMPILED else rows[0]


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
    return rows.reshape(height, width) if COMPILED else [rows[i : i + width] for i in range(0, len(rows), width)]


def column(rows: Any, name: str) -> Any:
    return np.array(rows[name] if COMPILED else [getattr(row, name) for row in rows])


def numbers(values: Any, dtype: type = np.int64) -> Any:
    """An array of any shape in the form that the kernel reads fastest."""
    array: Any = np.ascontiguousarray(values, dtype)
    return array if COMPILED else array.tolist()


if COMPILED and not TYPE_CHECKING:
    from .pointers import copy_row, lean
else:

    def copy_row(target: Sequence[R], to: int, source: Sequence[R], row: int) -> None:
        vars(target[to]).update(vars(source[row]))

    def lean(group: G) -> G:
        """A named tuple of tables, made cheap to pass around. Its tables can then only be indexed."""
        return group


def kernel(function: F) -> F:
    """A kernel function that is called from other kernel functions. The compiler inlines the small ones."""
    return register_jitable(**_OPTIONS)(function) if COMPILED else function


def hot(function: F) -> F:
    """A kernel function that is too long for the compiler to inline unasked, and too often called not to."""
    return register_jitable(**_OPTIONS, forceinline=True)(function) if COMPILED else function


def entry(function: F) -> F:
    """A kernel function that Python calls. It releases the GIL, and its machine code is kept on disk."""
    if not COMPILED:
        return function
    folder, users_folder = cache_folder(), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")  # read when a function is decorated; others' code is left as it was
    try:
        compiled: Any = numba.njit(**_OPTIONS, nogil=True, cache=folder is not None)(function)
        return compiled
    finally:
        numba.config.CACHE_DIR = users_folder


@cache
def cache_folder() -> Path | None:
    """A writable folder for this very source: Numba alone would miss a change to a function's callees."""
    digest = hashlib.sha256(f"{__name__} {Path(__file__).parent} {numba.__version__} {sys.version}".encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    homes = [os.environ.get(name) for name in ("NUMBA_CACHE_DIR", "LOCALAPPDATA", "XDG_CACHE_HOME")]
    for home in filter(None, [*homes, os.path.expanduser("~/.cache")]):  # noqa: PTH111 - never raises
        folder = Path(home, "rural-logistics", digest.hexdigest()[:16])
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None
