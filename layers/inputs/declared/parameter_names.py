"""Some messages follow a control's label with its name in Processing, which a planner elsewhere is not shown."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from ....solver.language import tr
from .columns import columns, layer_roles, today_columns, type_roles
from .options import options

#: Results of earlier releases also have a name that ends a sentence without a label before it.
_NAMED = re.compile(r"(?P<label>“[^“”]+”)?\s?[(（](?P<key>[A-Za-z_]+)[)）](?(label)|(?<=[A-Z].)(?=[.。]))")


@cache
def _parameters() -> frozenset[str]:
    keys = [option.key for option in options()] + [column.key for column in (*columns(), *today_columns())]
    keys += [role.key for role in (*layer_roles(), *type_roles())]
    return frozenset([*keys, "CRS", "PYTHON", "CDC_POINT"])


def named_parameters(message: str) -> dict[str, str]:
    """The parameter of each label, in its quotes, that is followed by one."""
    named = {found["label"]: found["key"].upper() for found in _NAMED.finditer(message) if found["label"]}
    return {label: key for label, key in named.items() if key in _parameters()}


def without_parameters(message: str) -> str:
    return _NAMED.sub(lambda each: (each["label"] or "") if each["key"].upper() in _parameters() else each[0], message)


def for_processing(message: str) -> str:
    """The message for Processing, which has parameters where the dock has its page Service."""
    return message.replace(tr("under Service"), tr("in the parameters"))


def preview_hint(messages: Iterable[str]) -> str:
    """What stands in for Preview in Processing; empty unless one of the messages sends the planner there."""
    text = tr(
        "Preview is in the plugin's dock. Its “Copy for Processing” gives the text to enter here, under “how to read”."
    )
    return text if any(tr("Preview") in message for message in messages) else ""
