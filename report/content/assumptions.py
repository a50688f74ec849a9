"""Every setting of a result as a table, for the workbook and the CSV files."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any

from ... import __version__
from ...layers.inputs.declared.examples import PRICES
from ...layers.inputs.declared.options import TRAVEL_FACTORS, Option, options
from ...layers.results.likeness import edits_key, road_keys
from ...layers.results.result import Result
from ...solver.language import amount, listed, sentences, tr
from ...solver.model.keys import FLEETS, SETTINGS, keys, later_keys
from ...solver.model.plan import Run
from ...solver.model.problem import EXCLUDED, REQUIRED, Fleet
from ...solver.solving import METHODS
from ...solver.text.summary import between
from ...solver.text.tabular import Cell, Table
from .result_tables import noted
from .service_keys import SINCE, exact, service_assumptions, vehicle_assumptions


def method_of(run: Run) -> str:
    names = dict(zip(METHODS, (tr("Search"), tr("K-means and INSGA-II"), tr("Exact"))))
    return names.get(run.method, tr("Today's network"))


def _setting(result: Result, label: str, option: Option, value: Any) -> list[Cell]:
    """A value is a number, or else it is in the last column."""
    if isinstance(value, bool) or value is None:
        return [label, None, option.zero if value is None else tr("yes") if value else tr("no")]
    if option.sets and option.choices:
        return [label, None, option.sets.choices[value]]
    if isinstance(option.default, str):
        return [label, None, result.stated_time(value)]
    return [label, value, option.unit]


def _fleet_settings(result: Result, part: str, declared: list[Option]) -> Iterator[list[Cell]]:
    """The fleet's values, each with a note on where it holds, and then what each type sets for itself."""
    kind, vehicles = part.removesuffix("s"), getattr(result.problem, part)
    by_name = {option.sets.name: option for option in declared if option.sets and option.sets.part == part}
    for key in (key for key in keys(part) if key.name in by_name):
        value = getattr(vehicles, key.name)
        note = _rate_note(result, key.name, value) if key.name in PRICES else _types_note(vehicles, key.name)
        yield [*_setting(result, key.full_label, by_name[key.name], value), note]
    for each in vehicles.types:
        for name, value in each.own_values.items():
            if name == "home":
                yield [f"{each.id} · {tr('Home')}", None, result.homes[kind][value].label if value else tr("no limit")]
            elif name in by_name:
                yield _setting(result, f"{each.id} · {by_name[name].label}", by_name[name], value)
    for vehicle in vehicles.vehicles:
        for _, given in vehicle_assumptions(vehicle):
            yield [f"{vehicle.type or keys(part)[0].fleet} · {given.label}", given.number, given.text]


def _types_note(fleet: Fleet, name: str) -> str | None:
    """Which types take the fleet's value, unless all do."""
    heirs = [each.id for each in fleet.types if name not in each.own_values]
    if len(heirs) == len(fleet.types):
        return None
    return tr("Only for {types}.", types=listed(heirs, 100)) if heirs else tr("Not used: each type below has its own.")


def _rate_note(result: Result, name: str, rate: float) -> str | None:
    """For a fleet's price or subsidy."""
    is_set = result.basis.has_income if name == "income" else result.basis.has_subsidy
    example = tr("The price is an example, not the county's.") if rate and not is_set else ""
    return sentences([_by_the_parcel(result, [rate]) or "", example]) or None


def _by_the_parcel(result: Result, rates: Sequence[float]) -> str | None:
    """A rate for a kg, or the two ends of a span, in the unit of a planner who counts parcels."""
    if not (result.parcel_kg and any(rates)):
        return None
    figures = [exact(rate * result.parcel_kg) for rate in rates]
    return tr("That is {rate} {unit}.", rate=between(*figures) if figures[1:] else figures[0], unit=tr("¥/parcel"))


def _service_rows(result: Result) -> Iterator[list[Cell]]:
    for label, number, text, span in service_assumptions(result):
        rates = span if number is None else [number]
        yield [label, number, text, _by_the_parcel(result, rates) if text.endswith(tr("¥/kg")) else None]


def assumptions(result: Result) -> Table:
    """A plan in the paper's model lists only the paper's settings."""
    problem, run = result.problem, result.plan.run
    version = max((key.since for key in later_keys(problem) if key.since < SINCE), default=1)
    declared = [option for option in options() if (option.sets or option).since <= version]
    rows = [row for part in FLEETS for row in _fleet_settings(result, part, declared)]
    for option in declared:
        if (key := option.sets) and key.part == SETTINGS and not (key.name == "detour" and result.geography.roads):
            rows.append(_setting(result, option.label, option, getattr(problem.settings, key.name)))
    if problem.settings.travel_factor != (1, 1, 1):
        labels = {option.key: option.label for option in declared}
        rows += [[labels[key], factor, None] for key, factor in zip(TRAVEL_FACTORS, problem.settings.travel_factor)]
    counts = {
        tr("Villages that need no daily visit"): sum(problem.visits_of(v) < result.days for v in problem.villages),
        tr("Villages that a carrier could serve"): sum(
            village.carrier_cost is not None for village in problem.villages
        ),
        tr("Centres' yards"): sum(station.yard_of is not None for station in problem.stations),
        tr("Villages bound to a station"): sum(village.station is not None for village in problem.villages),
        tr("Villages that allow only some van types"): sum(bool(village.van_types) for village in problem.villages),
    }
    rows += [[label, count, None] for label, count in counts.items() if count]
    rows += _service_rows(result)
    rows += [[tr("Weight of a parcel"), result.parcel_kg, tr("kg")]] if result.parcel_kg else []
    rows += [
        [tr("Safety"), 100 - 50 * problem.settings.alpha, f"% (α = {amount(problem.settings.alpha)})"],
        [tr("Trucks leave at"), None, result.stated_time(0)],
        [tr("Distances"), None, tr("along the roads") if result.geography.roads else tr("straight lines")],
        [tr("Candidate stations"), sum(station.yard_of is None for station in problem.stations), None],
        [tr("Mean stay, minutes"), round(fmean(village.service for village in result.served.villages), 2), None],
    ]
    rows += [
        [key.label, result.basis.roads[key.name], key.unit] for key in road_keys() if key.name in result.basis.roads
    ]
    rows += [[edits_key().label, None, change] for change in result.basis.roads.get("edits", ())]
    rows += [[tr("Working days a year"), result.days_a_year, None], [tr("Currency"), None, result.basis.currency]]
    for label, status in ((tr("Required stations"), REQUIRED), (tr("Excluded stations"), EXCLUDED)):
        if names := [result.name_of(station) for station in problem.stations if station.status == status]:
            rows.append([label, None, listed(names, 100)])
    if run:
        rows += [
            [tr("Method"), None, method_of(run)],
            [tr("Seed"), run.seed, None],
            [tr("Iterations"), run.iterations, None],
        ]
        rows += [[tr("Threads"), run.threads, None], [tr("Search time"), run.seconds, tr("s")]]
    rows.append([tr("Version"), None, f"Rural Logistics Planner {__version__}"])
    return noted(tr("Assumptions"), [tr("Item"), tr("Value"), tr("Unit or setting")], rows)
