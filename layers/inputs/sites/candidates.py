"""The candidate stations that no layer holds: those that are suggested, and those that are added on the map."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from statistics import median
from typing import TYPE_CHECKING

import numpy as np

from ....solver import PlanningError, Problem, Station
from ....solver.language import amount, listed, tr
from ....solver.model.problem import Place
from ....solver.roads.lines import Lines
from ...parsing.vocabulary import plain
from ...positions import Mark, Point
from ..declared.columns import CDC, LINES, TDS, UNUSED, VSP, columns, line_role, today_columns
from ..declared.findings import ASSUMED
from ..declared.option_values import road_settings_of
from ..places.place_names import PlaceNames
from ..places.service_rules import rows_by_text
from ..positions.outliers import km_between
from ..sheets.quantities import amounts
from ..sheets.sheet import SUGGESTED, Row, Sheet
from ..sheets.sheet_reader import read_column, read_sheet
from .distances import Distances, by_road, straight
from .hosts import Hosts
from .marks import add_mark, add_row, empty_sheet, fill_alike, nearest
from .suggestion import needs_of, suggest

if TYPE_CHECKING:
    from ..reader import Inputs

_COUNTY_CENTRE = re.compile(r".*县(?:城|级)?(?:.{0,4}(?:中心|仓|物流园|直送|直投))?|county (?:cent(?:re|er)|depot)|cdc")


def fill_candidates(
    sheets: Mapping[str, Sheet], inputs: Inputs, county: Problem, roads: Lines | None, check_cancel: Callable[[], None]
) -> None:
    """Fill the stations' empty sheet. `county` is the problem without its stations."""
    sheet, villages = sheets[TDS], sheets[VSP]
    sheet.convert_by(inputs.values)

    def measure(points: list[Point]) -> Distances:
        if roads:
            centres = [row.point for row in sheets[CDC].rows if row.point]
            try:
                if (
                    found := by_road(
                        points, centres, roads, road_settings_of(inputs.values, inputs.road_edits), check_cancel
                    )
                ).may_host.any():
                    return found
            except PlanningError:  # the run meets the same trouble, and reports it
                pass
            sheet.note(tr("no village could be reached on the roads, so candidates were suggested by straight lines."))
        return straight(points, county.settings.detour)

    if any(row.point and not row.stands_in for row in villages.rows):
        needs = needs_of(county.villages, _capacity(sheet, inputs), county.trucks, county.vans, county.settings)
        hosts = Hosts(villages, county.villages, measure, _beyond_trucks(villages, county, bool(roads)))
        sites, guessed = suggest(
            hosts, needs, _named(sheets, inputs, check_cancel), {**dict.fromkeys(inputs.statuses), **inputs.kept}
        )
        for id_, host in sites.items():
            if host.point and id_ not in inputs.struck:
                add_row(sheet, id_, host.name or host.id, host.point, SUGGESTED).township = host.township
        _note_suggested(sheet, {id_: host for id_, host in guessed.items() if id_ not in inputs.struck})
        if not (sheet.rows or inputs.added or inputs.values["YARDS"]):
            sheet.fault(tr("every suggested candidate has been struck. Bring one back, or add one on the map."))
    add_marked(sheets, inputs.added)
    fill_alike(sheet, inputs.expressions)
    if sheet.rows and "RENT" not in sheet.columns:
        label = next(column.label for column in columns() if column.key == "RENT")
        sheet.note(tr("“{setting}” (RENT) is not entered, so all were taken to be free.", setting=label))


def _beyond_trucks(villages: Sheet, county: Problem, has_roads: bool) -> set[Row]:
    """The villages that lie far from the rest, and that no truck can get to and back from."""
    centres = np.array([(cdc.x, cdc.y) for cdc in county.cdcs])
    day_km = max(min(k.range or np.inf, (k.shift or np.inf) * k.speed / 60) for k in county.trucks.vehicles)
    reach = day_km / 2 / (1.0 if has_roads else county.settings.detour)
    return {row for row in villages.remote if len(centres) and km_between(centres, row.point).min() > reach}


def _capacity(sheet: Sheet, inputs: Inputs) -> float | None:
    """The kg that each candidate handles, read before there are any."""
    trial = empty_sheet(sheet.role)
    trial.convert_by(inputs.values)
    add_row(trial, "", "", (0, 0), SUGGESTED)
    fill_alike(trial, inputs.expressions)
    return amounts(trial, "CAPACITY")[0]


def _named(sheets: Mapping[str, Sheet], inputs: Inputs, check_cancel: Callable[[], None]) -> dict[str, list[Row]]:
    """The villages of each station that the table names and the map lacks.

    Today's stations count in a plan too, so that it may keep them. A name of the centre gets the village nearest to it.
    """
    sheet, column, key = sheets[VSP], today_columns()[0], "VILLAGE_STATION"
    field = inputs.expressions.get(column.key, "").strip() or column.detect(sheet.names) or UNUSED
    if key not in sheet.columns and field not in (UNUSED, sheet.mapping.get("TOWNSHIP")):
        key = column.key
        read_column(replace(sheet, columns={}, mapping={}, used=set(), remarks=[], refused=Counter()), column, field)
    marked = PlaceNames([Place(mark.name, 0, 0) for mark in inputs.added if mark.name])
    named = {text: rows for text, rows in rows_by_text(sheet, key).items() if not marked.meant_by(text)}
    if named and LINES in inputs.sources:
        lines = read_sheet(line_role(), inputs.sources[LINES], inputs.expressions, check_cancel).rows
        words = {plain(row.cells.get(key)).replace(" ", "") for row in lines for key in ("LINES_NAME", "LINES_ID")}
        named = {text: rows for text, rows in named.items() if plain(text).replace(" ", "") not in words}
    centres = [row for row in sheets[CDC].rows if row.point]
    for text in named:
        meant = [row for row in centres if plain(text) in (plain(row.name), plain(row.id))]
        meant = meant or (centres if _COUNTY_CENTRE.fullmatch(plain(text)) else [])
        if len(meant) == 1 and meant[0].point:
            named[text] = [row for row in [nearest(sheet.rows, meant[0].point)[0]] if row]
    return named


def _note_suggested(sheet: Sheet, guessed: Mapping[str, Row]) -> None:
    if sheet.rows:
        text = tr(
            "no layer is given, so {count} villages were suggested as candidates: {names}.",
            count=amount(len(sheet.rows)),
            names=listed((row.label for row in sheet.rows), 40),
        )
        sheet.note(text)
    if guessed:
        pairs = (f"{text} → {host.name or host.id}" for text, host in guessed.items())
        text = tr(
            "the table names these stations without a position, so each was put at a village: {names}.",
            names=listed(pairs, 40),
        )
        sheet.note(text)


def add_marked(sheets: Mapping[str, Sheet], marks: Sequence[Mark]) -> list[Row]:
    """A mark that is at no village is named by its position, so that its id outlasts changes to the others."""
    rows = []
    for mark in marks:
        nameless = tr("Site at {x}, {y}", x=f"{mark.lon:.3f}", y=f"{mark.lat:.3f}")
        rows.append(add_mark(sheets[TDS], mark, nameless, sheets[VSP].rows, sheets[VSP]))
    return [row for row in rows if row]


def like_the_others(sheet: Sheet, rows: Sequence[Row], others: Sequence[Station]) -> tuple[Station, ...]:
    """The stations of rows that were added to a layer's. Each has the median of its figures."""
    if not (rows and others):
        return ()
    rent = median(station.rent for station in others)
    limits = [station.capacity for station in others if station.capacity is not None]
    capacity = median(limits) if 2 * len(limits) > len(others) else None
    typical = sorted(others, key=lambda station: station.investment)[len(others) // 2]
    text = tr(
        "Added on the map, with the layer's typical rent of ¥{rent} a day, capacity and investment: {names}.",
        rent=amount(rent),
        names=listed((row.name for row in rows), 5),
    )
    sheet.caveat(text, ASSUMED)
    return tuple(
        Station(row.id, *row.point, row.name, rent, capacity, investment=typical.investment, life=typical.life)
        for row in rows
        if row.point
    )
