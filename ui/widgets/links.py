"""Turns what a message says about a control into a link to that control.

Messages are plain text, since the command and Processing show them too. So a control is known by its label in “curly
quotes”, or by one of a few phrases of the solver.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import escape

from ...layers.inputs.declared.columns import TYPE_TABLES, centre_label, columns, layer_roles, today_columns, type_roles
from ...layers.inputs.declared.options import FLEETS, PARCELS, options
from ...layers.inputs.declared.parameter_names import named_parameters, without_parameters
from ...solver.language import labelled, tr
from .basics import paragraphs

PREVIEW = "preview:"  # before a role, in a link to its preview
GAP = "gap:"  # before a longitude and latitude, in a link to a gap in the roads
SERVICE_PAGE, CHECK, UPDATE = "SERVICE_PAGE", "CHECK", "UPDATE"
FORGET_CANDIDATES, FORGET_ROAD_EDITS = "FORGET_CANDIDATES", "FORGET_ROAD_EDITS"
LEAVE_OUT = "LEAVE_OUT_UNSERVABLE"
Span = tuple[int, int, str]  # of a message, with the link's target


def link(target: str, text: str) -> str:
    return f'<a href="{target}">{escape(text)}</a>'


def fleet_phrases() -> dict[str, str]:
    """The solver's words for a key of a vehicle. Which fleet is meant is said before them, or in them."""
    return {
        tr("van capacity"): "CAPACITY",
        tr("truck capacity"): "CAPACITY",
        tr("Raise its capacity"): "CAPACITY",
        tr("its load space"): "VOLUME",
        tr("their range"): "RANGE",
        tr("their shift"): "SHIFT",
        tr("let it be back"): "BACK_BY",
        tr("let vans go farther"): "RANGE",
        tr("Let one of them return"): "RETURNS",
        tr("too few vehicles"): "COUNT",
        tr("the types' counts"): "COUNT",
    }


def phrases() -> dict[str, str]:
    """The solver's words for other settings. It also serves problem files, which have no labels."""
    return {
        tr("the radius"): "RADIUS",
        tr("the safety"): "SAFETY",
        tr("Allow more time"): "SECONDS",
        tr("Let trucks share a station"): "SPLIT_TRUCKS",
        tr("let vans be late"): "WINDOWS",
        tr("as the method"): "METHOD",
        tr("under Service"): SERVICE_PAGE,
    }


class Linker:
    """Knows the controls' labels in the present language."""

    def __init__(self) -> None:
        own = [option for option in options() if option.group not in (*FLEETS, PARCELS)]
        self.roles = {role.short: role.key for role in (*layer_roles(), *type_roles())}
        self.labels = {column.label: column.key for column in (*today_columns(), *columns())}
        self.labels |= {role.label: role.key for role in (*layer_roles(), *type_roles())}
        self.labels |= {option.label: option.key for option in reversed(own)}
        self.labels |= {tr("CRS if missing"): "CRS", tr("Solver's Python"): "PYTHON", centre_label(): "CDC_POINT"}

    def paragraphs(self, messages: Sequence[str]) -> str:
        return paragraphs(messages, marked_up=self.linked)

    def linked(self, message: str) -> str:
        """The message as markup."""
        message, named = without_parameters(message), named_parameters(message)
        pieces, done = [], 0
        for start, end, target in sorted(self._spans(message, named)):
            if start >= done:
                pieces += [escape(message[done:start]), link(target, message[start:end])]
                done = end
        return "".join([*pieces, escape(message[done:])])

    def targets(self, message: str) -> set[str]:
        return {target for *_, target in self._spans(without_parameters(message), named_parameters(message))}

    def _spans(self, message: str, named: dict[str, str]) -> Iterator[Span]:
        for quoted in re.finditer(r"“([^“”]+)”", message):
            if key := named.get(quoted[0]) or self.labels.get(quoted[1]):
                yield *quoted.span(), key
        for phrase, key in phrases().items():
            yield from ((*found.span(), key) for found in re.finditer(re.escape(phrase), message))
        for phrase, key in fleet_phrases().items():
            for words in re.finditer(re.escape(phrase), message):
                before = message[: words.end()].casefold()
                fleet = "TRUCK" if before.rfind(tr("truck")) > before.rfind(tr("van")) else "VAN"
                yield *words.span(), f"{fleet}_{key}"
        where = re.search(r"([\d.]+)°([EW]) ([\d.]+)°([NS])", message)
        if where and (found := re.search(tr("join the gap"), message)):
            x, y = (f"{'-' if side in 'WS' else ''}{angle}" for angle, side in (where.group(1, 2), where.group(3, 4)))
            yield *found.span(), f"{GAP}{x},{y}"
        for short, role in self.roles.items():
            if message.startswith(labelled(short, "")):
                target = role if role in TYPE_TABLES else PREVIEW + role
                yield 0, len(short), target
                yield from ((*found.span(), PREVIEW + role) for found in re.finditer(tr("Preview"), message))

    def could_leave_out(self, messages: Sequence[str]) -> bool:
        """Whether villages were refused for a limit that the others keep."""
        limits = ("VAN_", "TRUCK_", "RADIUS", "ROAD_REACH", "WINDOWS")
        about_villages = (message for message in messages if message.startswith(labelled(tr("Villages"), "")))
        return any(key.startswith(limits) for message in about_villages for key in self.targets(message))
