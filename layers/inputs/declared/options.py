"""Every setting of a run, declared once for the dock and Processing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from ....solver import Insga2, Settings
from ....solver.budget import DEFAULT_SECONDS
from ....solver.formats.documents import Json
from ....solver.insga2.parameters import LARGEST_POPULATION, SMALLEST_POPULATION
from ....solver.language import YUAN, tr
from ....solver.model.keys import (
    ACCOUNTS,
    RULES,
    SETTINGS,
    TRUCKS,
    UNLIMITED,
    VANS,
    WEEK,
    WORKING_DAY,
    Entry,
    Key,
    Kind,
    keys,
)
from ....solver.model.limits import MOST_DAYS
from ....solver.solving import LARGEST_SEED, METHODS, MOST_THREADS
from .columns import ESTIMATE, LINES, MAIN, ROADS, TODAY

Values = Mapping[str, Any]

#: The group of each fleet's options, which also begins their keys.
FLEETS = {"TRUCK": TRUCKS, "VAN": VANS}
METHOD, SEARCH, READING, PARCELS = "method", "search", "reading", "parcels"
SLOW_DAYS, BULK, MAP = "slow days", "bulk", "map"
STOP, AT_TOWNSHIP, LEAVE_OUT = range(3)  # the choices for villages without a position
TRAVEL_FACTORS = ("TRAVEL_LOW", "TRAVEL_LIKELY", "TRAVEL_HIGH")
#: A fleet's values that can also be entered by the parcel, each with the end of that option's key.
BY_THE_PARCEL = {"capacity": "CAPACITY_PARCELS", "income": "INCOME_PER_PARCEL", "subsidy": "SUBSIDY_PER_PARCEL"}


@dataclass(frozen=True)
class Option:
    """`key` is its Processing parameter. Its type is its default's; text is a time of day, unless `letters`."""

    key: str
    group: str
    label: str
    help: str
    default: Any
    unit: str = ""
    least: float = 0
    most: float = 1e9
    decimals: int = 0
    zero: str = ""  # what 0 stands for, where it is not a quantity
    choices: tuple[str, ...] = ()  # the value is then an index into these
    letters: int = 0  # the most that a free text may have
    since: int = 1  # the first version of the project's settings that has it
    sets: Key | None = None  # the key of the problem that takes its value


def _key_option(key: Key, entry: Entry) -> Option:
    fleet = next((group for group, part in FLEETS.items() if part == key.part), "")
    default = key.default
    if key.kind is Kind.CHOICE:
        default = list(key.choices).index(default)
    elif key.kind is Kind.CLOCK:
        default = ""
    elif key.kind is not Kind.FLAG:
        default = int(default or 0) if key.kind in (Kind.WHOLE, Kind.COUNT) else float(default or 0)
    name = f"{fleet}_{key.name}" if fleet else key.name
    return Option(
        name.upper(),
        fleet or entry.group,
        key.label,
        key.meaning,
        default,
        key.unit,
        least=entry.least,
        most=len(key.choices) - 1 if key.choices else entry.most,
        decimals=entry.decimals,
        zero=tr("no limit") if key.kind in UNLIMITED else tr("not given") if key.kind is Kind.KNOWN else "",
        choices=tuple(key.choices.values()),
        since=key.since,
        sets=key,
    )


def _problem_options() -> Iterator[Option]:
    """The options for the problem's keys, with the few that belong among them."""
    own = [(key.part, _key_option(key, key.entry)) for key in keys() if key.entry]
    for option in sorted((option for part, option in own if part != SETTINGS), key=lambda option: option.since):
        yield option
        if option.key.endswith("_VOLUME"):
            yield _room_in_parcels(option)
    yield Option("START_TIME", RULES, tr("Trucks leave at"), tr("Time windows are counted from this time."), "06:00")
    for option in (option for part, option in own if part == SETTINGS):
        if option.key == "DETOUR":
            text = tr("How long a van stays at a village, where no field says.")
            yield Option("STAY", WORKING_DAY, tr("Stay at a village"), text, 0.0, tr("min"), 0, 600, 1, since=2)
        elif option.key == "DAYS":
            text = tr("Each centre may serve villages from its own yard, which needs no truck and no handover.")
            yield Option("YARDS", RULES, tr("Vans may also leave from the centres"), text, False, since=2)
        elif option.key == "TRUCK_STAY":
            text = tr("Such as 12:00-13:00. Nobody drives, loads or serves then, and it counts towards no shift.")
            yield Option(
                "LUNCH", RULES, tr("Lunch"), text, "", zero=tr("none, or such as 12:00-13:00"), letters=40, since=3
            )
        yield option


def _room_in_parcels(volume: Option) -> Option:
    text = tr("How many parcels fill one vehicle. It takes the place of the m³, and its capacity in kg holds too.")
    key, label = f"{volume.key}_PARCELS", tr("Room for")
    return Option(key, volume.group, label, text, 0.0, tr("parcels"), zero=tr("not used"), since=3)


def _bulk_options() -> Iterator[Option]:
    option = partial(Option, group=BULK, default=0.0, most=100_000, zero=tr("not used"), since=3)
    text = tr("The mean room that a parcel takes in a loaded vehicle. With its weight, it gives the density.")
    yield option("PARCEL_VOLUME", label=tr("Volume of a parcel"), help=text, decimals=4)
    label, units = tr("Unit of a parcel's volume"), (tr("litres"), tr("m³"))
    yield Option("PARCEL_VOLUME_UNIT", BULK, label, tr("A m³ is 1,000 litres."), 0, most=1, choices=units, since=3)
    option = partial(option, unit=tr("kg/m³"), decimals=1)
    text = tr("The kg of deliveries that fill a m³, where the volume of a parcel is not given.")
    yield option("DENSITY", label=tr("Density"), help=text)
    text = tr("The kg of pickups that fill a m³. Farm produce is denser than parcels.")
    yield option("PICKUP_DENSITY", label=tr("Density of pickups"), help=text, zero=tr("as deliveries"))


def _parcel_options(group: str) -> Iterator[Option]:
    text = tr("If it is set, it takes the place of the value by the kg.")
    option = partial(Option, group=PARCELS, help=text, default=0.0, zero=tr("by the kg"), since=2)
    for key in (key for key in keys(FLEETS[group]) if key.name in BY_THE_PARCEL):
        unit, decimals = (tr("parcels"), 0) if key.name == "capacity" else (tr("¥/parcel"), 3)
        yield option(f"{group}_{BY_THE_PARCEL[key.name]}", label=key.label, unit=unit, decimals=decimals)


def _reading_options() -> Iterator[Option]:
    text = tr("The mean weight. It converts fields that count parcels, and results then show parcels too.")
    label = tr("Weight of a parcel")
    yield Option("PARCEL_KG", READING, label, text, 0.0, tr("kg"), most=1000, decimals=3, zero=tr("not used"), since=2)
    text = tr(
        "Chinese web maps shift positions by hundreds of metres. Centres, stations and villages are shifted back."
    )
    datums = tr("What the files declare"), tr("Amap or Tencent (GCJ-02)"), tr("Baidu (BD-09)")
    yield Option("COORDINATES", READING, tr("Positions come from"), text, 0, most=2, choices=datums, since=2)
    yield missing_positions_option()


def _map_options() -> Iterator[Option]:
    text = tr(
        "Shifts the result's layers, maps and exported files to lie on such a map. Distances and costs do not change."
    )
    maps = tr("GPS, Tianditu or OpenStreetMap (no shift)"), tr("Amap or Tencent (GCJ-02)"), tr("Baidu (BD-09)")
    yield Option("MAP_DATUM", MAP, tr("Draw for the base map"), text, 0, most=2, choices=maps, since=3)


def missing_positions_option() -> Option:
    text = tr("What becomes of villages whose position is empty, 0 or a remark. The result says how many they are.")
    choices = tr("Stop the run"), tr("Put them at their township"), tr("Leave them out")
    label = tr("Villages without a position")
    return Option("MISSING_POSITIONS", READING, label, text, STOP, most=LEAVE_OUT, choices=choices, since=3)


def _week_options() -> Iterator[Option]:
    text = tr("For each village that has no number of its own in the field “Visits a week”.")
    yield Option("LEAST_VISITS", WEEK, tr("Visits a week"), text, 0, most=MOST_DAYS, zero=tr("daily"), since=2)
    text = tr("But a village that receives more than this on a working day is visited daily.")
    for key, unit in (("DAILY_ABOVE_KG", tr("kg")), ("DAILY_ABOVE_PARCELS", tr("parcels"))):
        yield Option(key, WEEK, tr("Daily above"), text, 0.0, unit, zero=tr("no exception"), since=2)


def _slow_day_options() -> Iterator[Option]:
    text = tr(
        "How many times as long as stated a day's driving takes. Plans leave time for it, by the safety, "
        "and the simulation counts late arrivals and overtime."
    )
    labels = tr("Travel factor, low"), tr("Travel factor, likely"), tr("Travel factor, high")
    for key, label in zip(TRAVEL_FACTORS, labels):
        yield Option(key, SLOW_DAYS, label, text, 1.0, least=0.1, most=10, decimals=2, since=2)


def _account_options() -> Iterator[Option]:
    text, label = tr("If it is set, it takes the place of the value by the kg."), tr("Fees by the parcel")
    yield Option(
        "COST_PER_PARCEL", ACCOUNTS, label, text, 0.0, tr("¥/parcel"), decimals=3, zero=tr("not used"), since=3
    )
    text = tr("The interest a year with which investments are spread over their years of use.")
    percent = 100 * Settings.discount
    yield Option("DISCOUNT", ACCOUNTS, tr("Discount rate"), text, percent, "%", most=100, decimals=2, since=3)
    text = tr("The sign or name with which money is shown. Nothing is converted.")
    yield Option("CURRENCY", ACCOUNTS, tr("Currency"), text, YUAN, letters=8, since=2)
    text = tr(
        "Yearly figures are for so many days, and monthly or yearly rents and freight are spread over them. "
        "Automatic is 365, or 52 weeks where the week has five or six days."
    )
    yield Option("DAYS_A_YEAR", ACCOUNTS, tr("Working days a year"), text, 0, most=366, zero=tr("automatic"), since=2)
    text = tr(
        "What a table's figure for a day means where some days are not worked. As the mean of all days, it "
        "is raised on the working days, so that the year keeps its freight."
    )
    days = tr("That of a working day"), tr("The mean of all 365 days")
    yield Option("FREIGHT_DAY", ACCOUNTS, tr("A day's freight is"), text, 0, most=1, choices=days, since=3)


def _method_options() -> Iterator[Option]:
    paper = Insga2()
    text = tr(
        "The search finds the cheapest plans. INSGA-II is the published method, and also offers plans that "
        "cost more but serve better. The exact method proves a plan the cheapest, for up to 15 villages."
    )
    methods = tr("Search (recommended)"), tr("K-means and INSGA-II"), tr("Exact")
    yield Option("METHOD", METHOD, tr("Method"), text, 0, most=len(METHODS) - 1, choices=methods)
    text = tr("INSGA-II: how many groups K-means makes of the villages. Each group gets a station.")
    yield Option("CLUSTERS", METHOD, tr("Clusters (K)"), text, 0, most=1000, zero=tr("the elbow"))
    text = tr("INSGA-II: how many plans compete in each generation.")
    sizes: Json = {"least": SMALLEST_POPULATION, "most": LARGEST_POPULATION}
    yield Option("POPULATION_SIZE", METHOD, tr("Population"), text, paper.population, **sizes)
    text = tr("INSGA-II: how many generations to breed, if the time budget allows.")
    yield Option("GENERATIONS", METHOD, tr("Generations"), text, paper.generations, least=1)
    text = tr("INSGA-II: the chance that a new plan has two parents.")
    yield Option("CROSSOVER", METHOD, tr("Crossover"), text, paper.crossover, most=1, decimals=2)
    text = tr("INSGA-II: the chance that a new plan is changed at random.")
    yield Option("MUTATION", METHOD, tr("Mutation"), text, paper.mutation, most=1, decimals=2)
    text = tr("INSGA-II: also try other stations, and improve each plan by local search. Off, it runs as printed.")
    yield Option("IMPROVE", METHOD, tr("Improve on the published method"), text, paper.improve)


def _estimate_options() -> Iterator[Option]:
    rate: Json = {"default": 0.0, "unit": tr("kg"), "most": 1000, "decimals": 4, "zero": tr("not used")}
    text = tr("The kg a day for each person or household. It is used only where no field gives the delivery.")
    yield Option("DELIVERY_RATE", ESTIMATE, tr("Delivery per head"), text, **rate)
    text = tr("The likely kg a day from each person or household. It is used only where no field gives the pickup.")
    yield Option("PICKUP_RATE", ESTIMATE, tr("Pickup per head"), text, **rate)
    text = tr("How far the low and high pickups lie from the likely one, where no field gives them.")
    yield Option("PICKUP_SPREAD", ESTIMATE, tr("Pickup spread"), text, 0.0, "%", most=100)


def _road_options() -> Iterator[Option]:
    text = tr("A road that ends this near to another is joined to it.")
    yield Option("ROAD_TOLERANCE", ROADS, tr("Join gaps up to"), text, 25.0, tr("m"), most=500)
    text = tr("A place farther than this from the connected roads cannot be served.")
    yield Option("ROAD_REACH", ROADS, tr("Longest way to a road"), text, 5000.0, tr("m"), least=1, most=100_000)
    text = tr("For tricycles and motorcycles. Steps are never used.")
    yield Option("ROAD_FOOTWAYS", ROADS, tr("Drive on footways and paths"), text, False)
    text = tr("Trucks keep off roads whose maxweight is lower.")
    tonnes: Json = {"unit": tr("t"), "most": 200, "decimals": 1, "zero": tr("twice its capacity")}
    yield Option("ROAD_TRUCK_WEIGHT", ROADS, tr("Weight of a loaded truck"), text, 0.0, **tonnes, since=2)
    text = tr("The vehicle keeps off roads and barriers whose stated width or height is less.")
    metres: Json = {"unit": tr("m"), "most": 10, "decimals": 2, "zero": tr("no limit"), "since": 3}
    yield Option("ROAD_TRUCK_WIDTH", ROADS, tr("Width of a truck"), text, 2.5, **metres)
    yield Option("ROAD_TRUCK_HEIGHT", ROADS, tr("Height of a truck"), text, 3.5, **metres)
    yield Option("ROAD_VAN_WIDTH", ROADS, tr("Width of a van"), text, 1.9, **metres)
    yield Option("ROAD_VAN_HEIGHT", ROADS, tr("Height of a van"), text, 2.0, **metres)


def _line_options() -> Iterator[Option]:
    text = tr("A line that is drawn, and lists no villages, passes those that lie this near to it.")
    yield Option("LINE_DISTANCE", LINES, tr("Villages within"), text, 500.0, tr("m"), least=1, most=20_000, since=3)


def _today_options() -> Iterator[Option]:
    text = tr("Each plan then states its saving against today's stations and routes, priced with the same settings.")
    yield Option("WITH_TODAY", TODAY, tr("Price today with every plan"), text, False, since=3)


def _main_options() -> Iterator[Option]:
    text = tr("How much room is left for uncertain pickups: 50 % fits the likely pickup, 100 % the highest.")
    yield Option("SAFETY", MAIN, tr("Safety"), text, 100 - 50 * Settings.alpha, "%", least=50, most=100)
    text = tr("The longest time to search. The search ends sooner when more time is unlikely to help.")
    yield Option("SECONDS", MAIN, tr("Time budget"), text, DEFAULT_SECONDS, tr("s"), least=0.1, most=86400, decimals=1)


def _search_options() -> Iterator[Option]:
    yield Option("SEED", SEARCH, tr("Seed"), tr("Another seed makes other random choices."), 0, most=LARGEST_SEED)
    text = tr("Search this many steps, whatever the time budget, so that a run can be repeated exactly.")
    yield Option("ITERATIONS", SEARCH, tr("Iterations"), text, 0, zero=tr("by time"))
    text = tr("How many processor cores to use.")
    yield Option("THREADS", SEARCH, tr("Threads"), text, 0, most=MOST_THREADS, zero=tr("all cores"))


def options() -> list[Option]:
    """In the order in which Processing and each group of the dock show them."""
    text = tr("Plan for the others, and list these with their reasons, instead of refusing to plan.")
    return [
        *_main_options(),
        *_problem_options(),
        *_week_options(),
        *_slow_day_options(),
        *_account_options(),
        Option("LEAVE_OUT_UNSERVABLE", RULES, tr("Leave out villages that cannot be served"), text, False),
        *_reading_options(),
        *_map_options(),
        *(option for group in FLEETS for option in _parcel_options(group)),
        *_estimate_options(),
        *_bulk_options(),
        *_road_options(),
        *_line_options(),
        *_today_options(),
        *_method_options(),
        *_search_options(),
    ]


def crs_help() -> str:
    return tr(
        "For layers and tables that have none. Longitude and latitude, and Gauss-Krüger zone prefixes, need none."
    )


def defaults() -> Json:
    return {option.key: option.default for option in options()}


def new_project_values() -> Json:
    """What the dock starts from, not the defaults: a day that could be driven, the whole year's freight, no prices."""
    prices = {f"{fleet}_{price}": 0.0 for fleet in FLEETS for price in ("INCOME", "SUBSIDY")}
    day = {"STAY": 6.0, "DETOUR": 1.3, "TRUCK_SHIFT": 480.0, "VAN_SHIFT": 480.0, "SPLIT_VILLAGES": True}
    return {**day, "FREIGHT_DAY": 1, **prices}
