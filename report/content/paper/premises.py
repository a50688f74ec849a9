"""Every assumption that moves the answer, for the decision paper. One that does not bear on the plan is left out."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import fmean

from ....layers.inputs.declared.options import Option, options
from ....layers.results.likeness import edits_key, road_keys
from ....layers.results.remarks import describe_steering
from ....layers.results.result import Result
from ....layers.results.timetables import describe_unloading
from ....solver.language import amount, bracketed, listed, sentences, tr
from ....solver.model.keys import PLACES, SETTINGS, VANS, Kind, keys
from ....solver.model.problem import EXCLUDED, HARD, PRICED, REQUIRED, VEHICLE_KEYS, WINDOW_RULES, Vehicle
from ....solver.text.scorecard import co2_of, people_of
from ....solver.text.summary import between
from ....solver.text.tabular import Cell, Table
from ...layout.blocks import LINE, Block, Grid, in_two_columns, paragraphs, tight
from ..service_keys import SINCE, exact, service_assumptions, vehicle_assumptions

Row = tuple[str, str]
#: The settings that stand beside what they bear on. All others are stated with the rules.
STATED_APART = ("handover", "handling", "early_penalty", "late_penalty", "detour", "correlation", "windows", "days")


def blocks(result: Result) -> list[Block]:
    declared = {option.key: option for option in options()}
    rows = [
        *_demand(result, declared),
        *_estimates(result, declared),
        *_prices(result),
        *_times(result, declared),
        *_rules(result, declared),
        *((each.label, each.shown) for each in service_assumptions(result)),
    ]
    rows += [(tr("Currency"), tr("¥"))] * (len(rows) % 2)  # it goes without saying, but fills the second column
    table = Table("", [tr("Item"), tr("Value")], [[tight(label), tight(value)] for label, value in rows])
    return [
        *paragraphs([sentences([_candidates(result), *_statuses(result), *describe_steering(result)])], LINE),
        *paragraphs([sentences([*_not_given(result), describe_unloading(result)])], LINE),
        *(Grid(each, is_dense=True) for each in (_vehicles(result), _vehicles_further(result)) if each.rows),
        Grid(in_two_columns(table), is_dense=True),
    ]


def _span(values: list[float]) -> str:
    return between(amount(min(values)), amount(max(values)))


def _candidates(result: Result) -> str:
    stations = [each for each in result.problem.stations if each.yard_of is None]
    rents, rooms = [each.rent for each in stations], [each.capacity for each in stations if each.capacity is not None]
    return tr(
        "The plan rests on the figures below, on {cdcs} and on {stations} candidate stations, with {rents} "
        "and {rooms}.",
        cdcs=listed(map(result.name_of, result.problem.cdcs), 5),
        stations=len(stations),
        rents=tr("rents of ¥{span} a day", span=_span(rents)) if any(rents) else tr("no rent"),
        rooms=tr("room for {span} kg a day", span=_span(rooms)) if rooms else tr("no limit to their capacity"),
    )


def _statuses(result: Result) -> Iterator[str]:
    required, excluded = (
        listed((result.name_of(each) for each in result.problem.stations if each.status == status), 40)
        for status in (REQUIRED, EXCLUDED)
    )
    yield tr("These had to stay open: {names}.", names=required) if required else tr("None had to stay open.")
    if excluded:
        yield tr("These were ruled out: {names}.", names=excluded)


def _vehicles(result: Result) -> Table:
    """A row for each type that could be chosen, with the values that it inherits."""
    problem = result.problem
    kinds = [("truck", each) for each in problem.trucks.vehicles] + [("van", each) for each in problem.vans.vehicles]
    untyped = {"truck": tr("Truck"), "van": tr("Van")}
    own = [key for key in keys(VANS) if key.name in VEHICLE_KEYS and key.since < SINCE]
    optional = [key for key in own if key.since > 1 and not key.default]
    unused = [key.name for key in optional if all(getattr(each, key.name) == key.default for _, each in kinds)]

    def limit(value: float | None) -> str:
        return tr("no limit") if value is None else exact(value)

    def cells(kind: str, each: Vehicle) -> dict[str, Cell]:
        shown: dict[str, tuple[str, str]] = {  # by key, a heading and a value
            "capacity": (tr("Payload, kg"), limit(each.capacity)),
            "speed": (tr("Speed, km/h"), limit(each.speed)),
            "fixed_cost": (tr("Fixed cost, ¥ a day"), limit(each.fixed_cost)),
            "cost_per_km": (tr("Running cost, ¥ a km"), limit(each.cost_per_km)),
            "cost_per_hour": (tr("Wage, ¥ an hour"), limit(each.cost_per_hour)),
            "shift": (tr("Shift, h"), limit(each.shift and round(each.shift / 60, 2))),
            "range": (tr("Range, km"), limit(each.range)),
            "trips": (tr("Most trips"), limit(each.trips)),
            "reload": (tr("Reloading, min"), limit(each.reload)),
            "count": (tr("Most vehicles"), limit(each.count)),
            "back_by": (tr("Back by"), result.stated_time(each.back_by) if each.back_by else limit(None)),
            "home": (tr("Home"), result.name_of(result.homes[kind][each.home]) if each.home else limit(None)),
        }
        for key in (key for key in own if key.name not in shown):
            shown[key.name] = f"{key.label} {key.unit}".strip(), limit(getattr(each, key.name))
        return {tr("Type"): each.type or untyped[kind], **dict(shown[name] for name in shown if name not in unused)}

    rows = [cells(*each) for each in kinds]
    return Table("", list(rows[0]), [list(row.values()) for row in rows])


def _vehicles_further(result: Result) -> Table:
    """Load space, purchase and emissions, as far as any type has them. The first table has no room for more."""
    fleets = ((tr("Truck"), result.problem.trucks), (tr("Van"), result.problem.vans))
    given = [(each.type or name, list(vehicle_assumptions(each))) for name, fleet in fleets for each in fleet.vehicles]
    used = {key.name for _, own in given for key, _ in own}
    absent = {"volume": tr("no limit"), "returns": tr("yes")}
    rows: list[dict[str, Cell]] = []
    for name, own in given if used else ():
        shown = {key.name: tight(each.shown) for key, each in own}
        cells = {key.label: shown.get(key.name, absent.get(key.name, "—")) for key in keys(VANS) if key.name in used}
        rows.append({tr("Type"): name, **cells})
    return Table.of("", rows)


def _not_given(result: Result) -> Iterator[str]:
    if people_of(result.served).total is None:
        yield tr("People served are left out, since no field was read as “People”.")
    if result.vehicles and co2_of(result.evaluation).total is None:
        yield tr("CO₂ is left out, since no rates were given.")


def _demand(result: Result, declared: dict[str, Option]) -> Iterator[Row]:
    villages, settings = result.served.villages, result.problem.settings

    def kg(total: float) -> str:
        return tr("{kg} kg", kg=amount(round(total, int(total < 10))))

    low, likely, high = (sum(part) for part in zip(*(village.pickup for village in villages)))
    yield tr("Deliveries a day"), kg(sum(village.delivery for village in villages))
    yield tr("Likely pickups a day"), kg(likely)
    if low < high:
        yield tr("Lowest and highest pickups"), tr("{kg} kg", kg=_span([round(low), round(high)]))
        yield tr("Safety"), tr("{pct} %", pct=amount(100 - 50 * settings.alpha))
        yield tr("Pickup correlation"), exact(settings.correlation)
    if result.parcel_kg:
        yield tr("Weight of a parcel"), tr("{kg} kg", kg=exact(result.parcel_kg))
    yield tr("Working days a year"), tr("{days} days", days=result.days_a_year)
    if result.days_a_year < 365 and (choice := result.basis.settings.get("values", {}).get("FREIGHT_DAY")) in (0, 1):
        yield declared["FREIGHT_DAY"].label, declared["FREIGHT_DAY"].choices[choice]
    if result.days > 1:
        yield tr("Days a week") if result.is_week else tr("Days in the cycle"), tr("{days} days", days=result.days)
        yield (
            tr("Least visits a week") if result.is_week else tr("Least visits in a cycle"),
            _span([result.problem.visits_of(village) for village in villages]),
        )
    if fares := [village.carrier_cost for village in villages if village.carrier_cost is not None]:
        yield tr("Villages that a carrier could serve"), tr("{villages}", villages=len(fares))
        yield tr("Carrier's price a day"), tr("¥{amount}", amount=_span(fares))


def _estimates(result: Result, declared: dict[str, Option]) -> Iterator[Row]:
    """The rates from which demand was estimated, where no field gave it."""
    values, fields = (result.basis.settings.get(key) or {} for key in ("values", "fields"))
    for key, field in (("DELIVERY_RATE", "DELIVERY"), ("PICKUP_RATE", "PICKUP_LIKELY")):
        if isinstance(rate := values.get(key), (int, float)) and rate and field not in fields:
            label, value = _setting(declared[key], rate)
            yield bracketed(label, tr("estimate")), value


def _prices(result: Result) -> Iterator[Row]:
    """Only those that the planner gave."""
    trucks, vans, basis = result.problem.trucks, result.problem.vans, result.basis
    rates = {tr("Price for all freight"): trucks.income + vans.income} if basis.has_income else {}
    if basis.has_income and basis.has_subsidy and (trucks.subsidy or vans.subsidy):
        rates[tr("Subsidy for all freight")] = trucks.subsidy + vans.subsidy
    for label, rate in rates.items():
        yield label, f"{exact(rate * (result.parcel_kg or 1))} {tr('¥/parcel') if result.parcel_kg else tr('¥/kg')}"


def _roads(result: Result) -> Iterator[Row]:
    """A result of a release before 1.2 has not recorded them."""
    if not (roads := result.basis.roads):
        return
    if roads["mean_kmh"] is not None:
        speeds = {"span": _span([roads["slowest_kmh"], roads["fastest_kmh"]]), "mean": amount(roads["mean_kmh"])}
        yield tr("Road speeds"), tr("{span} km/h, mean {mean}", **speeds)
    for label, share in (
        (tr("Roads with a speed by their class"), roads["default_speed_share"] - roads["fleet_speed_share"]),
        (tr("Roads at the vehicles' own speed"), roads["fleet_speed_share"]),
    ):
        if round(100 * share):
            yield label, tr("{pct} %", pct=round(100 * share))
    for key in road_keys():
        if key.name not in ("open_km", "mean_kmh", "reach_m") and roads.get(key.name):
            yield key.label, f"{amount(round(roads[key.name], 1))} {key.unit}".strip()
    yield from ((edits_key().label, change) for change in roads.get("edits", ()))


def _setting(option: Option, value: float) -> Row:
    return option.label, f"{exact(value)} {option.unit}".strip()


def _times(result: Result, declared: dict[str, Option]) -> Iterator[Row]:
    settings, villages = result.problem.settings, result.served.villages
    if result.problem.vans.km is None:
        yield tr("Distances"), tr("straight lines × {factor}", factor=exact(settings.detour))
    else:
        yield tr("Distances"), tr("along the roads")
        yield from _roads(result)
    stay = f"{amount(fmean(each.service for each in villages))} {tr('min')}"
    is_alike = len({each.service for each in villages}) == 1
    yield tr("Stay at a village"), stay if is_alike else bracketed(stay, tr("mean"))
    yield tr("Trucks leave at"), result.stated_time(0)
    yield tr("Sorting begins no sooner than"), result.stated_time(settings.handover)
    yield _setting(declared["HANDLING"], settings.handling)
    if settings.travel_factor != (1, 1, 1):
        yield tr("Travel factor (low, likely, high)"), tr(", ").join(map(exact, settings.travel_factor))
    if any(village.window for village in villages):
        yield tr("Time windows"), declared["WINDOWS"].choices[WINDOW_RULES.index(settings.windows)]
        if settings.windows == PRICED:
            yield _setting(declared["EARLY_PENALTY"], settings.early_penalty)
        if settings.windows != HARD:
            yield _setting(declared["LATE_PENALTY"], settings.late_penalty)


def _rules(result: Result, declared: dict[str, Option]) -> Iterator[Row]:
    settings = result.problem.settings
    own = [option for option in declared.values() if option.sets and option.sets.part == SETTINGS]
    for option in sorted(own, key=lambda option: isinstance(option.default, bool)):
        if (key := option.sets) is None or key.name in STATED_APART or key.since == SINCE:
            continue
        value = getattr(settings, key.name)
        if isinstance(value, bool):
            yield option.label, tr("yes") if value else tr("no")
        elif value != key.default:
            yield (option.label, key.choices[value]) if key.choices else _setting(option, value)
    for key in keys():
        if key.part in PLACES and key.kind in (Kind.ID, Kind.IDS) and (count := result.assumptions[key.path]["value"]):
            yield key.label, amount(count)
