"""The decision paper's tables. Their money is for a year, and they have only the columns that say something."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from ....layers.results.bus_lines import start_of
from ....layers.results.costs import costs_and_total, stations_of, township_costs, township_table, unit_cost_label
from ....layers.results.result import Result
from ....solver.checks.village_costs import freight_of
from ....solver.language import amount, bracketed, tr
from ....solver.model.figures import VehicleFigures
from ....solver.model.keys import FLEETS
from ....solver.model.problem import REQUIRED
from ....solver.text.room import Fill
from ....solver.text.summary import large_money
from ....solver.text.tabular import Cell, Rough, Table, rough
from ...layout.blocks import without_zero_columns


def _yearly(result: Result, daily: float) -> str:
    return large_money(daily * result.days_a_year)


def _freight(result: Result, kg: float) -> Rough:
    return Rough(kg / (result.parcel_kg or 1))


def _freight_label(result: Result) -> str:
    return tr("Parcels a day") if result.parcel_kg else tr("kg a day")


def stations(result: Result) -> Table:
    kg, evaluation = freight_of(result.served), result.evaluation
    station_of = stations_of(result)
    rent, rows = result.running.totals.rent, list[list[Cell]]()
    lines = Counter(each.line.station for each in evaluation.lines if each.line.station is not None)
    for station in (each for each in result.problem.stations if evaluation.stations[each.id].open):
        figures, vans, name = (
            evaluation.stations[station.id],
            result.based["van"].get(station.id),
            result.name_of(station),
        )
        if station.yard_of is not None:
            name = bracketed(name, tr("the centre's yard"))
        elif station.status == REQUIRED and not result.plan.is_today:
            name = bracketed(name, tr("required"))
        rows.append(
            [
                name,
                figures.villages,
                figures.vans,
                lines[station.id] if lines else None,
                _freight(result, math.fsum(kg[village] for village, home in station_of.items() if home == station.id)),
                rough(result.use_of(station)),
                result.clock(min(van.departure for van in vans)) if vans else None,
                _yearly(result, station.rent) if rent else None,
            ]
        )
    freight = math.fsum(map(kg.__getitem__, station_of))
    total: list[Cell] = [
        len(station_of),
        len(result.plan.vans),
        sum(lines.values()) or None,
        _freight(result, freight),
        None,
        None,
        _yearly(result, rent) if rent else None,
    ]
    header = [tr("Station"), tr("Villages that it serves"), tr("Its vans"), tr("Its lines"), _freight_label(result)]
    header += [tr("Use of capacity, %"), tr("Vans leave"), tr("Rent, ¥ a year")]
    return without_zero_columns(Table("", header, [*rows, [tr("Total"), *total]]))


def fleet(result: Result) -> Table:
    """A row for each type at each centre and station."""
    are_bought = any(asset.part in FLEETS for asset in result.investments)

    def figures(days: Sequence[VehicleFigures], is_total: bool = False) -> list[Cell]:
        fill = Fill(None, None) if is_total else Fill.of_days(days)
        running = math.fsum(map(result.running_cost, days))
        return [
            len({day.label for day in days}),
            None if is_total else rough(days[0].kind.capacity),
            sum(len(day.routes) for day in days),
            Rough(sum(day.km for day in days) / result.days),
            None if is_total else f"{max(day.minutes for day in days) / 60:.1f}",
            rough(fill.weight),
            rough(fill.volume),
            _yearly(result, running),
        ]

    groups, untyped = defaultdict(list), {"truck": tr("Truck"), "van": tr("Van")}
    for kind, day in result.vehicles:
        groups[kind, day.home, day.type].append(day)
    rows: list[list[Cell]] = [
        [result.name_of(result.homes[kind][home]), name or untyped[kind], *figures(days)]
        for (kind, home, name), days in sorted(groups.items(), key=lambda group: group[0][:2])
    ]
    rows.append([tr("Total"), None, *figures([day for _, day in result.vehicles], is_total=True)])
    trips = tr("Trips a day") if result.days == 1 else tr("Trips in {days} days", days=result.days)
    trips = tr("Trips a week") if result.is_week else trips
    header = [tr("Home"), tr("Type"), tr("Number"), tr("Payload, kg"), trips, tr("km a day"), tr("Longest day, h")]
    header += [tr("Fill by weight, %") if result.has_volume else tr("Fill, %"), tr("Fill by volume, %")]
    header += [tr("To run, ¥ a year") if are_bought else tr("Cost, ¥ a year")]
    return without_zero_columns(Table("", header, rows))


def lines(result: Result) -> Table:
    """A row for each line in use."""
    rows: list[dict[str, Cell]] = []
    for figures in result.evaluation.lines:
        line = figures.line
        row: dict[str, Cell] = {
            tr("Bus or post line"): line.id,
            tr("From"): result.name_of(start_of(result, line)),
            tr("Villages that it serves"): len(figures.villages),
            tr("Load, kg"): Rough(figures.peak_load),
            tr("Capacity, kg"): tr("no limit") if line.capacity is None else amount(line.capacity),
        }
        if result.has_volume:
            row[tr("Load, m³")] = float(figures.peak_volume)
            row[tr("Load space, m³")] = tr("no limit") if line.volume is None else float(line.volume)
            row[tr("Binds first")] = Fill.of(figures, line).binding_label
        rows.append(row | {tr("Cost, ¥ a year"): _yearly(result, figures.cost)})
    total: dict[str, Cell] = {
        tr("Bus or post line"): tr("Total"),
        tr("Villages that it serves"): len(result.plan.riders),
        tr("Cost, ¥ a year"): _yearly(result, result.evaluation.totals.lines),
    }
    return without_zero_columns(Table.of("", [*rows, total]))


def costs(result: Result) -> Table:
    totals = result.evaluation.totals
    parcels = result.parcels(totals.freight)
    rows: list[list[Cell]] = [
        [
            name,
            _yearly(result, cost),
            float(cost),
            f"{100 * cost / (totals.cost or 1):.1f}",
            1000 * cost / totals.freight if totals.freight else None,
            cost / parcels if parcels else None,
        ]
        for name, cost in costs_and_total(result).items()
        if cost or name == tr("Total cost")
    ]
    header = [
        tr("Item"),
        tr("Cost, ¥ a year"),
        tr("Cost, ¥ a day"),
        tr("Share, %"),
        tr("Cost, ¥ a tonne"),
        tr("Cost, ¥ a parcel"),
    ]
    return without_zero_columns(Table("", header, rows))


def townships(result: Result) -> Table:
    rows: list[list[Cell]] = [
        [
            each.name,
            each.villages,
            _freight(result, each.freight),
            _yearly(result, each.cost),
            each.unit_cost,
            _yearly(result, each.shortfall) if result.basis.has_income else None,
        ]
        for each in township_costs(result)
    ]
    daily = township_table(result)
    header = [daily.header[0], tr("Villages that it serves"), _freight_label(result), tr("Cost, ¥ a year")]
    header += [tr("Unit cost, {unit}", unit=unit_cost_label(result)), tr("Shortfall, ¥ a year")]
    return without_zero_columns(Table(daily.title, header, rows))
