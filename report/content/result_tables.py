"""A result as tables, for the report, the workbook and the CSV files. Every figure comes from `evaluate`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ...layers.inputs.declared.parameter_names import without_parameters
from ...layers.inputs.places.time_windows import OPEN_END
from ...layers.results.caveats import decisive
from ...layers.results.costs import costs_and_total, townships_of
from ...layers.results.result import Result
from ...layers.results.timetables import timetables_of
from ...solver.checks.village_costs import freight_of
from ...solver.checks.village_savings import marginal_costs
from ...solver.language import bracketed, sentences, tr
from ...solver.model.capital import capital_charge
from ...solver.model.figures import SAME_COST, RouteFigures, VehicleFigures
from ...solver.model.keys import CDCS, FLEETS
from ...solver.text.room import Fill, describe_fill
from ...solver.text.scorecard import co2_of, people_of
from ...solver.text.spending import describe_investment, describe_omissions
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
        *_beyond_money(result),
    ]
    problem, evaluation = result.problem, result.evaluation
    for text in (*describe_investment(problem, evaluation, plan.is_today), *describe_omissions(problem, evaluation)):
        rows.append([text, None])
    if not basis.has_income:
        rows.append([tr("No price was entered, so income, profit and the subsidy needed are only examples."), None])
    if totals.subsidy and not basis.has_subsidy:
        rows.append([tr("No subsidy was entered, so it and the profit with it are only examples."), None])
    rows += [[without_parameters(caveat.text), None] for caveat in decisive(result)]
    unset = _unset_rates(result)
    return noted(tr("Summary"), [tr("Item"), tr("A day")], [[*row, unset.get(str(row[0]))] for row in rows])


def noted(title: str, header: Sequence[str], rows: Sequence[list[Cell]]) -> Table:
    """A row may have a note after its cells. Without any, the table has no column for them."""
    width = len(header)
    if not any(cell for row in rows for cell in row[width:]):
        return Table(title, [*header], [row[:width] for row in rows])
    return Table(title, [*header, tr("Note")], [[*row, None][: width + 1] for row in rows])


def _unset_rates(result: Result) -> dict[str, str]:
    """What is said beside each row of the summary that the sheet of costs shows as not set."""
    totals, price, subsidy = result.evaluation.totals, "", ""
    if not result.basis.has_income:
        price = tr("Price not set: an example is used.") if totals.income else tr("Price not set: counted as 0.")
    if not totals.subsidy:
        subsidy = tr("Subsidy not set: counted as 0.")
    elif not result.basis.has_subsidy:
        subsidy = tr("Subsidy not set: an example is used.")
    notes = dict.fromkeys((tr("Income"), tr("Profit without subsidy"), tr("Subsidy needed to break even")), price)
    notes |= {tr("Subsidy"): subsidy, tr("Profit with subsidy"): sentences([price, subsidy])}
    return {label: note for label, note in notes.items() if note}


def _beyond_money(result: Result) -> Iterator[list[Cell]]:
    if result.problem.lines:
        yield [tr("Villages on lines"), len(result.plan.riders)]
    for label, tally in ((tr("People served"), people_of(result.served)), (tr("CO₂, kg"), co2_of(result.evaluation))):
        if tally.total is not None:
            yield [bracketed(label, tr("partial")) if tally.lacking else label, float(tally.total)]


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


def _with_columns(table: Table, after: str, cells: Sequence[Mapping[str, Cell]]) -> Table:
    """The table with further cells for each row, by heading, behind the column that is headed `after`."""
    more, at = Table.of("", cells), table.header.index(after) + 1
    rows = [[*row[:at], *own, *row[at:]] for row, own in zip(table.rows, more.rows)]
    return Table(table.title, [*table.header[:at], *more.header, *table.header[at:]], rows)


def _fills(result: Result, fill: Fill) -> dict[str, Cell]:
    """Only where freight has a volume."""
    if not result.has_volume:
        return {}
    return {
        tr("Fill by weight, %"): rough(fill.weight),
        tr("Fill by volume, %"): rough(fill.volume),
        tr("Binds first"): fill.binding_label,
    }


def _vehicle_costs(result: Result, days: Sequence[VehicleFigures], of_a_day: bool = False) -> dict[str, Cell]:
    running = sum(map(result.running_cost, days), 0.0)
    costs = {tr("Vehicle cost"): running}
    if any(asset.part in FLEETS for asset in result.investments):
        costs[tr("Capital charges")] = sum(day.cost for day in days) - running
    return {_of_the_day(result, label) if of_a_day else label: cost for label, cost in costs.items()}


def last_village(result: Result, route: RouteFigures) -> str:
    return result.name_of(result.stops["van"][route.calls[-1].id])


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
    table = _with_parcels(result, table, {4: tr("Delivery, parcels"), 5: tr("Planned pickup, parcels")})
    opened = [station for station in result.problem.stations if result.evaluation.stations[station.id].open]
    if any(station.investment for station in opened):
        charges = [{tr("Capital charges"): capital_charge(station, result.problem.settings)} for station in opened]
        table = _with_columns(table, tr("Rent"), charges)
    if lines := Counter(each.line.station for each in result.evaluation.lines if each.line.station is not None):
        table = _with_columns(table, tr("Vans"), [{tr("Its lines"): lines[station.id]} for station in opened])
    return table


def fleet(result: Result) -> Table:
    """How many vehicles of each type each centre and station has."""
    trips, km = (tr("Trips a week"), tr("km a day")) if result.days > 1 else (tr("Trips"), tr("km"))
    rows: list[dict[str, Cell]] = []
    for kind, untyped in (("truck", tr("Trucks")), ("van", tr("Vans"))):
        for home, days in result.based[kind].items():
            for name in dict.fromkeys(day.type for day in days):
                own = [day for day in days if day.type == name]
                row: dict[str, Cell] = {
                    tr("Home"): result.homes[kind][home].label,
                    tr("Type"): name or untyped,
                    tr("Vehicles"): len({day.label for day in own}),
                    trips: sum(len(day.routes) for day in own),
                    km: sum(day.km for day in own) / result.days,
                }
                rows.append(row | _fills(result, Fill.of_days(own)) | _vehicle_costs(result, own))
    return Table.of(tr("Vehicles by type"), rows)


def vehicles(result: Result, is_narrow: bool = False) -> Table:
    """A one-way van is never back, and its end has a column of its own. For a page, it can have fewer columns."""
    rows: list[list[Cell]] = []
    further: list[dict[str, Cell]] = []
    ends: list[dict[str, Cell]] = []
    for kind, day in result.vehicles:
        home, names = result.homes[kind][day.home], " ".join(route.name for route in day.routes)
        end, fill = result.clock(day.back, is_end=True), Fill.of_days([day])
        times = [result.clock(day.departure), end if day.kind.returns else None]
        rows.append(
            [
                day.label,
                result.name_of(home) if is_narrow else home.label,
                names,
                *times,
                Rough(day.minutes / 60),
                Rough(day.km),
            ]
        )
        fills = _fills(result, fill) or {tr("Fill, %"): rough(fill.weight)}
        costs = _vehicle_costs(result, [day], of_a_day=True)
        if is_narrow and result.has_volume:
            fills = {tr("Fill"): describe_fill(fill, has_volume=True)}
        if is_narrow and len(costs) > 1:
            costs = {_of_the_day(result, tr("Cost, capital included")): float(day.cost)}
        further.append(fills | costs)
        away = None if day.kind.returns else bracketed(end, last_village(result, day.routes[-1]))
        ends.append({tr("End of its day"): away} if result.has_one_way_vans else {})
    header = [tr("Vehicle"), tr("Home"), tr("Routes"), tr("Departure"), tr("Back"), tr("Hours"), tr("km")]
    table = _with_columns(_with_columns(Table(tr("Vehicles"), header, rows), tr("km"), further), tr("Back"), ends)
    return _with_days(result, table, [day.day for _, day in result.vehicles])


def _of_the_day(result: Result, label: str) -> str:
    """In a week, the money of a trip or of a vehicle's day is spread over all days."""
    if result.days == 1:
        return label
    return tr("{money}, part of the average day (÷ {days})", money=label, days=result.days)


def for_file(result: Result, table: Table) -> Table:
    """Scripts find columns by their headings, so what a week adds to those of money gets a last column instead."""
    addition = _of_the_day(result, "")
    if not (addition and any(heading.endswith(addition) for heading in table.header)):
        return table
    header, remark = [heading.removesuffix(addition) for heading in table.header], _of_the_day(result, tr("Each sum"))
    return Table(table.title, [*header, tr("Note")], [[*row, remark] for row in table.rows])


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
    if result.has_volume:
        volumes = [
            {tr("Peak m³"): float(route.peak_volume), tr("Binds first"): result.fill_of(route).binding_label}
            for _, route in all_routes(result)
        ]
        table = _with_columns(table, table.header[-3], volumes)
    return _with_days(result, table, [route.day for _, route in all_routes(result)])


def stated_routes(result: Result) -> Table:
    """With their total, and without the profits unless the planner has given the prices."""
    table, totals = routes(result), result.evaluation.totals
    cost_heading, profit_heading = table.header[-2:]
    others: list[dict[str, Cell]] = [
        {tr("From"): label, cost_heading: cost, profit_heading: earned - cost}
        for label, cost, earned in _off_the_routes(result)
    ]
    total: dict[str, Cell] = {
        tr("Route"): tr("Average day") if result.days > 1 else tr("Total"),
        tr("km"): Rough(result.key_figures.km),
        cost_heading: totals.cost,
        profit_heading: totals.profit,
    }
    rows = [*table.rows, *([row.get(heading) for heading in table.header] for row in (*others, total))]
    end = None if result.basis.has_income and result.basis.has_subsidy else -1
    return Table(table.title, table.header[:end], [row[:end] for row in rows])


def _off_the_routes(result: Result) -> Iterator[tuple[str, float, float]]:
    """The money that no truck or van bears: for each a label, its cost, and what it earns with subsidy."""
    evaluation, totals, kg = result.evaluation, result.evaluation.totals, freight_of(result.served)
    rate = (totals.income + totals.subsidy) / totals.freight if totals.freight else 0.0
    if result.plan.by_carrier:
        yield tr("Carriers"), totals.carriers, rate * sum(kg[village] for village in result.plan.by_carrier)
    if lines := evaluation.lines:
        cost = sum(line.cost + line.rent for line in lines)
        yield tr("Bus and post lines"), cost, rate * sum(line.freight for line in lines)
    borne = sum(route.rent for route in evaluation.vans) + sum(line.rent for line in lines)
    if totals.rent - borne > SAME_COST:
        yield tr("Idle stations"), totals.rent - borne, 0.0
    if totals.overhead:
        has_centres = any(asset.part == CDCS for asset in result.investments)
        yield tr("Centres, overhead, sorting") if has_centres else tr("Overhead and sorting"), totals.overhead, 0.0


def stops_of(result: Result, kind: str, route: RouteFigures) -> Table:
    rows: list[list[Cell]] = []
    for number, call in enumerate(route.calls, 1):
        place = result.stops[kind][call.id]
        window = getattr(place, "window", None)
        hours = window and "–".join(result.stated_time(end) if end < OPEN_END else "" for end in window)
        arrival = result.clock(call.arrival)
        kg = map(Rough, (call.delivery, call.pickup, call.load_after))
        m3 = [float(call.volume_after)] if result.has_volume else []
        rows.append([number, result.name_at(result.label_of(place), call), arrival, hours, *kg, *m3])
    header = [
        tr("No."),
        tr("Stop"),
        tr("Arrival"),
        tr("Window"),
        tr("kg off"),
        tr("kg on"),
        tr("Load after the stop, kg"),
        *([tr("Load after the stop, m³")] if result.has_volume else []),
    ]
    return _with_parcels(result, Table(route.name, header, rows), {4: tr("Parcels off"), 5: tr("Parcels on")})


def stops(result: Result) -> Table:
    tables = [stops_of(result, kind, route) for kind, route in all_routes(result)]
    rows: list[list[Cell]] = [[table.title, *row] for table in tables for row in table.rows]
    header = stops_of(result, "van", RouteFigures("", "", [], 0, 0, 0, 0, 0)).header
    days = [route.day for _, route in all_routes(result) for _ in route.calls]
    return _with_days(result, Table(tr("Stops"), [tr("Route"), *header], rows), days)


def timetables(result: Result) -> Table:
    times, villages, townships = timetables_of(result), result.stops["van"], townships_of(result)
    rows: list[list[Cell]] = [
        [townships[v], result.name_of(villages[v]), times[v]] for v in sorted(townships, key=townships.__getitem__)
    ]
    return Table(
        tr("Village timetables"),
        [tr("Township") if result.basis.townships else tr("Station"), tr("Village"), tr("Timetable")],
        rows,
    )


def villages(result: Result) -> Table:
    kg, shares, times = freight_of(result.served), result.cost_shares, timetables_of(result)
    savings, townships = marginal_costs(result.served, result.plan, result.by_parts), townships_of(result)
    rows: list[list[Cell]] = [
        [
            result.label_of(v),
            townships[v.id],
            times[v.id],
            *map(float, (kg[v.id], shares[v.id], savings[v.id])),
            shares[v.id] / kg[v.id] if kg[v.id] else None,
        ]
        for v in result.served.villages
    ]
    header = [*timetables(result).header[1::-1], tr("Timetable"), tr("Freight, kg"), tr("Share of the cost a day")]
    table = Table(tr("Villages"), [*header, tr("Saved a day without it"), tr("Cost a kg")], rows)
    served = result.served
    if people_of(served).total is not None:
        table = _with_columns(table, tr("Timetable"), [{tr("People"): rough(v.people)} for v in served.villages])
    if result.has_volume:
        volumes = [{tr("Delivery, m³"): v.delivery * served.m3_per_kg(v)[0]} for v in served.villages]
        table = _with_columns(table, tr("Freight, kg"), volumes)
    return table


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
