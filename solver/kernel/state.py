"""The kernel's data: the fixed `Network`, a `Solution` on it, and one thread's `Work`.

Nodes are stations, then villages, as in the vans' matrix. Every capacity, range and shift is soft:
what goes beyond one is `excess`, counted in kg and paid for at a price that the search adapts.
"""

from __future__ import annotations

from typing import NamedTuple

from .jit import Record

NONE = -1
NEVER = 1e200  # the cost of what cannot be done; finite, so that sums stay numbers
TINY = 1e-8


class Rules(Record):
    stations: int
    nodes: int
    near: int  # the length of a row of `Network.near`
    owners: int  # of freight: each CDC, then "free"
    has_pickups: bool
    has_windows: bool
    has_km: bool  # if not, van legs are computed from coordinates
    has_minutes: bool
    split_trucks: bool
    early_penalty: float
    late_penalty: float
    handover: float
    handling_per_kg: float
    most_stops: int  # of trucks; past this no freight is split further
    least_excess: float  # added to every excess, so that breaking a limit by a hair still has a price


class Vehicles(Record):
    capacity: float
    range_km: float
    shift_minutes: float
    kg_per_km: float  # the excess that a km beyond the range counts as
    kg_per_minute: float
    minutes_per_km: float
    fixed_cost: float
    cost_per_km: float


class Site(Record):
    """What is fixed about a node."""

    x: float
    y: float
    delivery: float
    pickup: float
    service: float
    opens: float
    closes: float
    owner: int
    rent: float
    capacity: float
    required: bool


class Network(NamedTuple):
    rules: Rules
    vans: Vehicles
    trucks: Vehicles
    sites: list[Site]
    km: list[list[float]]
    minutes: list[list[float]]
    truck_km: list[list[float]]  # CDCs, then stations
    truck_minutes: list[list[float]]
    near: list[list[int]]  # for each node, the nearest nodes
    near_stations: list[list[int]]  # for each node, all stations, nearest first
    supply_cost: list[float]  # for each `Freight`, a truck there and back


class Visit(Record):
    """A link of a van route, which is a ring of its villages and one depot visit.

    A village's visit has the number of its node. The fields describe the leg to the next visit.
    """

    node: int
    route: int
    prev: int
    next: int
    tried: int  # the last of `Dial.insertions` that priced this leg
    leg_km: float
    leg_minutes: float
    leaves: float  # minutes after the van left its station
    rise_before: float  # the peak load up to this leg, less the load at departure
    rise_after: float  # the same from this leg on
    delay_rate: float  # window penalty for each minute that later visits are delayed...
    delay_slack: float  # ...until one of them crosses the edge of its window


class Route(Record):
    depot: int
    station: int
    size: int
    counted: bool  # in `Totals.vans`
    departure: float  # that `penalty` was computed for
    delivery: float
    pickup: float
    km: float
    minutes: float
    cost: float
    penalty: float
    excess: float


class Hub(Record):
    """What changes about a station."""

    open: bool
    villages: int
    load: float
    excess: float
    departure: float


class Freight(Record):
    """What one owner moves through one station; its number is `station × owners + owner`."""

    villages: int
    delivery: float
    pickup: float
    loaded_delivery: float  # what the trucks were last loaded with
    loaded_pickup: float
    pool: int  # the first of the trucks that it shares, or NONE if no truck calls


class Stop(Record):
    """A truck's call for one `Freight`. Each truck's stops lie together, in driving order."""

    leads: bool  # the first stop of a truck
    pending: bool
    cdc: int
    station: int
    freight: int
    delivery: float
    pickup: float
    arrival: float


class Truck(Record):
    """Trucks that split a station's freight form a pool, whose first truck holds the spare room of all."""

    start: int
    end: int
    km: float
    minutes: float
    pool: int
    spare_delivery: float
    spare_pickup: float


class Totals(Record):
    rent: float
    van_cost: float
    truck_cost: float
    penalty: float
    van_excess: float
    station_excess: float
    truck_excess: float
    spare_capacity: float  # of all open stations together
    vans: int
    route_slots: int  # no route beyond this one is in use
    trucks: int
    stops: int


class Solution(NamedTuple):
    totals: list[Totals]  # one row
    visits: list[Visit]
    routes: list[Route]
    hubs: list[Hub]
    freight: list[Freight]
    stops: list[Stop]
    trucks: list[Truck]


class Dial(Record):
    """The settings and counters of one annealing run."""

    random_state: int
    temperature: float
    cooling: float  # factor an iteration
    leg_cost: float  # of a typical van leg: the scale of a small change
    van_price: float  # for each kg of excess
    station_price: float
    truck_price: float
    stop_price: float  # the truck price that placing stops goes by; it varies, to try other truck plans
    stop_blink: float
    least_price: float
    hardening: float  # factor an iteration on `least_price`
    price_step: float
    neighbours: int  # beside which an insertion is tried
    full_station: float  # what a station without room counts for, among the nearest that are tried
    supply_share: float  # of a truck trip, charged for bringing new freight to a station
    villages: int
    fewest_vans: int  # that could carry their freight
    fewest_trucks: int
    safe_stops: int  # of trucks that cannot share a station, to carry it with room to spare
    safe_spare: float  # kg of station capacity, likewise
    focus: int  # the lengths in use of the lists in `Work`
    unrouted: int
    touched_routes: int
    touched_stations: int
    ruins: int
    insertions: int
    emptied: bool  # this move took the last of some freight away, which may save a truck or a rent
    best_cost: float
    best_unsaved: bool
    tour: int
    tour_stops: int
    tour_cost: float
    tour_excess: float


class Tally(Record):
    """Scratch figures for one `Freight` while trucks are loaded."""

    stops: int
    truck: int
    delivery: float
    pickup: float
    arrival: float


class Work(NamedTuple):
    dial: Dial
    focus: list[int]  # villages around which moves start
    unrouted: list[int]
    keys: list[float]  # by which `unrouted` is sorted
    touched_routes: list[int]
    touched_stations: list[int]
    is_touched: list[int]  # for stations, and for the depot visits of routes
    ruined: list[int]  # for each route, the last ruin that took a string from it
    tallies: list[Tally]
    departures: list[float]
    unloaded: list[int]  # freight that waits for a truck
    tour: list[int]  # the best solution: each route as its station, then its villages
    tour_stops: list[list[float]]  # and its trucks: leads, cdc, freight, delivery, pickup
