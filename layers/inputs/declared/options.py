"""Every setting of a run, declared once for the dock and Processing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ....solver import TRUCKS, VANS, Fleet, Insga2, Settings
from ....solver.budget import DEFAULT_SECONDS
from ....solver.formats.documents import Json
from ....solver.insga2.parameters import LARGEST_POPULATION, SMALLEST_POPULATION
from ....solver.language import YUAN, tr
from ....solver.model.limits import MOST_DAYS
from ....solver.model.problem import WINDOW_RULES
from ....solver.solving import LARGEST_SEED, METHODS, MOST_THREADS
from .columns import ESTIMATE, MAIN, ROADS

Values = Mapping[str, Any]

FLEETS = {"TRUCK": TRUCKS, "VAN": VANS}
RULES, METHOD, SEARCH, READING, PARCELS = "rules", "method", "search", "reading", "parcels"
WORKING_DAY, WEEK, SLOW_DAYS, ACCOUNTS = "working day", "week", "slow days", "accounts"
TRAVEL_FACTORS = ("TRAVEL_LOW", "TRAVEL_LIKELY", "TRAVEL_HIGH")
#: A fleet's values that can also be entered by the parcel, each with the end of that option's key.
BY_THE_PARCEL = {"capacity": "CAPACITY_PARCELS", "income": "INCOME_PER_PARCEL", "subsidy": "SUBSIDY_PER_PARCEL"}


@dataclass(frozen=True)
class Option:
    """`key` is its Processing parameter. Its type is its default's; text is a time of day, unless `letters`.

    At its default, one that is `beyond_paper` leaves the paper's model as it is.
    """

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
    beyond_paper: bool = False
    letters: int = 0  # the most that a free text may have


def _fleet_options(group: str, fleet: Fleet) -> list[Option]:
    def option(name: str, label: str, text: str, unit: str, **more: Any) -> Option:
        return Option(f"{group}_{name.upper()}", group, label, text, float(getattr(fleet, name) or 0), unit, **more)

    unlimited = tr("no limit")
    price = tr("What the firm earns on every kg, both ways, whoever moves it. The trucks' and vans' figures add up.")
    subsidy = tr("What the government adds on every kg, whoever moves it. The trucks' and vans' figures add up.")
    return [
        option("capacity", tr("Capacity"), tr("The most that one vehicle carries."), tr("kg"), zero=unlimited),
        option(
            "range",
            tr("Range"),
            tr("The farthest that a vehicle drives in a day."),
            tr("km"),
            decimals=1,
            zero=unlimited,
        ),
        option(
            "shift", tr("Shift"), tr("The longest day, from first leaving to last return."), tr("min"), zero=unlimited
        ),
        option("speed", tr("Speed"), tr("The average speed."), tr("km/h"), least=1, most=200, decimals=1),
        option("fixed_cost", tr("Fixed cost"), tr("What one vehicle costs before it moves."), tr("¥/day"), decimals=2),
        option("cost_per_km", tr("Running cost"), tr("Fuel and wear."), tr("¥/km"), decimals=2),
        option("income", tr("Price, all freight"), price, tr("¥/kg"), decimals=3),
        option("subsidy", tr("Subsidy, all freight"), subsidy, tr("¥/kg"), decimals=3),
    ]


def _working_day_options(group: str) -> list[Option]:
    def option(name: str, label: str, text: str, default: Any, unit: str = "", **more: Any) -> Option:
        return Option(f"{group}_{name}", group, label, text, default, unit, beyond_paper=True, **more)

    unlimited: Json = {"zero": tr("no limit")}
    count_help = tr("The most vehicles in the whole county; with types, of each type that gives no number.")
    return [
        option("COUNT", tr("How many"), count_help, 0, most=100_000, **unlimited),
        option("TRIPS", tr("Trips a day"), tr("The most routes that one vehicle drives."), 1, most=100, **unlimited),
        option("RELOAD", tr("Reloading"), tr("The time at home between two trips."), 0.0, tr("min")),
        option("BACK_BY", tr("Back by"), tr("The time by which the last trip ends, such as 18:00."), "", **unlimited),
        option(
            "COST_PER_HOUR",
            tr("Hourly cost"),
            tr("Paid from a vehicle's first leaving to its last return."),
            0.0,
            tr("¥/h"),
            decimals=2,
        ),
    ]


def _parcel_options(group: str) -> list[Option]:
    text, more = tr("If it is set, it takes the place of the value by the kg."), dict[str, Any](zero=tr("by the kg"))
    return [
        Option(f"{group}_CAPACITY_PARCELS", PARCELS, tr("Capacity"), text, 0.0, tr("parcels"), **more),
        Option(
            f"{group}_INCOME_PER_PARCEL",
            PARCELS,
            tr("Price, all freight"),
            text,
            0.0,
            tr("¥/parcel"),
            decimals=3,
            **more,
        ),
        Option(
            f"{group}_SUBSIDY_PER_PARCEL",
            PARCELS,
            tr("Subsidy, all freight"),
            text,
            0.0,
            tr("¥/parcel"),
            decimals=3,
            **more,
        ),
    ]


def _reading_options() -> list[Option]:
    return [
        Option(
            "PARCEL_KG",
            READING,
            tr("Weight of a parcel"),
            tr("The mean weight. It converts fields that count parcels, and results then show parcels too."),
            0.0,
            tr("kg"),
            most=1000,
            decimals=3,
            zero=tr("not used"),
        ),
        Option(
            "COORDINATES",
            READING,
            tr("Positions come from"),
            tr(
                "Chinese web maps shift positions by hundreds of metres. "
                "Centres, stations and villages are shifted back."
            ),
            0,
            most=2,
            choices=(tr("What the files declare"), tr("Amap or Tencent (GCJ-02)"), tr("Baidu (BD-09)")),
        ),
    ]


def _service_options() -> list[Option]:
    return [
        Option(
            "WINDOWS",
            RULES,
            tr("Time windows"),
            tr("Whether a van that comes early serves at once or waits, and whether it may be late at a penalty."),
            0,
            most=len(WINDOW_RULES) - 1,
            choices=(tr("Pay for early or late"), tr("Wait if early, pay if late"), tr("Wait if early, never late")),
            beyond_paper=True,
        ),
        Option(
            "RADIUS",
            RULES,
            tr("Service radius"),
            tr("No village is farther than this from the station that serves it."),
            0.0,
            tr("km"),
            decimals=1,
            zero=tr("no limit"),
            beyond_paper=True,
        ),
        Option(
            "YARDS",
            RULES,
            tr("Vans may also leave from the centres"),
            tr("Each centre may serve villages from its own yard, which needs no truck and no handover."),
            False,
            beyond_paper=True,
        ),
    ]


def _week_options() -> list[Option]:
    def option(key: str, label: str, text: str, default: Any, unit: str = "", **more: Any) -> Option:
        return Option(key, WEEK, label, text, default, unit, beyond_paper=True, **more)

    days = tr(
        "The working days that repeat. Villages can then be visited on only some, and money is for the average day."
    )
    visits = tr("For each village that has no number of its own in the field “Visits a week”.")
    daily, none = (
        tr("But a village that receives more than this on a working day is visited daily."),
        tr("no exception"),
    )
    return [
        option("DAYS", tr("Days a week"), days, 1, least=1, most=MOST_DAYS),
        option("LEAST_VISITS", tr("Visits a week"), visits, 0, most=MOST_DAYS, zero=tr("daily")),
        option("DAILY_ABOVE_KG", tr("Daily above"), daily, 0.0, tr("kg"), zero=none),
        option("DAILY_ABOVE_PARCELS", tr("Daily above"), daily, 0.0, tr("parcels"), zero=none),
    ]


def _slow_day_options() -> list[Option]:
    text = tr(
        "How many times as long as stated a day's driving takes. Plans leave time for it, by the safety, "
        "and the simulation counts late arrivals and overtime."
    )
    labels = tr("Travel factor, low"), tr("Travel factor, likely"), tr("Travel factor, high")
    return [
        Option(key, SLOW_DAYS, label, text, 1.0, least=0.1, most=10, decimals=2, beyond_paper=True)
        for key, label in zip(TRAVEL_FACTORS, labels)
    ]


def _account_options() -> list[Option]:
    sign = tr("The sign or name with which money is shown. Nothing is converted.")
    year = tr(
        "Yearly figures are for so many days, and monthly or yearly rents and freight are spread over them. "
        "Automatic is 365, or 52 weeks where the week has five or six days."
    )
    return [
        Option("CURRENCY", ACCOUNTS, tr("Currency"), sign, YUAN, letters=8),
        Option("DAYS_A_YEAR", ACCOUNTS, tr("Working days a year"), year, 0, most=366, zero=tr("automatic")),
        Option(
            "FREIGHT_DAY",
            ACCOUNTS,
            tr("A day's freight is"),
            tr(
                "What a table's figure for a day means where some days are not worked. As the mean of all days, it "
                "is raised on the working days, so that the year keeps its freight."
            ),
            0,
            most=1,
            choices=(tr("That of a working day"), tr("The mean of all 365 days")),
        ),
    ]


def _method_options() -> list[Option]:
    paper = Insga2()
    return [
        Option(
            "METHOD",
            METHOD,
            tr("Method"),
            tr(
                "The search finds the cheapest plans. INSGA-II is the published method, and also offers plans that "
                "cost more but serve better. The exact method proves a plan the cheapest, for up to 15 villages."
            ),
            0,
            most=len(METHODS) - 1,
            choices=(tr("Search (recommended)"), tr("K-means and INSGA-II"), tr("Exact")),
        ),
        Option(
            "CLUSTERS",
            METHOD,
            tr("Clusters (K)"),
            tr("INSGA-II: how many groups K-means makes of the villages. Each group gets a station."),
            0,
            most=1000,
            zero=tr("the elbow"),
        ),
        Option(
            "POPULATION_SIZE",
            METHOD,
            tr("Population"),
            tr("INSGA-II: how many plans compete in each generation."),
            paper.population,
            least=SMALLEST_POPULATION,
            most=LARGEST_POPULATION,
        ),
        Option(
            "GENERATIONS",
            METHOD,
            tr("Generations"),
            tr("INSGA-II: how many generations to breed, if the time budget allows."),
            paper.generations,
            least=1,
        ),
        Option(
            "CROSSOVER",
            METHOD,
            tr("Crossover"),
            tr("INSGA-II: the chance that a new plan has two parents."),
            paper.crossover,
            most=1,
            decimals=2,
        ),
        Option(
            "MUTATION",
            METHOD,
            tr("Mutation"),
            tr("INSGA-II: the chance that a new plan is changed at random."),
            paper.mutation,
            most=1,
            decimals=2,
        ),
        Option(
            "IMPROVE",
            METHOD,
            tr("Improve on the published method"),
            tr("INSGA-II: also try other stations, and improve each plan by local search. Off, it runs as printed."),
            paper.improve,
        ),
    ]


def _estimate_options() -> list[Option]:
    rate: Json = {"most": 1000, "decimals": 4, "zero": tr("not used")}
    return [
        Option(
            "DELIVERY_RATE",
            ESTIMATE,
            tr("Delivery per head"),
            tr("The kg a day for each person or household. It is used only where no field gives the delivery."),
            0.0,
            tr("kg"),
            **rate,
        ),
        Option(
            "PICKUP_RATE",
            ESTIMATE,
            tr("Pickup per head"),
            tr("The likely kg a day from each person or household. It is used only where no field gives the pickup."),
            0.0,
            tr("kg"),
            **rate,
        ),
        Option(
            "PICKUP_SPREAD",
            ESTIMATE,
            tr("Pickup spread"),
            tr("How far the low and high pickups lie from the likely one, where no field gives them."),
            0.0,
            "%",
            most=100,
        ),
    ]


def _road_options() -> list[Option]:
    return [
        Option(
            "ROAD_TOLERANCE",
            ROADS,
            tr("Join gaps up to"),
            tr("A road that ends this near to another is joined to it."),
            25.0,
            tr("m"),
            most=500,
        ),
        Option(
            "ROAD_REACH",
            ROADS,
            tr("Longest way to a road"),
            tr("A place farther than this from the connected roads cannot be served."),
            5000.0,
            tr("m"),
            least=1,
            most=100_000,
        ),
        Option(
            "ROAD_FOOTWAYS",
            ROADS,
            tr("Drive on footways and paths"),
            tr("For tricycles and motorcycles. Steps are never used."),
            False,
        ),
        Option(
            "ROAD_TRUCK_WEIGHT",
            ROADS,
            tr("Weight of a loaded truck"),
            tr("Trucks keep off roads whose maxweight is lower."),
            0.0,
            tr("t"),
            most=200,
            decimals=1,
            zero=tr("twice its capacity"),
        ),
    ]


def options() -> list[Option]:
    paper = Settings()
    return [
        Option(
            "SAFETY",
            MAIN,
            tr("Safety"),
            tr("How much room is left for uncertain pickups: 50 % fits the likely pickup, 100 % the highest."),
            100 - 50 * paper.alpha,
            "%",
            least=50,
            most=100,
        ),
        Option(
            "SECONDS",
            MAIN,
            tr("Time budget"),
            tr("The longest time to search. The search ends sooner when more time is unlikely to help."),
            DEFAULT_SECONDS,
            tr("s"),
            least=0.1,
            most=86400,
            decimals=1,
        ),
        *(option for group, fleet in FLEETS.items() for option in _fleet_options(group, fleet)),
        *(option for group in FLEETS for option in _working_day_options(group)),
        Option("START_TIME", RULES, tr("Trucks leave at"), tr("Time windows are counted from this time."), "06:00"),
        Option(
            "HANDOVER",
            RULES,
            tr("Handover after"),
            tr("Stations start to sort freight no sooner than this after the trucks have left."),
            float(paper.handover),
            tr("min"),
        ),
        Option(
            "HANDLING",
            RULES,
            tr("Handling time"),
            tr("How long a station takes to sort a tonne of deliveries before its vans leave."),
            float(paper.handling),
            tr("min/t"),
            decimals=1,
        ),
        Option(
            "EARLY_PENALTY",
            RULES,
            tr("Early penalty"),
            tr("The cost of arriving before a village's time window, where vans do not wait."),
            paper.early_penalty,
            tr("¥/min"),
            decimals=2,
        ),
        Option(
            "LATE_PENALTY",
            RULES,
            tr("Late penalty"),
            tr("The cost of arriving after a village's time window."),
            paper.late_penalty,
            tr("¥/min"),
            decimals=2,
        ),
        Option(
            "STAY",
            WORKING_DAY,
            tr("Stay at a village"),
            tr("How long a van stays at a village, where no field says."),
            0.0,
            tr("min"),
            most=600,
            decimals=1,
        ),
        Option(
            "DETOUR",
            WORKING_DAY,
            tr("Detour factor"),
            tr("Straight-line distances are multiplied by this, to allow for winding roads. A road layer replaces it."),
            paper.detour,
            least=1,
            most=10,
            decimals=2,
        ),
        Option(
            "CORRELATION",
            RULES,
            tr("Pickup correlation"),
            tr(
                "How far the villages' pickups rise and fall together, as in a harvest: 0 is not at all, 1 is in step. "
                "It changes the simulated risk of overflow."
            ),
            paper.correlation,
            most=1,
            decimals=2,
        ),
        Option(
            "MAX_STATIONS",
            RULES,
            tr("Most stations"),
            tr("No more stations than this are opened."),
            0,
            most=1000,
            zero=tr("no limit"),
        ),
        Option(
            "SPLIT_TRUCKS",
            RULES,
            tr("Several trucks may share a station"),
            tr("Off, as in the paper, each centre's trucks call at a station only once."),
            paper.split_trucks,
        ),
        *_service_options(),
        *_week_options(),
        *_slow_day_options(),
        *_account_options(),
        Option(
            "LEAVE_OUT_UNSERVABLE",
            RULES,
            tr("Leave out villages that cannot be served"),
            tr("Plan for the others, and list these with their reasons, instead of refusing to plan."),
            False,
        ),
        *_reading_options(),
        *(option for group in FLEETS for option in _parcel_options(group)),
        *_estimate_options(),
        *_road_options(),
        *_method_options(),
        Option("SEED", SEARCH, tr("Seed"), tr("Another seed makes other random choices."), 0, most=LARGEST_SEED),
        Option(
            "ITERATIONS",
            SEARCH,
            tr("Iterations"),
            tr("Search this many steps, whatever the time budget, so that a run can be repeated exactly."),
            0,
            zero=tr("by time"),
        ),
        Option(
            "THREADS",
            SEARCH,
            tr("Threads"),
            tr("How many processor cores to use."),
            0,
            most=MOST_THREADS,
            zero=tr("all cores"),
        ),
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
    return {"STAY": 6.0, "DETOUR": 1.3, "TRUCK_SHIFT": 480.0, "VAN_SHIFT": 480.0, "FREIGHT_DAY": 1, **prices}
