"""A line's room and fee where they are given for one run, and the runs a day that make them a day's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ....solver.language import amount, bracketed, listed, tr
from ...parsing.cells import is_empty, text_of
from ...parsing.units import names_a_run, parse_name
from ..declared.field_names import BY_THE_RUN, fields_for
from ..declared.findings import ASSUMED
from ..sheets.column_units import is_headed_by_the_run
from ..sheets.quantities import amounts
from ..sheets.sheet import Row, Sheet

KEY = "LINE_RUNS"


class Runs:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._by_the_run = {key: rows for key in BY_THE_RUN if (rows := self._rows_by_the_run(key))}
        counts = amounts(sheet, KEY) if self._by_the_run else []
        self.given = {row: count for row, count in zip(sheet.rows, counts) if count is not None}
        self._counts: dict[str, float | None] = {}  # of the lines that have a figure by the run

    def _rows_by_the_run(self, key: str) -> set[Row]:
        if key not in self.sheet.columns:
            return set()
        is_headed = is_headed_by_the_run(self.sheet, self.sheet.columns[key])
        cells = ((row, cell) for row in self.sheet.rows if not is_empty(cell := row.cells.get(key)))
        return {row for row, cell in cells if is_headed or names_a_run(text_of(cell))}

    def daily(
        self, key: str, line: str, rows: Iterable[Row], values: Mapping[Row, float], count: float | None
    ) -> dict[Row, float]:
        """A column's figures in the rows of a line that runs `count` times a day, or once if that is not known."""
        own = {row: values[row] for row in rows if row in values}
        for row in own.keys() & self._by_the_run.get(key, set()):
            own[row] *= 1 if count is None else count
            self._counts[line] = count
        return own

    def report(self) -> list[str]:
        """Returns the fields that it has accounted for."""
        sheet = self.sheet
        fields = listed(f"“{sheet.mapping[key]}”" for key in self._by_the_run)
        if counted := {line: count for line, count in self._counts.items() if count is not None}:
            text = tr(
                "figures for one run ({fields}) were multiplied by the runs a day in “{runs}”: {names}.",
                fields=fields,
                runs=sheet.mapping[KEY],
                names=listed((bracketed(line, f"× {amount(count)}") for line, count in counted.items()), 6),
            )
            sheet.note(text)
            self._note_daily_figures()
        if rare := [line for line, count in counted.items() if 0 < count < 1]:
            text = tr(
                "{names} run less than once a day, but were planned as daily, with a day's share of room and fee.",
                names=listed(rare, 4),
            )
            sheet.note(text, weight=ASSUMED)
        if lacking := [line for line in self._counts if line not in counted]:
            text = tr(
                "figures are for one run ({fields}), and one run a day was assumed for {names}. "
                "If there are more, give “Runs a day” a field in Preview.",
                fields=fields,
                names=listed(lacking, 4),
            )
            sheet.note(text, weight=ASSUMED)
        return self._note_unused()

    def _note_daily_figures(self) -> None:
        """Beside figures for one run, one that names no period may be meant so too."""
        sheet = self.sheet
        others = (sheet.mapping[key] for key in BY_THE_RUN if key in sheet.columns and key not in self._by_the_run)
        if unclear := [f"“{field}”" for field in others if field in sheet.names and not parse_name(field).unit.days]:
            text = tr(
                "these were read as a whole day's, and not multiplied by the runs: {fields}. "
                "If one is for a run, write “per run” in its heading.",
                fields=listed(unclear),
            )
            sheet.note(text, weight=ASSUMED)

    def _note_unused(self) -> list[str]:
        sheet = self.sheet
        free = [name for name in sheet.names if name not in sheet.used]
        unused = fields_for("LINE_DAYS", free)
        if not self._by_the_run and KEY in sheet.columns:
            unused.insert(0, sheet.mapping[KEY])
        for field in unused:
            text = tr(
                "“{field}” was not used. Each line was taken to run daily, with its limits and fee for the whole day.",
                field=field,
            )
            sheet.note(text, weight=ASSUMED)
        return unused
