"""The kernel's two primitives as they are interpreted. `pointers` gives each its machine code."""

from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


def copy_row(target: Sequence[T], to: int, source: Sequence[T], row: int) -> None:
    vars(target[to]).update(vars(source[row]))


def lean(group: T) -> T:
    """A named tuple of tables, made cheap to pass around. Its tables can then only be indexed."""
    return group
