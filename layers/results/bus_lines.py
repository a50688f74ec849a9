"""The bus and post lines that a plan uses: where they start, how they are drawn, and their table."""

from __future__ import annotations

import numpy as np

from ...solver.language import listed, tr
from ...solver.model.figures import LineFigures
from ...solver.model.problem import Line, Matrix, Place
from ...solver.text.room import Fill
from ...solver.text.tabular import Cell, Rough, Table, rough
from .result import Result

BOW, POINTS = 0.12, 13  # of a link: how far it bends aside, as a share of its length, and its vertices


def start_of(result: Result, line: Line) -> Place:
    return result.homes["van"][line.station] if line.station is not None else result.homes["truck"][line.cdc or ""]


def links_of(result: Result) -> dict[str, list[Matrix]]:
    """By line, the longitudes and latitudes of an arc from its start to each village that it carries.

    A problem does not know a line's road, so these fan out and bend as no road does.
    """
    geography, links = result.geography, {}
    cdcs, stations = (
        dict(zip(result.homes["truck"], geography.cdcs)),
        dict(zip(result.homes["van"], geography.stations)),
    )
    villages, along = dict(zip(result.stops["van"], geography.villages)), np.linspace(0, 1, POINTS)[:, None]
    for figures in result.evaluation.lines:
        line = figures.line
        start = np.array((cdcs if line.station is None else stations)[start_of(result, line).id])
        ways = (np.array(villages[village]) - start for village in figures.villages)
        links[line.id] = [start + along * way + 4 * BOW * along * (1 - along) * [-way[1], way[0]] for way in ways]
    return links


def riders_of(result: Result, figures: LineFigures) -> str:
    names = [result.name_of(result.stops["van"][village]) for village in figures.villages]
    return listed(names, len(names))


def line_table(result: Result) -> Table:
    """A row for each line in use. Its load is that of its fuller direction."""
    rows: list[dict[str, Cell]] = []
    for figures in result.evaluation.lines:
        line, fill = figures.line, Fill.of(figures, figures.line)
        row: dict[str, Cell] = {
            tr("Bus or post line"): line.id,
            tr("From"): start_of(result, line).label,
            tr("Villages"): len(figures.villages),
            tr("Delivery, kg"): Rough(figures.delivery),
            tr("Planned pickup, kg"): Rough(figures.pickup),
            tr("Capacity, kg"): rough(line.capacity),
            tr("Fill by weight, %"): rough(fill.weight),
        }
        if result.parcel_kg:
            row[tr("Peak parcels")] = round(figures.peak_load / result.parcel_kg)
        if result.has_volume:
            row[tr("Peak m³")] = float(figures.peak_volume)
            row[tr("Load space, m³")] = line.volume and float(line.volume)
            row[tr("Fill by volume, %")] = rough(fill.volume)
            row[tr("Binds first")] = fill.binding_label
        rows.append(row | {tr("Cost a day"): float(figures.cost), tr("Its villages"): riders_of(result, figures)})
    return Table.of(tr("Bus and post lines"), rows)
