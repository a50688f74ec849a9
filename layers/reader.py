"""From the three layers' sheets to a problem in longitude and latitude."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from ..solver import Cdc, InputError, Pickup, Problem, Station, Village
from ..solver.language import tr
from ..solver.limits import check_size
from ..solver.model import CANDIDATE, EXCLUDED, REQUIRED
from .cells import clock_minutes, text_of
from .columns import CDC, TDS, VSP
from .options import Values, fleet_of, settings_of, start_of
from .sheet import Row, Sheet

OPEN_END = 7 * 24 * 60.0  # the end of a window that has only a start
STATUS_WORDS = {
    **dict.fromkeys(("", CANDIDATE, "候选", "备选"), CANDIDATE),
    **dict.fromkeys((REQUIRED, "必选", "必须"), REQUIRED),
    **dict.fromkeys((EXCLUDED, "排除", "禁用"), EXCLUDED),
}


def build_problem(sheets: Mapping[str, Sheet], values: Values) -> tuple[Problem, list[str]]:
    """The problem and notes on what was assumed. Raises `InputError` with every fault of every layer."""
    cdcs = tuple(Cdc(row.id, *row.point, row.name) for row in sheets[CDC].rows)
    stations, villages = stations_of(sheets[TDS]), _villages(sheets[VSP], cdcs, start_of(values))
    if faults := [fault for sheet in sheets.values() for fault in sheet.faults]:
        raise InputError(faults)
    check_size(len(cdcs), len(stations), len(villages))
    problem = Problem(cdcs, stations, villages, fleet_of(values, "TRUCK"), fleet_of(values, "VAN"), settings_of(values))
    return problem, [note for sheet in sheets.values() for note in sheet.notes]


def stations_of(sheet: Sheet) -> tuple[Station, ...]:
    if "RENT" not in sheet.columns:
        sheet.note(tr("no field holds their rent, so all were taken to be free."))
    if "CAPACITY" not in sheet.columns:
        sheet.note(tr("no field holds their capacity, so it was taken to have no limit."))
    stations = []
    for row, rent, capacity in zip(sheet.rows, sheet.amounts("RENT", "0"), sheet.amounts("CAPACITY", tr("no limit"))):
        status = STATUS_WORDS.get(text_of(row.cells.get("STATUS")).casefold())
        if status is None:
            sheet.refuse(row, "STATUS", tr("empty, “candidate”, “required” or “excluded”"))
        stations.append(Station(row.id, *row.point, row.name, rent or 0.0, capacity, status or CANDIDATE))
    return tuple(stations)


def _villages(sheet: Sheet, cdcs: tuple[Cdc, ...], start: float) -> tuple[Village, ...]:
    if "DELIVERY" not in sheet.columns and not sheet.faults:
        sheet.fault(
            tr('no field holds the delivery. Choose one, or enter kg or a formula such as "population" * 0.05.')
        )
    namesakes = Counter(cdc.name for cdc in cdcs)
    cdc_ids = {cdc.name: cdc.id for cdc in cdcs if namesakes[cdc.name] == 1} | {cdc.id: cdc.id for cdc in cdcs}
    villages = []
    for row, delivery, pickup, service in zip(
        sheet.rows, sheet.amounts("DELIVERY", "0"), _pickups(sheet), sheet.amounts("SERVICE", "0")
    ):
        named = text_of(row.cells.get("VILLAGE_CDC"))
        cdc = cdc_ids.get(named, named) if named else None
        window = _window(sheet, row, start)
        villages.append(Village(row.id, *row.point, row.name, delivery or 0.0, pickup, window, service or 0.0, cdc))
    return tuple(villages)


def _pickups(sheet: Sheet) -> list[Pickup]:
    """A missing end of a triangle is its likely value; a missing likely value lies midway between the ends."""
    used = [key in sheet.columns for key in ("PICKUP_LOW", "PICKUP_LIKELY", "PICKUP_HIGH")]
    if not any(used):
        sheet.note(tr("no field holds pickups, so there are none."))
    elif not used[1]:
        sheet.note(tr("no field holds the likely pickup, so the mean of low and high was used."))
    elif not all(used):
        sheet.note(tr("no field holds the low or the high pickup, so the likely pickup stands in for it."))
    pickups = []
    for low, likely, high in zip(
        sheet.amounts("PICKUP_LOW", tr("the likely pickup")),
        sheet.amounts("PICKUP_LIKELY", tr("the mean of low and high, or else 0,")),
        sheet.amounts("PICKUP_HIGH", tr("the likely pickup")),
    ):
        ends = [kg for kg in (low, high) if kg is not None]
        middle = sum(ends) / max(len(ends), 1) if likely is None else likely
        pickups.append(Pickup(middle if low is None else low, middle, middle if high is None else high))
    return pickups


def _window(sheet: Sheet, row: Row, start: float) -> tuple[float, float] | None:
    """Times of day become minutes after the trucks leave."""
    ends = []
    for key in ("EARLIEST", "LATEST"):
        minute = clock_minutes(row.cells.get(key))
        if minute is None and text_of(row.cells.get(key)):
            sheet.refuse(row, key, tr("a time of day such as 08:30"))
        ends.append(None if minute is None else minute - start)
    earliest, latest = ends
    if latest is None:
        return None if earliest is None else (earliest, OPEN_END)
    return min(0.0, latest) if earliest is None else earliest, latest
