"""Each village's time window, from two fields or from one."""

from __future__ import annotations

from ....solver.language import tr
from ...parsing.cells import clock_minutes, clock_ranges, is_empty
from ...parsing.vocabulary import plain, words
from ..declared.columns import columns
from ..sheets.sheet import Row, Sheet

OPEN_END = 7 * 24 * 60.0  # the end of a window that has only a start
MIDNIGHT = 24 * 60


def time_windows(sheet: Sheet, start: float) -> list[tuple[float, float] | None]:
    """In minutes after the trucks leave at `start`."""
    _take_opening_hours(sheet)
    if broken := next((row for row in sheet.rows if len(clock_ranges(row.cells.get("WINDOW"))) > 1), None):
        note = tr(
            "a window with a break, as in {place}, was read from its first start to its last end.", place=broken.label
        )
        sheet.note(note, broken)
    return [_window(sheet, row, start) for row in sheet.rows]


def _is_any_time(cell: object) -> bool:
    return is_empty(cell) or plain(cell).replace(" ", "") in words("any time")


def _take_opening_hours(sheet: Sheet) -> None:
    """In a list of outlets, 服务时间 is not how long a van stays but when the outlet is open."""
    cells = [cell for row in sheet.rows if not _is_any_time(cell := row.cells.get("SERVICE"))]
    hours = [cell for cell in cells if clock_ranges(cell) and not plain(cell).replace("-", "").isdigit()]
    if 2 * len(hours) <= len(cells):
        return
    name, is_free = sheet.mapping.pop("SERVICE"), sheet.columns.keys().isdisjoint(("WINDOW", "EARLIEST", "LATEST"))
    del sheet.columns["SERVICE"]
    for row in sheet.rows:
        cell = row.cells.pop("SERVICE", None)
        row.cells |= {"WINDOW": cell} if is_free else {}
    if is_free:
        sheet.columns["WINDOW"], sheet.mapping["WINDOW"] = next(c for c in columns() if c.key == "WINDOW"), name
        sheet.note(
            tr("“{field}” holds times of day, so it was read as the time window and not as the stay.", field=name)
        )
    else:
        sheet.note(tr("“{field}” holds times of day, so it was not used as the stay.", field=name))


def _window(sheet: Sheet, row: Row, start: float) -> tuple[float, float] | None:
    ranges = clock_ranges(row.cells.get("WINDOW"))
    if not ranges and not _is_any_time(row.cells.get("WINDOW")):
        sheet.refuse(row, "WINDOW", tr("two times of day such as 08:30-12:00"))
    ends = []
    for key, in_one in zip(("EARLIEST", "LATEST"), (ranges[0][0], ranges[-1][1]) if ranges else (None, None)):
        minute = clock_minutes(row.cells.get(key))
        if minute is None and not _is_any_time(row.cells.get(key)):
            sheet.refuse(row, key, tr("a time of day such as 08:30"))
        minute = in_one if minute is None else minute
        minute = MIDNIGHT if minute == 0 and key == "LATEST" else minute
        ends.append(None if minute is None else minute - start)
    earliest, latest = ends
    if latest is None:
        return None if earliest is None else (earliest, OPEN_END)
    return min(0.0, latest) if earliest is None else earliest, latest
