"""When a van reaches each village, where there are windows: time segments, and the penalties of soft windows.

Where a van waits but may be late at a penalty, each visit's window is stretched to the time at which it is served.
The segments then give the shortest day that makes no visit any later.
"""

from __future__ import annotations

from .jit import hot, kernel
from .journal import touch_route
from .legs import driving
from .network import NEVER, NONE, TIME, TINY, VANS, Network, Rules, Site
from .pricing import window_penalty
from .segments import Time, join_times, lasting
from .state import State, Van
from .workspace import Work


@kernel
def start_of_service(rules: Rules, site: Site, arrival: float) -> float:
    return max(arrival, site.opens) if rules.waits else arrival


@kernel
def time_of(rules: Rules, site: Site, arrival: float) -> Time:
    """The time segment of a visit that a van reaches at this minute."""
    if not rules.waits:
        return lasting(site.service)
    return site.service, 0.0, site.opens, site.closes if rules.has_hard_windows else max(site.closes, arrival)


@kernel
def schedule_van(net: Network, state: State, work: Work, van: Van) -> None:
    """Set the van's time segment and window penalty, and the timing of each of its visits."""
    rules, kind = net.rules, net.van_types[van.type]
    time = lasting(0.0)
    clock = van.ready
    waited, penalty, pause = 0.0, 0.0, 0.0
    trip = van.first_trip
    while trip != NONE:
        touch_route(state, work, trip)
        route, minutes = state.routes[trip], pause
        number = route.depot
        for _ in range(route.size + 1):
            visit, timing = state.visits[number], state.timings[number]
            site = net.sites[visit.node]  # a station has no window and no stay
            timing.arrival = clock + minutes
            start = start_of_service(rules, site, timing.arrival)
            clock = timing.leaves = start + site.service
            penalty += window_penalty(rules, site, start)
            if rules.waits:
                wait = state.waits[number]
                waited += start - timing.arrival
                wait.grace = waited + max(site.closes - start, 0.0)
                time = join_times(time, minutes, time_of(rules, site, timing.arrival))
                wait.minutes_before, wait.warp_before, wait.earliest_before, wait.latest_before = time
            number, minutes = visit.next, driving(kind, visit.leg_km, visit.leg_minutes)
        trip, pause = route.next_trip, minutes + kind.reload
    last_leg = pause - kind.reload
    time = join_times(time, last_leg, lasting(0.0)) if rules.waits else lasting(clock + last_leg - van.ready)
    van.minutes, van.warp, van.earliest, van.latest = time
    van.penalty = penalty
    _look_back(net, state, van)
    if rules.waits and not rules.has_hard_windows:
        _trade_waiting_for_lateness(net, state, van, waited)


@kernel
def _look_back(net: Network, state: State, van: Van) -> None:
    """Fill in what each leg must know of the rest of the day."""
    rules, kind = net.rules, net.van_types[van.type]
    time = lasting(0.0)
    rate, slack = 0.0, NEVER
    trip = van.last_trip
    while trip != NONE:
        route = state.routes[trip]
        number = state.visits[route.depot].prev
        for _ in range(route.size + 1):
            visit, timing = state.visits[number], state.timings[number]
            site = net.sites[visit.node]
            if rules.waits:
                wait = state.waits[number]
                wait.minutes_after, wait.warp_after, wait.earliest_after, wait.latest_after = time
                here = lasting(kind.reload) if number == route.depot else time_of(rules, site, timing.arrival)
                time = join_times(here, driving(kind, visit.leg_km, visit.leg_minutes), time)
            else:
                timing.delay_rate, timing.delay_slack = rate, slack
                is_early, is_late = timing.arrival < site.opens, timing.arrival >= site.closes
                rate += is_late * rules.late_penalty - is_early * rules.early_penalty
                slack = min(slack, (site.opens if is_early else NEVER if is_late else site.closes) - timing.arrival)
            number = visit.prev
        trip = route.prev_trip


@kernel
def _next_village(net: Network, state: State, visit: int) -> int:
    """The village that a van calls at after this visit, on this trip or its next, or NONE."""
    following = state.visits[visit].next
    if following < net.rules.first_depot:
        return following
    trip = state.routes[state.visits[visit].route].next_trip
    return NONE if trip == NONE else state.visits[state.routes[trip].depot].next


@kernel
def _trade_waiting_for_lateness(net: Network, state: State, van: Van, waited: float) -> None:
    """Leave later still, at a penalty, while the day is longer than the shift or its minutes cost more than that."""
    kind, late_penalty = net.van_types[van.type], net.rules.late_penalty
    delay = max(van.earliest - van.ready, 0.0)
    while waited - delay > TINY and (van.minutes > kind.shift + TINY or kind.cost_per_minute > late_penalty):
        rate, step = 0.0, waited - delay
        village = _next_village(net, state, state.routes[van.first_trip].depot)
        while village != NONE:
            grace = state.waits[village].grace
            if grace <= delay + TINY:
                rate += late_penalty
            else:
                step = min(step, grace - delay)
            village = _next_village(net, state, village)
        if rate >= kind.cost_per_minute:
            step = min(step, van.minutes - kind.shift)
        if step <= TINY:
            return
        delay += step
        van.minutes -= step
        van.penalty += rate * step
        van.earliest = van.latest = van.ready + delay


@hot
def day_with(net: Network, state: State, van: Van, after: int, site: Site, legs: tuple[float, float, float]) -> Time:
    """The van's time segment with one more village, behind the visit `after`.

    `legs` are the minutes to that village, from it to the next visit, and of the leg that these two replace.
    """
    minutes_in, minutes_out, replaced = legs
    if not net.rules.waits:
        return lasting(van.minutes + minutes_in + site.service + minutes_out - replaced)
    timing, wait = state.timings[after], state.waits[after]
    before = wait.minutes_before, wait.warp_before, wait.earliest_before, wait.latest_before
    rest = wait.minutes_after, wait.warp_after, wait.earliest_after, wait.latest_after
    visit = time_of(net.rules, site, timing.leaves + minutes_in)
    return join_times(join_times(before, minutes_in, visit), minutes_out, rest)


@hot
def least_for_windows(
    net: Network, state: State, work: Work, van: Van, after: int, site: Site, legs: tuple[float, float, float]
) -> float:
    """A quick lower bound on what the van's windows cost with that village: all its penalties, or its added warp."""
    minutes_in, minutes_out, _ = legs
    if not net.rules.has_hard_windows:
        return van.penalty + work.run.penalty_share * added_penalty(net, state, after, site, legs, -NEVER)
    start = max(state.timings[after].leaves + minutes_in, site.opens)
    late = max(start - site.closes, start + site.service + minutes_out - state.waits[after].latest_after)
    return work.prices[VANS + TIME] * max(late - van.overtime, 0.0)


@hot
def added_penalty(
    net: Network, state: State, after: int, site: Site, legs: tuple[float, float, float], enough: float
) -> float:
    """How much that village would add to the window penalties. Any result from `enough` up may be too low."""
    minutes_in, minutes_out, replaced = legs
    timing = state.timings[after]
    start = start_of_service(net.rules, site, timing.leaves + minutes_in)
    penalty = window_penalty(net.rules, site, start)
    delay = start + site.service + minutes_out - replaced - timing.leaves
    least = penalty + timing.delay_rate * delay  # penalties are convex
    if least >= enough or 0 <= delay <= timing.delay_slack:
        return least
    return penalty + _penalty_of_delay(net, state, after, delay, enough - penalty)


@kernel
def _penalty_of_delay(net: Network, state: State, after: int, delay: float, enough: float) -> float:
    """How much the window penalties of the visits behind `after` grow when they are delayed. Waiting absorbs delay."""
    rules = net.rules
    change = 0.0
    village = _next_village(net, state, after)
    while village != NONE and delay != 0:
        site, timing = net.sites[state.visits[village].node], state.timings[village]
        arrival = timing.arrival
        if site.closes < NEVER:
            old, new = start_of_service(rules, site, arrival), start_of_service(rules, site, arrival + delay)
            change += window_penalty(rules, site, new) - window_penalty(rules, site, old)
            delay = new - old
        least = change + timing.delay_rate * delay
        if (least >= enough and delay > 0) or 0 <= delay <= timing.delay_slack:
            return least
        village = _next_village(net, state, village)
    return change
