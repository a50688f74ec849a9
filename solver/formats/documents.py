"""Versioned JSON documents: reading values with the path to each fault, and writing whole files."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import fields, is_dataclass
from numbers import Real
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from ..errors import InputError
from ..language import amount, tr
from ..model.limits import LARGEST
from ..model.problem import FROM_FLEET
from .files import replacing

Json = dict[str, Any]

MISSING: Any = object()
_SURROGATE = re.compile("[\ud800-\udfff]")  # JSON can name one alone, but UTF-8 cannot hold it


class Value:
    """A value of a parsed document that knows where it stands, such as `villages[3].pickup`."""

    def __init__(self, raw: Any, path: str = "") -> None:
        self.raw, self.path = raw, path

    def refuse(self, wanted: str) -> NoReturn:
        path = self.path or tr("The file")
        if self.raw is MISSING:
            raise InputError(tr("{path} is missing. It must be {wanted}.", path=path, wanted=wanted))
        raise InputError(tr("{path} is {found}. It must be {wanted}.", path=path, found=self._shown(), wanted=wanted))

    def _shown(self) -> str:
        if isinstance(self.raw, (list, np.ndarray)):
            return tr("a list of {n}", n=len(self.raw))
        if isinstance(self.raw, dict):
            return tr("an object")
        return json.dumps(self.raw, ensure_ascii=False, default=repr)[:60]

    @property
    def absent(self) -> bool:
        return self.raw is None or self.raw is MISSING

    def get(self, key: str, default: Any = MISSING) -> Value:
        if not isinstance(self.raw, dict):
            self.refuse(tr("an object"))
        return Value(self.raw.get(key, default), f"{self.path}.{key}" if self.path else key)

    def keys(self) -> list[str]:
        if not isinstance(self.raw, dict):
            self.refuse(tr("an object"))
        return list(self.raw)

    def entries(self, read: Callable[[Value], Any] = lambda value: value.raw) -> Json:
        """An object, with each of its values read."""
        return {key: read(self.get(key)) for key in self.keys()}

    def items(self, length: int | None = None) -> Iterator[Value]:
        if not isinstance(self.raw, (list, np.ndarray)) or length not in (None, len(self.raw)):
            self.refuse(tr("a list") if length is None else tr("a list of {n}", n=length))
        return (Value(item, f"{self.path}[{i}]") for i, item in enumerate(self.raw))

    def number(self, least: float = 0.0, most: float = LARGEST) -> float:
        if type(self.raw) not in (int, float) or not least <= self.raw <= most:
            if most == LARGEST and least < 0:
                self.refuse(tr("a number of at most twelve digits"))
            if most == LARGEST:
                self.refuse(tr("a number of at most twelve digits, and {least} or more", least=amount(least)))
            self.refuse(tr("a number from {least} to {most}", least=amount(least), most=amount(most)))
        return float(self.raw)

    def whole(self, least: int = 0) -> int:
        if self.number(least) != math.floor(self.raw):
            self.refuse(tr("a whole number"))
        return int(self.raw)

    def limit(self) -> float | None:
        return None if self.absent else self.number()

    def count(self, least: int) -> int | None:
        """A whole number, or None for no limit."""
        return None if self.absent else self.whole(least)

    def optional_text(self) -> str | None:
        return None if self.absent else self.text()

    def text(self) -> str:
        # A packed matrix is tens of millions of letters, and `isascii` need not look at any of them.
        if not isinstance(self.raw, str) or (not self.raw.isascii() and _SURROGATE.search(self.raw)):
            self.refuse(tr("text in quotation marks"))
        return self.raw

    def flag(self) -> bool:
        if not isinstance(self.raw, bool):
            self.refuse(tr("true or false"))
        return self.raw

    def one_of(self, *choices: str) -> str:
        if not isinstance(self.raw, str) or self.raw not in choices:
            self.refuse(" / ".join(f'"{choice}"' for choice in choices))
        return str(self.raw)


def as_raw(value: Any) -> Any:
    """A Python object as a document would hold it, so that the same reader can check it. Matrices stay arrays."""
    if value is None or type(value) in (str, int, float, bool):
        return value
    if is_dataclass(value) and not isinstance(value, type):
        members = ((field.name, getattr(value, field.name)) for field in fields(value))
        return {name: as_raw(member) for name, member in members if member is not FROM_FLEET}
    if isinstance(value, (np.ndarray, np.generic)):
        return np.asarray(value) if value.ndim == 2 and value.dtype.kind in "iuf" else as_raw(value.tolist())
    if isinstance(value, Mapping):
        return {name: as_raw(member) for name, member in value.items()}
    if isinstance(value, Collection) and not isinstance(value, (str, bytes)):
        return [as_raw(item) for item in value]
    return float(value) if isinstance(value, Real) else value


def versioned(raw: Any, format_name: str, newest: int) -> Value:
    """The root of a document, once it is known to be of this format and no newer than this program."""
    root = Value(raw)
    root.get("format").one_of(format_name)
    version = root.get("version")
    if version.whole(1) > newest:
        raise InputError(
            tr(
                "version is {found}, but this program reads up to {newest}. Update Rural Logistics Planner.",
                found=version.raw,
                newest=newest,
            )
        )
    return root


def write_json(path: Path, document: Json) -> None:
    """One line for each place, route or matrix row, so that people can read and compare the file."""
    with replacing(path) as draft:
        draft.write_text(_layout(document, "") + "\n", encoding="utf-8")


def _layout(value: Any, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and value and len(indent) < 4:
        lines = (f"{inner}{_compact(key)}: {_layout(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], (dict, list)):
        return "[\n" + ",\n".join(inner + _compact(item) for item in value) + f"\n{indent}]"
    return _compact(value)


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
