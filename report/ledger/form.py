"""What the sheets of costs and of the cash flow have in common: their top, and the check against the plan."""

from __future__ import annotations

from collections.abc import Sequence

from ...solver.language import tr
from .formulas import Formula, Operand, either, is_number, least, most, rounded, span
from .sheets import MONEY, Cell, Look, Row

SLACK = 0.5  # money a year, by which a stored plan's rounded times and loads may move a total
TOP_ROWS = 4  # the title, the warning, the state and the headings


def where_set(cell: Cell, formula: Operand) -> Operand:
    """The formula, which reads "not set" while the cell that it needs has no number."""
    return formula if is_number(cell).value else either(is_number(cell), formula, tr("not set"))


def against_plan(figure: Cell, own: float | None) -> tuple[Cell, Cell]:
    """The plan's own figure, and the difference. Both are empty where the plan has none."""
    if own is None:
        return Cell(), Cell()
    stored = Cell(own, Look.ASIDE, MONEY)
    difference = Cell(rounded(figure - stored, 2), Look.ASIDE, MONEY)
    difference.alarm = most(difference, -difference) > SLACK
    return stored, difference


def has_moved(differences: Sequence[Cell]) -> Formula:
    """Whether any in this column is more than the slack."""
    return most(most(span(differences)), -least(span(differences))) > SLACK


def top(title: str, warning: str, is_changed: Formula, headings: Row, spread: int) -> list[Row]:
    changed = tr("CHANGED: these are no longer the plan's figures.")
    state = Cell(
        either(is_changed, changed, tr("Unchanged: these are the plan's figures.")), Look.TOTAL, spreads=spread
    )
    state.alarm = Formula((*state.formula.parts, '="', changed, '"'), False)
    return [
        [Cell(title, Look.TITLE, spreads=spread)],
        [Cell(warning, Look.NOTICE, spreads=spread)],
        [state],
        headings,
    ]


def fitted(widths: Sequence[int], rows: Sequence[Row]) -> list[int]:
    """These widths, or wider where a number needs it. It may grow tenfold before it shows as ###."""
    needed = list(widths)
    for row in rows:
        for column, cell in enumerate(row):
            if cell and isinstance(cell.value, (int, float)):
                needed[column] = max(needed[column], len(f"{10 * cell.value:,.2f}") + 1)
    return needed


def section(title: str, columns: int) -> list[Cell]:
    return [Cell(title, Look.SECTION), *(Cell(look=Look.SECTION) for _ in range(columns - 1))]


def remarks(texts: Sequence[str], spread: int) -> list[Row]:
    return [[Cell(text, Look.ASIDE, spreads=spread)] for text in texts]
