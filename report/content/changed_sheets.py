"""What is handed out after an update: which sheets to take back, and only those that have changed."""

from __future__ import annotations

from collections.abc import Iterator

from ...layers.results.result import Result
from ...solver import InputError
from ...solver.language import listed, tr
from ...solver.text.tabular import Table
from ...solver.updating.changes import ALL, NOTICED_MINUTES
from ..layout.blocks import ALERT, LINE, PART, REMARK, Grid, Section, paragraphs
from ..pictures.maps import Maps
from .driver_sheets import sheets
from .key_figures import alerts_of


def changed_sheets(result: Result, maps: Maps) -> Iterator[Section]:
    if (changes := result.changes) is None:
        raise InputError(tr("This plan is no update of another, so no sheets have changed. Choose all driver sheets."))
    replaced = [label for label in changes.reprinted if label not in changes.hired]
    lines = []
    if changes.withdrawn:
        lines.append(tr("Withdraw these vehicles' sheets: {names}.", names=listed(changes.withdrawn, ALL)))
    if replaced:
        lines.append(tr("Replace all these vehicles' sheets: {names}.", names=listed(replaced, ALL)))
    if changes.hired:
        lines.append(tr("These vehicles are new: {names}.", names=listed(changes.hired, ALL)))
    remark = tr(
        "All other sheets keep their stops and days, and their times to within {minutes} minutes. "
        "Their loads may differ.",
        minutes=NOTICED_MINUTES,
    )
    blocks = [*paragraphs(alerts_of(result), ALERT), *paragraphs(lines or [tr("No sheet has changed.")], LINE)]
    yield Section(tr("Sheets to take back and to hand out"), [*blocks, *paragraphs([remark], REMARK)], PART)
    if (villages := changes.village_table()).rows:
        yield Section(villages.title, [Grid(Table("", villages.header, villages.rows), is_dense=True)], PART)
    yield from sheets(result, maps, changes.reprinted)
