"""Who lives in each village. It changes no plan, so a cell that cannot be read stops none."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ....solver.language import amount, tr
from ....solver.model.limits import LARGEST
from ...parsing.units import PERSONS
from ..sheets.quantities import amounts
from ..sheets.sheet import Sheet


def people(sheet: Sheet) -> list[float | None]:
    if "PEOPLE" not in sheet.columns:
        return [None] * len(sheet.rows)
    spare = replace(sheet, remarks=[], refused=Counter())
    counts, field = amounts(spare, "PEOPLE"), sheet.mapping["PEOPLE"]
    if not sheet.measures["PEOPLE"] <= {"", *PERSONS}:
        sheet.note(tr("“{field}” is not in people, so the people served are not counted.", field=field))
        return [None] * len(sheet.rows)
    counts = [count if count is not None and 0 <= count <= LARGEST else None for count in counts]
    if lacking := [row for row, count in zip(sheet.rows, counts) if count is None]:
        text = tr(
            "“{field}” gives no number of people in {count} of {rows} rows, such as {place}. They are not counted.",
            field=field,
            count=amount(len(lacking)),
            rows=amount(len(counts)),
            place=lacking[0].label,
        )
        sheet.note(text, lacking[0])
    return counts
