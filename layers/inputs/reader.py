"""From the input layers to a problem in longitude and latitude. The dock, Processing and "Check data" all use this."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ...solver import Cdc, Problem, Station, Village
from ...solver.language import amount, tr
from ...solver.model.limits import MOST_ON_ROADS
from ...solver.model.problem import CANDIDATE, EXCLUDED, REQUIRED
from ...solver.roads.lines import Lines
from ..parsing.cells import clock_minutes, folded, is_empty, text_of
from .columns import CDC, ROADS, TDS, TRUCK_TYPES, VAN_TYPES, VSP, road_role, roles, type_roles
from .coordinates import locate
from .demand import demands
from .findings import Finding
from .option_values import fleet_of, settings_of, start_of
from .options import Values
from .outliers import find_strays
from .road_reader import check_near, read_roads
from .service_rules import allowed_types, own_stations, with_yards
from .sheet import Row, Sheet
from .sheet_reader import read_sheet
from .sources import Source
from .vehicle_types import read_types

OPEN_END = 7 * 24 * 60.0  # the end of a window that has only a start
STATUS_WORDS = {
    **dict.fromkeys((CANDIDATE, "候选", "备选"), CANDIDATE),
    **dict.fromkeys((REQUIRED, "必选", "必须"), REQUIRED),
    **dict.fromkeys((EXCLUDED, "排除", "禁用"), EXCLUDED),
}


@dataclass(frozen=True)
class Inputs:
    """`sources` go by role, `expressions` by column and `values` by option. `crs` is for layers that have none."""

    sources: Mapping[str, Source]
    expressions: Mapping[str, str]
    values: Values
    transforms: QgsCoordinateTransformContext = field(default_factory=QgsCoordinateTransformContext)
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)


@dataclass(frozen=True)
class Reading:
    """The problem has a place for each row of the layers, and perhaps yards. With faults it means nothing."""

    sheets: Mapping[str, Sheet]
    problem: Problem
    roads: Lines | None

    @property
    def findings(self) -> list[Finding]:
        return [finding for sheet in self.sheets.values() for finding in sheet.findings]


def read_places(inputs: Inputs, check_cancel: Callable[[], None]) -> dict[str, Sheet]:
    sheets = {
        role.key: read_sheet(role, inputs.sources[role.key], inputs.expressions, check_cancel)
        for role in roles()
        if role.key in inputs.sources
    }
    for sheet in sheets.values():
        locate(sheet, inputs.crs, inputs.transforms)
    find_strays(list(sheets.values()), inputs.values["TRUCK_RANGE"], inputs.transforms)
    return sheets


def read_inputs(inputs: Inputs, check_cancel: Callable[[], None]) -> Reading:
    sheets, values = read_places(inputs, check_cancel), inputs.values
    cdcs = tuple(Cdc(*_place(row)) for row in sheets[CDC].rows)
    stations = stations_of(sheets[TDS])
    stations = with_yards(sheets[TDS], cdcs, stations) if values["YARDS"] else stations
    fleets = {TRUCK_TYPES: fleet_of(values, "TRUCK"), VAN_TYPES: fleet_of(values, "VAN")}
    for role in type_roles():
        if source := inputs.sources.get(role.key):
            homes = cdcs if role.key == TRUCK_TYPES else stations
            sheets[role.key], types = read_types(role, source, homes, values, check_cancel)
            fleets[role.key] = replace(fleets[role.key], types=types)
    own, allowed = own_stations(sheets[VSP], stations), allowed_types(sheets[VSP], fleets[VAN_TYPES].types)
    villages = tuple(
        replace(village, station=own.get(row), van_types=allowed.get(row))
        for row, village in zip(sheets[VSP].rows, _villages(sheets[VSP], cdcs, values))
    )
    roads = _roads(inputs, sheets, check_cancel) if ROADS in inputs.sources else None
    return Reading(
        sheets, Problem(cdcs, stations, villages, fleets[TRUCK_TYPES], fleets[VAN_TYPES], settings_of(values)), roads
    )


def _roads(inputs: Inputs, sheets: dict[str, Sheet], check_cancel: Callable[[], None]) -> Lines | None:
    sheet = sheets[ROADS] = read_sheet(road_role(), inputs.sources[ROADS], inputs.expressions, check_cancel)
    lines = read_roads(sheet, inputs.values["ROAD_FOOTWAYS"], inputs.crs, inputs.transforms, check_cancel)
    if lines and (points := sorted(row.point for row in sheets[VSP].rows if row.point)):
        check_near(sheet, lines, points[len(points) // 2])
    if len(sheets[TDS].rows) + len(sheets[VSP].rows) > MOST_ON_ROADS:
        most = amount(MOST_ON_ROADS)
        sheet.fault(
            tr("at most {most} villages and stations can be planned on roads. Plan the area in parts.", most=most)
        )
    return lines


def _place(row: Row) -> tuple[str, float, float, str]:
    x, y = row.point or (0.0, 0.0)
    return row.id, x, y, row.name


def stations_of(sheet: Sheet) -> tuple[Station, ...]:
    if sheet.rows and "RENT" not in sheet.columns:
        sheet.note(tr("no field holds their rent, so all were taken to be free."))
    if sheet.rows and "CAPACITY" not in sheet.columns:
        sheet.note(tr("no field holds their capacity, so it was taken to have no limit."))
    stations = []
    for row, rent, capacity in zip(sheet.rows, sheet.amounts("RENT", "0"), sheet.amounts("CAPACITY", tr("no limit"))):
        cell = row.cells.get("STATUS")
        status = CANDIDATE if is_empty(cell) else STATUS_WORDS.get(folded(cell))
        if status is None:
            sheet.refuse(row, "STATUS", tr("empty, “candidate”, “required” or “excluded”"))
        stations.append(Station(*_place(row), rent or 0.0, capacity, status or CANDIDATE))
    return tuple(stations)


def _villages(sheet: Sheet, cdcs: tuple[Cdc, ...], values: Values) -> tuple[Village, ...]:
    if not sheet.rows:
        return ()
    called = defaultdict(set)  # a spreadsheet may have dropped a code's leading zeros
    for cdc in cdcs:
        for word in (cdc.name, cdc.id, cdc.id.lstrip("0")):
            called[folded(word)].add(cdc.id)
    villages, start = [], start_of(values)
    for row, delivery, pickup, service in zip(sheet.rows, *demands(sheet, values), sheet.amounts("SERVICE", "0")):
        named = "" if is_empty(row.cells.get("VILLAGE_CDC")) else text_of(row.cells["VILLAGE_CDC"])
        meant = called.get(folded(named)) or called.get(folded(named).lstrip("0"), set())
        owner = (next(iter(meant)) if len(meant) == 1 else named) if named else None
        villages.append(Village(*_place(row), delivery, pickup, _window(sheet, row, start), service or 0.0, owner))
    return tuple(villages)


def _window(sheet: Sheet, row: Row, start: float) -> tuple[float, float] | None:
    """Times of day become minutes after the trucks leave."""
    ends = []
    for key in ("EARLIEST", "LATEST"):
        minute = clock_minutes(row.cells.get(key))
        if minute is None and not is_empty(row.cells.get(key)):
            sheet.refuse(row, key, tr("a time of day such as 08:30"))
        minute = 24 * 60 if minute == 0 and key == "LATEST" else minute
        ends.append(None if minute is None else minute - start)
    earliest, latest = ends
    if latest is None:
        return None if earliest is None else (earliest, OPEN_END)
    return min(0.0, latest) if earliest is None else earliest, latest
