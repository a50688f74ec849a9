"""A study's terms as options, for the dock and Processing."""

from __future__ import annotations

from ..layers.inputs.declared.options import Option
from ..solver.formats.documents import Json
from ..solver.studies.kind import Term


def term_option(term: Term, group: str) -> Option:
    limits: Json = {"least": term.least, "most": term.most, "decimals": 1 if isinstance(term.default, float) else 0}
    return Option(term.name.upper(), group, term.label, term.help, term.default, term.unit, zero=term.zero, **limits)
