"""From the input layers to a problem in longitude and latitude. The dock, Processing and "Check data" all use this."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ...solver import Cdc, Fleet, Line, Problem, Station, Village
from ...solver.language import amount, listed, tr
from ...solver.model.keys import version_for
from ...solver.model.limits import MOST_ON_ROADS
from ...solver.model.problem import CANDIDATE, EXCLUDED, REQUIRED
from ...solver.roads.edits import RoadEdit
from ...solver.roads.lines import Lines
from ..parsing.cells import folded, is_empty, text_of
from ..parsing.vocabulary import meanings, plain
from ..positions import Mark, Point
from ..results.namesakes import renaming_on_earth
from .declared.columns import (
    CDC,
    DEMAND,
    LINES,
    PLACES,
    ROADS,
    TDS,
    TRUCK_TYPES,
    UNUSED,
    VAN_TYPES,
    VSP,
    line_role,
    road_role,
    roles,
    type_roles,
)
from .declared.findings import DOUBTFUL, FAULT, LIKELY_WRONG, Finding
from .declared.option_values import datum_of, fleet_of, settings_of, start_of, year_of
from .declared.options import Values
from .demand.firms import with_firms
from .demand.freight import demands
from .demand.gathering import Gatherer
from .lines.drawn_lines import drawn_lines
from .lines.line_reader import read_lines
from .lines.plausibility import check_lines
from .lines.village_names import VillageNames
from .places.empty_rows import leave_out_centres
from .places.investments import check_investments, with_investments
from .places.people import people
from .places.plausibility import check_plausibility
from .places.service_rules import allowed_types, note_one_way_vans, own_stations, with_yards
from .places.time_windows import time_windows
from .places.unread import unread_rows
from .places.visits import read_visits
from .places.volumes import with_densities
from .positions.coordinates import locate
from .positions.outliers import find_strays
from .roads.road_reader import check_near, read_roads
from .sheets.leftovers import note_leftovers
from .sheets.quantities import amounts
from .sheets.sheet import Row, Sheet
from .sheets.sheet_reader import read_sheet
from .sheets.sources import Source
from .sites.candidates import add_marked, fill_candidates, like_the_others
from .sites.centre import set_centre
from .sites.marks import empty_sheet
from .sites.townships import find_townships, note_townships
from .sites.unplaced import note_shared_spots, settle_unplaced
from .today.stop_lists import read_stop_list
from .vehicles.figures import Setting
from .vehicles.plausibility import check_fleets
from .vehicles.type_reader import read_types

STATUS_OF = {"in use": CANDIDATE, "shut": EXCLUDED, CANDIDATE: CANDIDATE, REQUIRED: REQUIRED, EXCLUDED: EXCLUDED}


@dataclass(frozen=True)
class Inputs:
    """`sources` go by role, `expressions` by column and `values` by option. `crs` is for layers that have none.

    `given` are the options that the planner has entered, and `statuses` those of stations that were set on the map.
    `centre` serves where no layer holds the centres. Where none holds the stations, they are suggested, but for those
    whose ids are `struck`. `added` are further candidates. `kept` are suggested in any case: by id,
    each with its position where that is known.
    """

    sources: Mapping[str, Source]
    expressions: Mapping[str, str]
    values: Values
    transforms: QgsCoordinateTransformContext = field(default_factory=QgsCoordinateTransformContext)
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    given: frozenset[str] = frozenset()
    statuses: Mapping[str, str] = field(default_factory=dict)
    centre: Mark | None = None
    added: tuple[Mark, ...] = ()
    struck: tuple[str, ...] = ()
    kept: Mapping[str, Point | None] = field(default_factory=dict)
    road_edits: tuple[RoadEdit, ...] = ()
    line_names: Mapping[str, list[str]] = field(default_factory=dict)  # as a `Sheet` has them, of a result's lines


@dataclass(frozen=True)
class Reading:
    """The problem has a place for each row of the layers, and perhaps yards. With faults it means nothing."""

    sheets: Mapping[str, Sheet]
    problem: Problem
    roads: Lines | None

    @property
    def findings(self) -> list[Finding]:
        """A fault keeps the ids, since the planner may have to type one."""
        found = (finding for sheet in self.sheets.values() for finding in sheet.findings)
        return [each if each.level == FAULT else replace(each, text=self.renamed(each.text)) for each in found]

    @cached_property
    def townships(self) -> dict[str, str]:
        """By the id of each village that has one."""
        return {row.id: row.township for row in self.sheets[VSP].rows if row.township}

    @cached_property
    def renamed(self) -> Callable[[str], str]:
        """Gives a text with villages of one name called as the result will call them."""
        return renaming_on_earth(self.problem, self.townships)


def read_places(inputs: Inputs, check_cancel: Callable[[], None], is_today: bool = False) -> dict[str, Sheet]:
    sources, sheets = {key: source for key, source in inputs.sources.items() if key in PLACES}, {}
    second = inputs.sources.get(DEMAND)
    gatherer = Gatherer(second, inputs.expressions, inputs.values, inputs.crs, inputs.transforms, check_cancel)
    table = None
    for role in roles():
        if source := sources.get(role.key):
            is_shared = (
                bool(source.identity) and [each.identity for each in sources.values()].count(source.identity) > 1
            )
            expressions = gatherer.own_expressions(source)
            sheet = sheets[role.key] = read_sheet(role, source, expressions, check_cancel, is_shared=is_shared)
            if role.key == VSP:
                read_stop_list(sheets, inputs.expressions, is_today)
            sheet.convert_by(inputs.values)
            table = gatherer.gather(sheet) if role.key == VSP else table
            locate(sheet, inputs.crs, inputs.transforms, datum_of(inputs.values))
    leave_out_centres(sheets[VSP])
    find_strays(list(sheets.values()), inputs.values["TRUCK_RANGE"], inputs.transforms)
    find_townships(sheets[VSP], is_refused=inputs.expressions.get("TOWNSHIP", "").strip() == UNUSED)
    note_townships(sheets[VSP])
    settle_unplaced(sheets, inputs.values["MISSING_POSITIONS"], ROADS in inputs.sources)
    return sheets | ({DEMAND: table} if table else {})


def read_inputs(
    inputs: Inputs, check_cancel: Callable[[], None], is_today: bool = False, skips_roads: bool = False
) -> Reading:
    """In today's network, a line may be named in place of a village's station. Skipping the roads saves time."""
    sheets, values = read_places(inputs, check_cancel, is_today), inputs.values
    sheets = {role.key: empty_sheet(role) for role in roles()} | sheets
    if CDC not in inputs.sources:
        set_centre(sheets, inputs.centre, inputs.expressions)
    elif inputs.centre:
        sheets[CDC].note(tr("the layer was used, and not the point that is given too."))
    cdcs = with_investments(sheets[CDC], [Cdc(*_place(row)) for row in sheets[CDC].rows])
    villages = _villages(sheets[VSP], cdcs, values)
    setting = Setting(values, heaviest_kg=max((village.delivery for village in villages), default=0.0))
    trucks = _fleet(inputs, sheets, TRUCK_TYPES, replace(setting, homes=cdcs), check_cancel)
    roads = _roads(inputs, sheets, trucks, check_cancel) if ROADS in inputs.sources and not skips_roads else None
    if inputs.road_edits and ROADS not in inputs.sources:
        text = tr(
            "Roads were closed, slowed or joined on the map, but no layer is chosen as “Roads”. Nothing was changed."
        )
        sheets[VSP].caveat(text, LIKELY_WRONG)
    if TDS not in inputs.sources:
        homeless_vans = _fleet(inputs, {}, VAN_TYPES, replace(setting, homes=()), check_cancel)
        county = Problem(cdcs, (), villages, trucks, homeless_vans, settings_of(values))
        fill_candidates(sheets, inputs, county, roads, check_cancel)
    stations = with_investments(sheets[TDS], stations_of(sheets[TDS]))
    if TDS in inputs.sources:
        stations += like_the_others(sheets[TDS], add_marked(sheets, inputs.added), stations)
    stations = with_yards(sheets[TDS], cdcs, stations) if values["YARDS"] else stations
    stations = tuple(replace(station, status=inputs.statuses.get(station.id, station.status)) for station in stations)
    if lacking := sorted(inputs.statuses.keys() - {station.id for station in stations}):
        sheets[TDS].note(
            tr("these were set on the map, but are no longer in the layer: {names}.", names=listed(lacking))
        )
    vans = _fleet(inputs, sheets, VAN_TYPES, replace(setting, homes=stations), check_cancel)
    villages = _served_villages(sheets[VSP], villages, vans, values)
    problem = Problem(cdcs, stations, villages, trucks, vans, settings_of(values))
    if LINES in inputs.sources:
        problem = replace(problem, lines=_lines(inputs, sheets, problem, check_cancel))
        check_lines(sheets[LINES], problem.lines, values["CURRENCY"])
    elif inputs.line_names:
        sheets[LINES] = replace(empty_sheet(line_role()), line_names=dict(inputs.line_names))
    problem = _with_own_stations(sheets[VSP], problem, sheets.get(LINES) if is_today else None)
    note_one_way_vans(sheets[VSP], problem)
    problem = with_densities(sheets, problem, values)
    if version_for(problem) >= 3:  # in an earlier version, no cost depends on it
        problem = replace(problem, settings=replace(problem.settings, days_a_year=year_of(values)))
    problem = with_firms(sheets[VSP], problem)
    check_investments(sheets, problem)
    check_fleets(sheets, {TRUCK_TYPES: trucks, VAN_TYPES: vans}, values["CURRENCY"])
    check_plausibility(sheets, problem)
    note_shared_spots(sheets[VSP], problem.villages)
    for sheet in sheets.values():
        note_leftovers(sheet)
    return Reading(sheets, problem, roads)


def _fleet(
    inputs: Inputs, sheets: dict[str, Sheet], key: str, setting: Setting, check_cancel: Callable[[], None]
) -> Fleet:
    """The trucks or the vans, with the types of the table `key`, which is added to the `sheets`."""
    fleet = fleet_of(inputs.values, "TRUCK" if key == TRUCK_TYPES else "VAN")
    if key in inputs.sources:
        role = next(role for role in type_roles() if role.key == key)
        sheets[key], types = read_types(role, inputs.sources, setting, inputs.given, check_cancel)
        fleet = replace(fleet, types=types)
    return fleet


def _with_own_stations(sheet: Sheet, problem: Problem, lines: Sheet | None) -> Problem:
    own = own_stations(sheet, problem.stations, lambda text: bool(lines and lines.lines_called(text)))
    villages = (replace(village, station=own.get(row)) for row, village in zip(sheet.rows, problem.villages))
    return replace(problem, villages=tuple(villages))


def _served_villages(sheet: Sheet, villages: tuple[Village, ...], vans: Fleet, values: Values) -> tuple[Village, ...]:
    """The villages, with who may serve each and when."""
    allowed = allowed_types(sheet, vans.types)
    service = read_visits(sheet, villages, values), amounts(sheet, "CARRIER_COST"), people(sheet)
    villages = tuple(
        replace(
            village,
            van_types=allowed.get(row),
            visits=visits.least,
            carrier_cost=price,
            on_days=visits.on_days,
            people=heads,
        )
        for row, village, visits, price, heads in zip(sheet.rows, villages, *service)
    )
    if free := [village.label for village in villages if village.carrier_cost == 0]:
        sheet.note(
            tr(
                "a carrier's price of 0 means that it is free, as for {names}. Where there is no carrier, leave it "
                "empty.",
                names=listed(free, 3),
            )
        )
    return villages


def _lines(
    inputs: Inputs, sheets: dict[str, Sheet], problem: Problem, check_cancel: Callable[[], None]
) -> tuple[Line, ...]:
    sheet = sheets[LINES] = read_sheet(line_role(), inputs.sources[LINES], inputs.expressions, check_cancel)
    sheet.convert_by(inputs.values)
    if not (sheet.rows and problem.cdcs and problem.villages):
        return ()
    names = VillageNames(sheets[VSP], unread_rows(sheets, inputs.values, inputs.transforms, check_cancel))
    shapes = drawn_lines(sheet, inputs.crs, inputs.transforms)
    return read_lines(sheet, problem, names, shapes, inputs.values["LINE_DISTANCE"], check_cancel)


def _roads(inputs: Inputs, sheets: dict[str, Sheet], trucks: Fleet, check_cancel: Callable[[], None]) -> Lines | None:
    sheet = sheets[ROADS] = read_sheet(road_role(), inputs.sources[ROADS], inputs.expressions, check_cancel)
    places = [sheets[key] for key in PLACES if key in sheets]
    lines = read_roads(sheet, places, inputs.values, trucks, inputs.crs, inputs.transforms, check_cancel)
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
    is_layer = sheet.has_layer and sheet.rows
    if is_layer and "RENT" not in sheet.columns:
        sheet.note_on_money(tr("no field holds their rent, so all were taken to be free."), weight=DOUBTFUL)
    if is_layer and "CAPACITY" not in sheet.columns:
        sheet.note(tr("no field holds their capacity, so it was taken to have no limit."))
    figures = amounts(sheet, "RENT", "0"), amounts(sheet, "CAPACITY", tr("no limit")), _statuses(sheet)
    return tuple(Station(*_place(row), rent or 0.0, kg, status) for row, rent, kg, status in zip(sheet.rows, *figures))


def _statuses(sheet: Sheet) -> list[str]:
    """Each station's status. A station that exists need not be kept, so that is only noted."""
    statuses, guessed = [], defaultdict(set)
    for row in sheet.rows:
        cell = row.cells.get("STATUS")
        meaning = CANDIDATE if is_empty(cell) else meanings("statuses").get(plain(cell))
        if meaning is None:
            sheet.refuse(row, "STATUS", tr("empty, “candidate”, “required” or “excluded”"))
        guessed[meaning].add(text_of(cell))
        statuses.append(STATUS_OF[meaning or CANDIDATE])
    if words := listed(sorted(guessed["in use"])):
        sheet.note(
            tr(
                "stations marked {words} are candidates, which the plan may close. To keep one, write “required”.",
                words=words,
            )
        )
    if words := listed(sorted(guessed["shut"])):
        sheet.note(tr("stations marked {words} were excluded.", words=words))
    return statuses


def _villages(sheet: Sheet, cdcs: tuple[Cdc, ...], values: Values) -> tuple[Village, ...]:
    if not sheet.rows:
        return ()
    called = defaultdict(set)  # a spreadsheet may have dropped a code's leading zeros
    for cdc in cdcs:
        for word in (cdc.name, cdc.id, cdc.id.lstrip("0")):
            called[folded(word)].add(cdc.id)
    villages, windows = [], time_windows(sheet, start_of(values))
    figures = zip(sheet.rows, *demands(sheet, values), windows, amounts(sheet, "SERVICE", amount(values["STAY"])))
    for row, delivery, pickup, window, service in figures:
        named = "" if is_empty(row.cells.get("VILLAGE_CDC")) else text_of(row.cells["VILLAGE_CDC"])
        meant = called.get(folded(named)) or called.get(folded(named).lstrip("0"), set())
        owner = (next(iter(meant)) if len(meant) == 1 else named) if named else None
        villages.append(
            Village(*_place(row), delivery, pickup, window, values["STAY"] if service is None else service, owner)
        )
    return tuple(villages)
