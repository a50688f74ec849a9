"""Sections as one web page that needs no other file."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from pathlib import Path

from ...solver.language import tr
from ...solver.text.markup import fit_for_xml
from ..layout.blocks import WIDTH_MM, Picture, Section, numbers_of
from ..layout.fonts import families
from ..layout.typesetting import ALERT_SHADE, RULE, SHADE, SetTable, styles

TEMPLATE = Path(__file__).parents[2] / "resources" / "templates" / "report.html"
TALLEST_PICTURE_MM = 150


def html(sections: Sequence[Section]) -> bytes:
    from jinja2 import Environment

    template = Environment(autoescape=True, trim_blocks=True).from_string(TEMPLATE.read_text(encoding="utf-8"))
    page = template.render(
        sections=list(zip(sections, numbers_of(sections))),
        kind_of=lambda block: type(block).__name__,
        set_table=SetTable,
        source=_embedded,
        styles=styles(),
        language=tr("en"),
        fonts=", ".join(families()),
        width_mm=WIDTH_MM,
        colours={"shade": SHADE, "alert": ALERT_SHADE, "rule": RULE},
    )
    return fit_for_xml(page).encode()


def _embedded(picture: Picture) -> str:
    png = picture.draw(min(picture.most_mm, TALLEST_PICTURE_MM))
    return "data:image/png;base64," + base64.b64encode(png).decode()
