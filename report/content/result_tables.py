"""A result as tables, for the report, the workbook and the CSV files. Every figure comes from `evaluate`."""

from __future__ import annotations

from collections.abc import Iterator

from ...layers.inputs.places.time_windows import OPEN_END
from ...layers.results.caveats import decisive
from ...layers.results.costs import costs_and_total, townships_of
from ...layers.results.result import Result
from ...layers.results.timetables import timetable, visits_of
from ...solver.checks.village_costs import freight_of
from ...solver.checks.village_savings import marginal_costs
from ...solver.language import tr
from ...solver.model.figures import RouteFigures
from ...solver.text.summary import describe_frequency
from ...solver.text.tabular import Cell, Rough, Table, rough


def summary(result: Result) -> Table:
    """The day's totals. The last rows say what the figures rest on."""
    totals, plan, basis = result.evaluation.totals, result.plan, result.basis
    rows: list[list[Cell]] = [
        [tr("Open stations"), len(result.township_stations)],
        *([list[Cell]([tr("Centres' yards"), len(result.yards)])] if result.yards else []),
        [tr("Trucks"), len(plan.trucks)],
        [tr("Vans"), len(plan.vans)],
        [tr("Villages served"), len(result.served.villages)],
        [tr("Villages NOT served"), len(result.left_out)],
        [tr("Freight, kg"), totals.freight],
        *([list[Cell]([tr("Freight, parcels"), round(n)])] if (n := result.parcels(totals.freight)) else []),
        *(list[Cell]([name, float(cost)]) for name, cost in costs_and_total(result).items()),
        [tr("Income"), totals.income],
        [tr("Subsidy"), totals.subsidy],
        [tr("Profit without subsidy"), totals.income - totals.cost],
        [tr("Profit with subsidy"), totals.profit],
        [tr("Subsidy needed to break even"), totals.subsidy_needed],
    ]
    if not basis.has_income:
        rows.append([tr("No price was entered, so income, profit and the subsidy needed are only examples."), None])
    if totals.subsidy and not basis.has_subsidy:
        rows.append([tr("No subsidy was entered, so it and the profit with it are only examples."), None])
    rows += [[caveat.text, None] for caveat in decisive(result)]
    return Table(tr("Summary"), [tr("Item"), tr("A day")], rows)


def stated_summary(result: Result) -> Table:
    """The day's money, but none that rests on prices which the planner has not given."""
    totals, basis = result.evaluation.totals, result.basis
    figures = {tr("Total cost"): totals.cost}
    if basis.has_income:
        figures |= {tr("Income"): totals.income, tr("Profit without subsidy"): totals.income - totals.cost}
    if basis.has_income and basis.has_subsidy:
        figures |= {tr("Subsidy"): totals.subsidy, tr("Profit with subsidy"): totals.profit}
    return Table(tr("Money a day, ¥"), list(figures), [[*map(float, figures.values())]] if basis.has_income else [])


def _with_parcels(result: Result, table: Table, kg_columns: dict[int, str]) -> Table:
    """Where the planner counts parcels, each of these columns gets one with the given heading after it."""
    header, rows = list(table.header), [list(row) for row in table.rows]
    for column in sorted(kg_columns, reverse=True) if result.parcel_kg else ():
        header.insert(column + 1, kg_columns[column])
        for row in rows:
            row.insert(
                column + 1, round(kg / result.parcel_kg) if isinstance(kg := row[column], (int, float)) else None
            )
    return Table(table.title, header, rows)


def stations(result: Result) -> Table:
    rows: list[list[Cell]] = []
    for station in result.problem.stations:
        if (figures := result.evaluation.stations[station.id]).open:
            vans = result.based["van"].get(station.id)
            leave = result.clock(min(van.departure for van in vans)) if vans else None
            counts: list[Cell] = [figures.villages, figures.vans, Rough(figures.delivery), Rough(figures.pickup)]
            rows.append([station.label, float(station.rent), *counts, rough(result.use_of(station)), leave])
    header = [tr("Station"), tr("Rent"), tr("Villages"), tr("Vans"), tr("Delivery, kg"), tr("Planned pickup, kg")]
    table = Table(tr("Stations"), [*header, tr("Use of capacity, %"), tr("Vans leave")], rows)
    return _with_parcels(result, table, {4: tr("Delivery, parcels"), 5: tr("Planned pickup, parcels")})


def fleet(result: Result) -> Table:
    """How many vehicles of each type each centre and station has."""
    rows: list[list[Cell]] = []
    for kind, untyped in (("truck", tr("Trucks")), ("van", tr("Vans"))):
        for home, days in result.based[kind].items():
            for name in dict.fromkeys(day.type for day in days):
                own = [day for day in days if day.type == name]
                counts: list[Cell] = [
                    len({day.label for day in own}),
                    sum(len(day.routes) for day in own),
                    sum(day.km for day in own) / result.days,
                ]
                rows.append([result.homes[kind][home].label, name or untyped, *counts, sum(day.cost for day in own)])
    header = [
        tr("Home"),
        tr("Type"),
        tr("Vehicles"),
        tr("Trips a week") if result.days > 1 else tr("Trips"),
        tr("km a day") if result.days > 1 else tr("km"),
        tr("Vehicle cost"),
    ]
    return Table(tr("Vehicles by type"), header, rows)


def vehicles(result: Result) -> Table:
    rows: list[list[Cell]] = [
        [
            day.label,
            result.homes[kind][day.home].label,
            " ".join(route.name for route in day.routes),
            *(result.clock(minute) for minute in (day.departure, day.back)),
            Rough(day.minutes / 60),
            Rough(day.km),
            None if day.fill is None else Rough(100 * day.fill),
            float(day.cost),
        ]
        for kind, day in result.vehicles
    ]
    header = [tr("Vehicle"), tr("Home"), tr("Routes"), tr("Departure"), tr("Back"), tr("Hours"), tr("km")]
    table = Table(tr("Vehicles"), [*header, tr("Fill, %"), _of_the_day(result, tr("Vehicle cost"))], rows)
    return _with_days(result, table, [day.day for _, day in result.vehicles])


def _of_the_day(result: Result, label: str) -> str:
    """In a week, the money of a trip or of a vehicle's day is spread over all days."""
    if result.days == 1:
        return label
    return tr("{money}, part of the average day (÷ {days})", money=label, days=result.days)


def _with_days(result: Result, table: Table, days: list[int]) -> Table:
    """In a week, the second column is the day."""
    if result.days == 1:
        return table
    rows = [[row[0], result.day_name(day), *row[1:]] for row, day in zip(table.rows, days)]
    return Table(table.title, [table.header[0], tr("Day"), *table.header[1:]], rows)


def all_routes(result: Result) -> Iterator[tuple[str, RouteFigures]]:
    for kind, figures in (("truck", result.evaluation.trucks), ("van", result.evaluation.vans)):
        yield from ((kind, route) for route in figures)


def routes(result: Result) -> Table:
    """The paper's Table 4."""
    rows: list[list[Cell]] = [
        [r.name, result.homes[kind][r.home].label, len(r.calls), Rough(r.km), Rough(r.peak_load), r.cost, r.profit]
        for kind, r in all_routes(result)
    ]
    header = [tr("Route"), tr("From"), tr("Stops"), tr("km"), tr("Peak kg"), _of_the_day(result, tr("Cost"))]
    profit = tr("Profit with subsidy") if result.evaluation.totals.subsidy else tr("Profit")
    header.append(_of_the_day(result, profit))
    table = _with_parcels(result, Table(tr("Routes"), header, rows), {4: tr("Peak parcels")})
    return _with_days(result, table, [route.day for _, route in all_routes(result)])


def stated_routes(result: Result) -> Table:
    """With their total, and without the profits unless the planner has given the prices."""
    table, totals = routes(result), result.evaluation.totals
    before, after = [None] * (2 + (result.days > 1)), [None] * (1 + bool(result.parcel_kg))
    rows = list(table.rows)
    routes_ = [route for _, route in all_routes(result)]
    if rest := totals.cost - sum(route.cost for route in routes_) if result.plan.by_carrier else 0.0:
        rows.append(
            [tr("Carriers"), *before, None, *after, rest, totals.profit - sum(route.profit for route in routes_)]
        )
    rows.append(
        [
            tr("Average day") if result.days > 1 else tr("Total"),
            *before,
            Rough(result.key_figures.km),
            *after,
            totals.cost,
            totals.profit,
        ]
    )
    end = None if result.basis.has_income and result.basis.has_subsidy else -1
    return Table(table.title, table.header[:end], [row[:end] for row in rows])


def stops_of(result: Result, kind: str, route: RouteFigures) -> Table:
    rows: list[list[Cell]] = []
    for number, call in enumerate(route.calls, 1):
        place = result.stops[kind][call.id]
        window = getattr(place, "window", None)
        hours = window and "–".join(result.clock(end) if end < OPEN_END else "" for end in window)
        arrival = result.clock(call.arrival)
        rows.append([number, place.label, arrival, hours, *map(Rough, (call.delivery, call.pickup, call.load_after))])
    header = [
        tr("No."),
        tr("Stop"),
        tr("Arrival"),
        tr("Window"),
        tr("kg off"),
        tr("kg on"),
        tr("Load after the stop, kg"),
    ]
    return _with_parcels(result, Table(route.name, header, rows), {4: tr("Parcels off"), 5: tr("Parcels on")})


def stops(result: Result) -> Table:
    tables = [stops_of(result, kind, route) for kind, route in all_routes(result)]
    rows: list[list[Cell]] = [[table.title, *row] for table in tables for row in table.rows]
    header = stops_of(result, "van", RouteFigures("", "", [], 0, 0, 0, 0, 0)).header
    days = [route.day for _, route in all_routes(result) for _ in route.calls]
    return _with_days(result, Table(tr("Stops"), [tr("Route"), *header], rows), days)


def timetables(result: Result) -> Table:
    visits, villages, townships = visits_of(result), result.stops["van"], townships_of(result)
    rows: list[list[Cell]] = [
        [townships[v], villages[v].name or v, timetable(result, visits[v]) if v in visits else tr("By carrier")]
        for v in sorted(townships, key=townships.__getitem__)
    ]
    return Table(
        tr("Village timetables"),
        [tr("Township") if result.basis.townships else tr("Station"), tr("Village"), tr("Timetable")],
        rows,
    )


def villages(result: Result) -> Table:
    kg, shares, visits = freight_of(result.served), result.cost_shares, visits_of(result)
    savings, townships = marginal_costs(result.served, result.plan, result.evaluation), townships_of(result)
    rows: list[list[Cell]] = [
        [
            v.label,
            townships[v.id],
            timetable(result, visits[v.id]) if v.id in visits else tr("By carrier"),
            *map(float, (kg[v.id], shares[v.id], savings[v.id])),
            shares[v.id] / kg[v.id] if kg[v.id] else None,
        ]
        for v in result.served.villages
    ]
    header = [*timetables(result).header[1::-1], tr("Timetable"), tr("Freight, kg"), tr("Share of the cost a day")]
    return Table(tr("Villages"), [*header, tr("Saved a day without it"), tr("Cost a kg")], rows)


def risk(result: Result) -> Table:
    """Only the vans that can overflow."""
    rows: list[list[Cell]] = [
        [
            result.on_day(route.name, route.day),
            describe_frequency(overflow),
            *(100.0 * end for end in overflow.probability),
            overflow.extra_cost[0],
        ]
        for route, overflow in zip(result.evaluation.vans, result.plan.risk.vans if result.plan.risk else ())
        if overflow.probability.value
    ]
    header = [tr("Route"), tr("Overflows"), tr("Days with an overflow, %"), tr("At least"), tr("At most")]
    return Table(tr("Risk of overflow"), [*header, tr("Expected extra cost")], rows)


def unserved(result: Result) -> Table:
    rows: list[list[Cell]] = [[village.name, village.reason, village.kg] for village in result.left_out]
    return Table(tr("Villages NOT served"), [tr("Village"), tr("Reason"), tr("Freight, kg")], rows)
