"""How each look of a cell is written in a workbook."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from ...solver.language import is_chinese
from ..ledger.sheets import GENERAL, Cell, Look

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
FIRST_OWN_FORMAT = 164  # lower numbers are built in
NO_LINE, RULED, BOXED = range(3)
DARK = "1F3864"


class Style(NamedTuple):
    """Colours are RGB."""

    font: str = ""
    colour: str = "000000"
    fill: str = ""
    border: int = RULED
    size: int = 10


STYLES = {
    Look.PLAIN: Style(border=NO_LINE),
    Look.TITLE: Style("<b/>", DARK, border=NO_LINE, size=14),
    Look.NOTICE: Style(border=NO_LINE),
    Look.HEADING: Style("<b/>", "FFFFFF", DARK),
    Look.SECTION: Style("<b/>", DARK, "DDE5F2"),
    Look.ITEM: Style(),
    Look.INPUT: Style("", "0000FF", "FFF9C4", BOXED),
    Look.TOTAL: Style("<b/>"),
    Look.ASIDE: Style(colour="595959"),
    Look.LINK: Style("<u/>", "0563C1", border=NO_LINE),
}
ALARM = '<font><b/><color rgb="FFC00000"/></font><fill><patternFill><bgColor rgb="FFFFC7CE"/></patternFill></fill>'


class Styles:
    """Numbers the cells' formats in the order in which they are met."""

    def __init__(self) -> None:
        self._numbers = {(Look.PLAIN, GENERAL, "general", False): 0}

    def number_of(self, cell: Cell) -> int:
        """Text that begins like a formula is marked, so that it stays text when somebody edits it."""
        is_marked = isinstance(cell.content, str) and cell.content.lstrip().startswith(("=", "+", "-", "@"))
        alignment = "general" if cell.format == GENERAL else "right"
        if cell.format == GENERAL and isinstance(cell.value, str):
            alignment = "left"  # and indented, to stand clear of the number before it
        return self._numbers.setdefault((cell.look, cell.format, alignment, is_marked), len(self._numbers))

    def xml(self) -> str:
        looks, face = list(STYLES), "宋体" if is_chinese() else "Arial"
        forms = list(dict.fromkeys(form for _, form, _, _ in self._numbers if form != GENERAL))
        ids = {GENERAL: 0} | {form: FIRST_OWN_FORMAT + number for number, form in enumerate(forms)}
        fonts = [
            f'<font>{each.font}<sz val="{each.size}"/><color rgb="FF{each.colour}"/><name val="{face}"/></font>'
            for each in STYLES.values()
        ]
        colours = [each.fill for each in STYLES.values() if each.fill]
        fills = [f'<fill><patternFill patternType="{reserved}"/></fill>' for reserved in ("none", "gray125")]
        fills += [
            f'<fill><patternFill patternType="solid"><fgColor rgb="FF{c}"/></patternFill></fill>' for c in colours
        ]
        formats = []
        for look, form, alignment, is_marked in self._numbers:
            style = STYLES[look]
            fill = colours.index(style.fill) + 2 if style.fill else 0
            place = "top" if look == Look.PLAIN else "center"
            formats.append(
                f'<xf numFmtId="{ids[form]}" fontId="{looks.index(look)}" fillId="{fill}" borderId="{style.border}" '
                f'xfId="0" quotePrefix="{is_marked:d}" applyNumberFormat="1" applyFont="1" applyFill="1" '
                f'applyBorder="1" applyAlignment="1"><alignment horizontal="{alignment}" vertical="{place}" '
                f'wrapText="{look != Look.SECTION:d}" indent="{alignment == "left":d}"/></xf>'
            )
        borders = [_border(()), _border(("bottom",), "D9D9D9"), _border(("left", "right", "top", "bottom"), "7F7F7F")]
        groups = {
            "numFmts": [f'<numFmt numFmtId="{ids[form]}" formatCode="{escape(form)}"/>' for form in forms],
            "fonts": fonts,
            "fills": fills,
            "borders": borders,
            "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
            "cellXfs": formats,
            "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
            "dxfs": [f"<dxf>{ALARM}</dxf>"],
        }
        body = "".join(f'<{tag} count="{len(own)}">{"".join(own)}</{tag}>' for tag, own in groups.items() if own)
        return f"<styleSheet {MAIN}>{body}</styleSheet>"


def _border(sides: tuple[str, ...], colour: str = "") -> str:
    lines = (
        f'<{side} style="thin"><color rgb="FF{colour}"/></{side}>' if side in sides else f"<{side}/>"
        for side in ("left", "right", "top", "bottom", "diagonal")
    )
    return f"<border>{''.join(lines)}</border>"
