"""Giving a van the type that suits its day."""

from __future__ import annotations

from .fleet_size import cost_of_van_day
from .jit import kernel
from .journal import touch_route
from .legs import leg_km
from .network import LOAD, NONE, VANS, Network
from .pricing import objective, overload_of, penalised, price_day, price_of
from .routes import is_allowed, measure_route
from .segments import Peak, Time
from .state import State, Van
from .vans import refresh_van
from .workspace import Work


@kernel
def set_type(net: Network, state: State, work: Work, number: int, kind: int) -> None:
    van = state.vans[number]
    van.type, trip = kind, van.first_trip
    while trip != NONE:
        touch_route(state, work, trip)
        state.routes[trip].type = kind
        measure_route(net, state, trip)
        trip = state.routes[trip].next_trip
    refresh_van(net, state, work, number)


@kernel
def could_be(net: Network, van: Van, kind: int) -> bool:
    """Whether the van's villages, its home and its number of trips allow this type."""
    other = net.van_types[kind]
    is_at_home = other.home == NONE or other.home == van.station
    return is_allowed(van.van_types, kind) and is_at_home and van.trips <= other.trips and other.count > 0


@kernel
def cheapest_other_type(
    net: Network, state: State, work: Work, van: Van, day: tuple[Peak, float, Time], van_types: int, best: float
) -> tuple[float, int]:
    """Improve on `best` with another of `van_types`, for a day's peak load, km and time: the cost, and type or NONE.

    It is an estimate: a change of speed is spread evenly over the day, and only the heaviest trip is weighed.
    """
    peak, own_km, (minutes, warp, earliest, latest) = day
    own, chosen = net.van_types[van.type], NONE
    freed = cost_of_van_day(net, state, work, van.station, van.day, van.type, 1)
    for number in range(net.rules.van_types):
        kind = net.van_types[number]
        if number == van.type or not (is_allowed(van_types, number) and could_be(net, van, number)):
            continue
        overload, km = overload_of(net.rules, kind, peak), own_km
        if kind.returns != own.returns:
            last = state.visits[state.visits[state.routes[van.last_trip].depot].prev].node
            km += leg_km(net, last, van.station) * (1 if kind.returns else -1)
        added = cost_of_van_day(net, state, work, van.station, van.day, number, 0) - freed
        if kind.fixed_cost + kind.cost_per_km * km + work.prices[VANS + LOAD] * overload + added >= best:
            continue
        slower = km * kind.usual_minutes_per_km - own_km * own.usual_minutes_per_km
        time = minutes + slower + (van.trips - 1) * (kind.reload - own.reload), warp, earliest, latest
        price = price_day(net.rules, kind, overload, km, time, van.ready, 0.0)
        cost = penalised(work, VANS, price) + added
        if cost < best:
            best, chosen = cost, number
    return best, chosen


@kernel
def choose_type(net: Network, state: State, work: Work, number: int) -> None:
    """Change the van's type, if the estimate says that another is cheaper and the exact price agrees."""
    van = state.vans[number]
    if van.trips == 0:
        return
    day = (van.peak, van.peak_space), van.km, (van.minutes, van.warp, van.earliest, van.latest)
    _, kind = cheapest_other_type(net, state, work, van, day, van.van_types, penalised(work, VANS, price_of(van)))
    if kind != NONE:
        before, own = objective(state, work), van.type
        for attempt in (kind, own):
            set_type(net, state, work, number, attempt)
            if objective(state, work) < before:
                return


@kernel
def choose_touched_types(net: Network, state: State, work: Work) -> None:
    if net.rules.van_types > 1:
        for i in range(work.run.touched_vans):
            choose_type(net, state, work, work.touched_vans[i])
