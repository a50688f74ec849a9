"""One thread's settings, counters and scratch tables."""

from __future__ import annotations

from typing import NamedTuple

from .jit import Record
from .parameters import Parameters

# The columns of the tables in which a solution enters and leaves the kernel.
TYPE, DAY, VAN, DEPARTURE, READY, VAN_COST = HEADER_COLUMNS = range(6)
BEGINS, CDC, TRUCK_TYPE, FREIGHT, DELIVERY, PICKUP = STOP_COLUMNS = range(6)

# How much of a village's week a move may change.
ITS_ROUTE, ITS_DAYS, ITS_STATION = 0, 1, 2
MOST_CANDIDATES = 8  # stations at which a village's week is priced


class Run(Record):
    """The settings and counters of one annealing run."""

    random_state: int
    temperature: float
    cooling: float  # factor an iteration
    leg_cost: float  # of a typical van leg: the scale of a small change
    price_floor: float  # as a multiple of each base price
    floor_growth: float  # factor an iteration
    price_step: float
    relief: float  # the share of an idle day's fixed cost that is let off; see `fleet_size`
    penalty_share: float  # of the window penalties that counts; it rises to 1 as the run cools
    finish_price: float  # above 0, it breaks ties in favour of days that end early
    # Each move draws these anew, so that recreating does not always give the same result.
    stop_caution: float  # multiplies the prices of excess while truck stops are placed
    stop_blink: float
    full_station: float  # what a station without room counts for, among the nearest that are tried
    supply_share: float  # of a truck trip, charged for bringing new freight to a station
    scope: int  # ITS_ROUTE, ITS_DAYS or ITS_STATION
    idle_share: float  # of a new vehicle's other days, charged to its first
    favoured_day: int  # or NONE
    day_discount: float
    adds_visits: bool  # villages may be given more visits than they need, whatever that seems to cost
    carrier_markup: float
    line: int  # the line that this move fills or empties, or NONE
    line_bias: float  # added to the cost of each ride on it
    # The least that the loaded villages need.
    visits: int
    van_kg: float
    truck_kg: float
    van_space: float
    truck_space: float
    fewest_stops: int
    safe_stops: int  # of trucks that cannot share a station, to carry the freight with room to spare
    safe_spare: float  # kg of station capacity, likewise
    # The lengths in use of the lists in `Work`.
    focus: int
    unrouted: int
    touched_routes: int
    touched_vans: int
    touched_stations: int
    touched_villages: int
    tour: int
    tour_carried: int
    tour_routes: int
    tour_stops: int
    ruins: int
    insertions: int
    emptied: bool  # this move took the last of some freight away, which may save a truck or a rent
    best_cost: float  # with the price of finishing late
    best_unsaved: bool
    tour_cost: float
    tour_penalty: float
    tour_excess: float  # at base prices


class Tally(Record):
    """Scratch figures for one `Freight` while trucks are loaded."""

    stops: int
    trip: int
    delivery: float
    pickup: float
    arrival: float


class Offer(Record):
    """The cheapest place for one visit. The first three fields ask for it, and `station` may be NONE for any."""

    site: int
    day: int
    station: int
    cost: float
    after: int  # the visit behind which it is. If NONE, it is a route of its own...
    van: int  # ...of this van, or if NONE of a new one of this `type` at `station`...
    type: int
    trip: int  # ...after this trip
    is_taken: bool


class Work(NamedTuple):
    run: Run
    tuning: Parameters
    stop: list[int]  # one number, which another thread sets to end the run
    prices: list[float]  # of each kind of excess
    focus: list[int]  # villages around which moves start
    unrouted: list[int]  # visits, or villages that have none
    patterns: list[int]  # for each node that is loaded or unrouted: its days as bits, or 0 if they are yet to be chosen
    homes: list[int]  # and its station, or NONE
    offers: list[Offer]
    offer_numbers: list[list[int]]  # for each day and gap, among one station's offers
    candidates: list[int]
    keys: list[float]  # by which `unrouted` is sorted
    touched_routes: list[int]
    touched_vans: list[int]
    touched_stations: list[int]  # their days
    touched_villages: list[int]  # that have gone to a carrier, or come back
    is_touched: list[int]  # for stations' days, and for the depot visits of routes
    is_van_touched: list[int]
    ruined: list[int]  # for each route, the last ruin that took a string from it
    tallies: list[Tally]
    ready: list[float]  # for each station's day
    unloaded: list[int]  # freight that waits for a truck
    tour: list[int]  # a solution's routes, each as its station and then its villages
    tour_headers: list[list[float]]
    tour_stops: list[list[float]]
    tour_carried: list[int]  # rides
