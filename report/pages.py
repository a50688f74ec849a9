"""What the report says, in order. The template only lays it out."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from qgis.core import QgsCoordinateTransformContext

from ..layers.parsing.cells import clock_text
from ..layers.results.costs import describe_dearest, describe_rule, township_table
from ..layers.results.result import Result
from ..layers.results.timetables import Duty, duties_of
from ..layers.results.verdict import DAYS_A_YEAR, comparisons, money_lines
from ..runtime.feedback import Host
from ..solver import Progress
from ..solver.language import amount, tr
from ..solver.model.figures import RouteFigures
from ..solver.studies import answers
from ..solver.studies.running import run_study
from ..solver.studies.study import KINDS, SUBSIDY, Study
from ..solver.studies.tables import study_table
from ..solver.text.summary import (
    describe_confidence,
    describe_ending,
    describe_fleet,
    describe_risk,
    describe_service,
    describe_strains,
    money,
)
from ..solver.text.tabular import Cell, Table
from . import charts, content
from .figures import Chart, can_draw, describe_lack, render
from .maps import WIDTH_MM, Maps
from .timeline import Timeline

MOST_LISTED = 8  # stations named in the decision
LONG_ROUTE = 20  # stops; more are listed in two columns
CHART_MM, COST_MAP_MM = 72, 125
BARS_A_PAGE = 44
LETTERS_A_LINE = 88


@dataclass
class Section:
    """Its parts are shown in this order."""

    title: str
    lead: list[str] = field(default_factory=list)
    alerts: list[str] = field(default_factory=list)
    figures: list[tuple[str, str]] = field(default_factory=list)
    picture: bytes = b""
    height_mm: float = 0
    table: Table | None = None
    has_total: bool = False
    is_dense: bool = False
    remarks: list[str] = field(default_factory=list)
    new_page: bool = False


def sections(result: Result, title: str, transforms: QgsCoordinateTransformContext, host: Host) -> list[Section]:
    maps = Maps(result, transforms)
    found = [_decision(result, title, maps), *_figures(result, maps)]
    studies = dict(result.studies)
    if result.basis.has_income and result.basis.has_subsidy and not result.evaluation.faults:
        studies.setdefault(SUBSIDY, run_study(SUBSIDY, result.problem, result.plan, {}))
    found += [study_section(studies[kind]) for kind in KINDS if kind in studies]
    found += _basis(result)
    if result.days > 1 or result.plan.by_carrier:
        table = content.timetables(result)
        found.append(Section(table.title, table=_in_two_columns(table), is_dense=True, new_page=True))
    duties = duties_of(result)
    for done, duty in enumerate(duties):
        host.check_cancel()
        host.report(Progress("reporting", (1 + done) / (2 + len(duties))))
        found.append(_driver_sheet(result, duty, maps))
    return found


def _decision(result: Result, title: str, maps: Maps) -> Section:
    totals, plan = result.evaluation.totals, result.plan
    names = [station.name or station.id for station in result.problem.stations if station.id in plan.stations]
    listed = tr(", ").join(name[:30] for name in names[:MOST_LISTED]) + ("…" if len(names) > MOST_LISTED else "")
    counts = {"count": len(names), "candidates": len(result.problem.stations), "names": listed}
    if plan.is_today:
        decision = tr("Today, {count} stations are in use: {names}.", **counts)
    else:
        decision = tr("Open {count} of the {candidates} candidate stations: {names}.", **counts)
    decision += " " + tr(
        "Trucks: {trucks}. Vans: {vans}. They serve {villages} villages and move {kg} kg a day.",
        trucks=len(plan.trucks),
        vans=len(plan.vans),
        villages=amount(len(result.served.villages)),
        kg=amount(round(totals.freight)),
    )
    figures = [(tr("Cost a day"), totals.cost)]
    if result.basis.has_income:
        figures.append((tr("Profit without subsidy"), totals.income - totals.cost))
    if result.basis.has_income and result.basis.has_subsidy:
        figures += [(tr("Subsidy a day"), totals.subsidy), (tr("Profit with subsidy"), totals.profit)]
    else:
        figures.append((tr("Cost a year"), totals.cost * DAYS_A_YEAR))
        figures += [(tr("Cost a tonne"), 1000 * totals.cost / totals.freight)] if totals.freight else []
    lead = [
        *comparisons(result),
        " ".join([decision, *describe_fleet(result.evaluation), *describe_service(plan, result.evaluation)]),
        *money_lines(result),
    ]
    alerts = [*result.alerts, *result.caveats]
    height_mm = max(
        211 - sum(1.5 + 5.2 * _lines(text) for text in lead) - sum(4 + 5 * _lines(text) for text in alerts), 90
    )
    return Section(
        title or tr("Rural logistics plan"),
        lead,
        alerts,
        [(label, ("−¥" if value < -0.005 else "¥") + money(abs(value))) for label, value in figures],
        maps.overview(height_mm),
        height_mm,
        remarks=[tr("Reported on {date}. Money is for the average day.", date=datetime.date.today().isoformat())],
    )


def _lines(text: str) -> int:
    """How many it takes on the page. A Chinese character is as wide as two letters."""
    return math.ceil(sum(1 + (ord(letter) > 0x2E80) for letter in text) / LETTERS_A_LINE)


def _figures(result: Result, maps: Maps) -> Iterator[Section]:
    costs, stations, routes, risks = (
        table(result) for table in (content.costs, content.stations, content.stated_routes, content.risk)
    )
    yield Section(costs.title, table=costs, has_total=True, new_page=True)
    yield Section(stations.title, table=stations)
    townships = township_table(result)
    yield Section(
        tr("What each village costs"), describe_dearest(result), picture=maps.costs(COST_MAP_MM), height_mm=COST_MAP_MM
    )
    yield Section(townships.title, table=townships, has_total=True, remarks=[describe_rule(result)])
    yield from _vehicles(result)
    shares = [tr("T is a truck and V a van. A van's cost includes its share of rent, and its window penalties.")]
    if result.days > 1:
        shares.append(tr("Money is each trip's part of the average day's."))
    if len(result.vehicles) < len(result.driver_of):
        shares.append(tr("A vehicle's trips share its fixed and hourly cost by their durations."))
    yield Section(routes.title, table=routes, has_total=True, remarks=shares)
    if risk := result.plan.risk:
        remarks = [describe_confidence(risk.total, risk.draws)] if risk.total.probability.value else []
        yield Section(
            risks.title,
            [describe_risk(risk), *describe_strains(risk)],
            table=risks if risks.rows else None,
            remarks=remarks,
        )


def _vehicles(result: Result) -> Iterator[Section]:
    """In the paper's model a vehicle is a route, and needs no table of its own."""
    if result.problem.fleet_keys and result.vehicles:
        fleet, days = content.fleet(result), content.vehicles(result)
        yield Section(fleet.title, table=fleet)
        fill = tr("Fill is the mean of its trips' peak loads, as a share of its capacity.")
        yield Section(days.title, table=days, is_dense=True, remarks=[fill])
    timeline, duties = Timeline(result), duties_of(result)
    key = tr("A block is a trip. A thin line is reloading, and a pale part is waiting for a time window.")
    for first in range(0, len(duties), BARS_A_PAGE):
        picture, height_mm = timeline.picture(duties[first : first + BARS_A_PAGE])
        remarks = [key] if result.problem.fleet_keys else []
        yield Section(tr("The working day"), picture=picture, height_mm=height_mm, remarks=remarks)


def with_chart(section: Section, chart: Chart) -> Section:
    if not can_draw():
        return replace(section, remarks=[*section.remarks, describe_lack()])
    return replace(section, picture=render(chart, (WIDTH_MM / 25.4, CHART_MM / 25.4)).png, height_mm=CHART_MM)


def study_section(study: Study) -> Section:
    table = study_table(study)
    section = Section(table.title, [answers.answer(study)], table=table, remarks=answers.remarks(study))
    return with_chart(section, charts.of_study(study))


def _basis(result: Result) -> Iterator[Section]:
    if (unserved := content.unserved(result)).rows:
        yield Section(unserved.title, table=unserved)
    if result.warnings:
        yield Section(tr("Warnings and notes on the data"), result.warnings)
    table = content.assumptions(result)
    rows: list[list[Cell]] = [
        [label, " ".join(filter(None, ["" if value is None else f"{value:,.10g}", str(unit or "")]))]
        for label, value, unit in table.rows
    ]
    remarks = [describe_ending(result.plan.run)] if result.plan.run else []
    yield Section(table.title, table=_in_two_columns(Table("", table.header[:2], rows)), is_dense=True, remarks=remarks)


def _driver_sheet(result: Result, duty: Duty, maps: Maps) -> Section:
    """A vehicle's day. Its stops are numbered right through, as on its map."""
    kind, day, label = duty
    header, stops = [tr("Trip"), *content.stops_of(result, kind, day.routes[0]).header], list[list[Cell]]()
    for trip, route in enumerate(day.routes, 1):
        for row, call in zip(content.stops_of(result, kind, route).rows, route.calls):
            name = result.stops[kind][call.id].name or call.id  # a driver goes by names; codes would double the lines
            stops.append([trip if len(day.routes) > 1 else None, len(stops) + 1, name, *row[2:]])
    is_long = len(stops) > LONG_ROUTE
    shown = [column for column in range(len(header) - is_long) if any(row[column] is not None for row in stops)]
    rows: list[list[Cell]] = [
        [f"{cell:,.1f}" if isinstance(cell := row[column], float) else cell for column in shown] for row in stops
    ]
    table = Table("", [header[column] for column in shown], rows)
    table = _in_two_columns(table) if is_long else table
    lead = [_describe_trip(result, kind, route) for route in day.routes]
    if len(lead) > 1:
        trips = enumerate(zip(day.routes, lead), 1)
        lead = [f"{tr('Trip {number} ({route})', number=n, route=route.name)} · {text}" for n, (route, text) in trips]
    lead[-1] += " " + tr("“kg on” is the room kept for the pickup.")
    height_mm = min(max(233 - 7 * len(lead) - 5 * len(table.rows), 70), 150)
    picture = maps.day(kind, day, height_mm)
    return Section(label, lead, picture=picture, height_mm=height_mm, table=table, is_dense=True, new_page=True)


def _describe_trip(result: Result, kind: str, route: RouteFigures) -> str:
    leaves, returns = (clock_text(result.start + route.departure + minutes) for minutes in (0, route.minutes))
    return tr(
        "Leave {home} at {leaves} with {kg} kg; back at {returns} after {km} km.",
        home=result.homes[kind][route.home].label,
        leaves=leaves,
        kg=amount(round(sum(call.delivery for call in route.calls), 1)),
        returns=returns,
        km=amount(round(route.km, 1)),
    )


def _in_two_columns(table: Table) -> Table:
    half = math.ceil(len(table.rows) / 2)
    blank: list[Cell] = [None] * len(table.header)
    return Table("", 2 * table.header, [a + b for a, b in zip(table.rows[:half], [*table.rows[half:], blank])])
