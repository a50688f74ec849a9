"""Choosing a village's station and days together: which places must be priced, and which of them are then taken."""

from __future__ import annotations

from .jit import kernel
from .network import NEVER, NONE, Network
from .numbering import site_after, visit_on
from .rng import below, uniform
from .routes import is_barred
from .state import State
from .stations import week_at
from .workspace import MOST_CANDIDATES, Work


@kernel
def any_visit(net: Network, state: State, work: Work, village: int) -> int:
    """Any of the village's visits that is on a route or, if it has none, that of its first day."""
    days = net.rules.days
    offset = below(work.run, days) if days > 1 else 0
    for day in range(offset, offset + days):
        visit = visit_on(net, village, day if day < days else day - days)
        if state.visits[visit].route != NONE:
            return visit
    return village


@kernel
def _add_candidate(net: Network, state: State, work: Work, village: int, station: int, count: int) -> int:
    if station == NONE or not state.stations[station].open or is_barred(net, village, station):
        return count
    for i in range(count):
        if work.candidates[i] == station:
            return count
    work.candidates[count] = station
    return count + 1


@kernel
def _list_candidates(net: Network, state: State, work: Work, village: int) -> int:
    """The station that the village had, a neighbour's, and the nearest up to one with room. Returns how many."""
    run, site, nearest = work.run, net.sites[village], NONE
    count = _add_candidate(net, state, work, village, work.homes[village], 0)
    neighbour = net.near[village][below(run, min(6, net.rules.near))]
    route = state.visits[any_visit(net, state, work, neighbour)].route
    count = _add_candidate(net, state, work, village, NONE if route == NONE else state.routes[route].station, count)
    for i in range(net.rules.stations):
        station = net.near_stations[village][i]
        if not state.stations[station].open:
            continue
        nearest = station if nearest == NONE else nearest
        has_room = (
            week_at(net, state, station)[1] / net.rules.days + site.delivery + site.pickup
            <= net.sites[station].capacity
        )
        if has_room or count < 3:
            count = _add_candidate(net, state, work, village, station, count)
        looks_on = run.full_station == 0 or not has_room or is_barred(net, village, station) or uniform(run) < 0.05
        if count == MOST_CANDIDATES or not looks_on:
            break
    if count == 0:
        work.candidates[0] = nearest
    return max(count, 1)


@kernel
def ask_for_week(net: Network, state: State, work: Work, village: int) -> tuple[int, int, int]:
    """Fill `work.offers` with every visit that some pattern has, station after station.

    Returns the number of stations, that of each one's offers, and the end of the patterns that are tried.
    """
    rules, site, each = net.rules, net.sites[village], 0
    stations, end = _list_candidates(net, state, work, village), site.first_pattern
    tries_more = work.run.adds_visits or work.run.full_station == 0 or uniform(work.run) < work.tuning.seldom
    most = rules.days if tries_more else site.visits
    for day in range(rules.days):
        for gap in range(1, rules.days + 1):
            work.offer_numbers[day][gap] = NONE
    while end < site.end_pattern and net.patterns[end].visits <= most:
        for day in range(rules.days):
            gap = net.gaps[net.patterns[end].days][day]
            if gap > 0 and work.offer_numbers[day][gap] == NONE:
                work.offer_numbers[day][gap] = each
                work.offers[each].site, work.offers[each].day = site_after(net, village, gap), day
                each += 1
        end += 1
    for candidate in range(stations):
        for i in range(each):
            offer, first = work.offers[candidate * each + i], work.offers[i]
            offer.site, offer.day = first.site, first.day
            offer.station = work.candidates[candidate]
            offer.is_taken = False
    return stations, each, end


@kernel
def choose_week(net: Network, work: Work, village: int, stations: int, each: int, end: int) -> float:
    """Mark the offers of the cheapest station and pattern as taken, and return their cost.

    A move may favour one day. Greed alone would never bring a whole valley over to it.
    """
    run = work.run
    best, best_cost, first_offer, chosen = NEVER, NEVER, NONE, 0
    first, fewest = net.sites[village].first_pattern, net.sites[village].visits
    spare = net.patterns[end - 1].visits - fewest
    if run.adds_visits and spare > 0:
        fewest += 1 + min(below(run, spare), below(run, spare))  # mostly one more
    while first < end and net.patterns[first].visits < fewest:
        first += 1
    for candidate in range(stations):
        for number in range(first, end):
            days, cost = net.patterns[number].days, 0.0
            for day in range(net.rules.days):
                if net.gaps[days][day] > 0:
                    cost += work.offers[candidate * each + work.offer_numbers[day][net.gaps[days][day]]].cost
            is_favoured = run.favoured_day != NONE and net.gaps[days][run.favoured_day] > 0
            is_favoured = is_favoured and net.patterns[number].visits == fewest
            value = cost - run.day_discount * is_favoured + 1e-6 * run.leg_cost * uniform(run)
            if first_offer == NONE or value < best:
                best, best_cost, first_offer, chosen = value, cost, candidate * each, days
    for day in range(net.rules.days):
        if net.gaps[chosen][day] > 0:
            work.offers[first_offer + work.offer_numbers[day][net.gaps[chosen][day]]].is_taken = True
    return best_cost
