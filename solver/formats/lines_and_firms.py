"""Reads a problem's lines and firms, and checks what they refer to."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..language import amount, listed, tr
from ..model.keys import Key
from ..model.limits import MOST_FIRMS, MOST_LINES
from ..model.problem import Firm, Line, Place
from .documents import Value
from .key_values import key_value

SHARES_MAY_MISS = 0.0011  # so that three thirds may be written as 0.333


def lines_of(
    value: Value, own: list[Key], cdcs: Sequence[Place], stations: Sequence[Place], villages: Sequence[Place]
) -> tuple[Line, ...]:
    """`own` are the keys that the file's version has. A village that a line passes twice is listed once."""
    lines, known = [], {village.id for village in villages}
    for item, read in _records(value, own, MOST_LINES, {"cdc": cdcs, "station": stations}):
        if (read["cdc"] is None) == (read["station"] is None):
            raise InputError(tr("Line {name} must start at a cdc or at a station. Give it just one.", name=read["id"]))
        if unknown := [village for village in read["villages"] if village not in known]:
            values = {"name": read["id"], "ids": listed(unknown), "path": item.get("villages").path}
            raise InputError(tr("Line {name} passes villages that are not known: {ids}. Correct {path}.", **values))
        lines.append(replace(Line(**read), villages=tuple(dict.fromkeys(read["villages"]))))
    return tuple(lines)


def firms_of(value: Value, own: list[Key]) -> tuple[Firm, ...]:
    firms = tuple(Firm(**read) for _, read in _records(value, own, MOST_FIRMS, {}))
    if firms:
        check_shares(value, {firm.id: firm.share for firm in firms}, firms)
    return firms


def check_shares(value: Value, shares: Mapping[str, float], firms: Sequence[Firm]) -> None:
    if unknown := set(shares) - {firm.id for firm in firms}:
        values = {"path": value.path, "ids": listed(sorted(map(str, unknown)))}
        raise InputError(tr("{path} names firms that are not known: {ids}. Add them to firms.", **values))
    if abs((total := sum(shares.values())) - 1) > SHARES_MAY_MISS:
        values = {"path": value.path, "total": amount(100 * total)}
        raise InputError(tr("The shares in {path} sum to {total} %. Make them sum to 1.", **values))


def _records(
    value: Value, own: list[Key], most: int, homes: Mapping[str, Sequence[Place]]
) -> Iterator[tuple[Value, dict[str, Any]]]:
    ids = set[str]()
    for item in value.items() if own and not value.absent else ():
        read = {key.name: key_value(key, item, homes.get(key.name, ())) for key in own}
        if read["id"] in ids:
            item.get("id").refuse(tr("unique within its list"))
        if len(ids) == most:
            value.refuse(tr("a list of at most {n}", n=most))
        ids.add(read["id"])
        yield item, read
