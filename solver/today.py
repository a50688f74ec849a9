"""Prices what a county does now. What it has not said is completed by the search, and broken rules are only listed.

The search returns only valid plans, so it is given a problem in which the limits that today's routes break are lifted.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .checks.evaluation import evaluate
from .checks.loads import Loads
from .checks.reach import Reach
from .checks.screening import screen
from .checks.simulation import simulate
from .checks.starts import own_faults
from .checks.unservable import unservable
from .errors import InputError, PlanningError
from .formats.problem_file import checked
from .language import tr
from .model.keys import names_vehicles
from .model.legs import Legs
from .model.lowering import Lowering
from .model.plan import TODAY, Plan, VanRoute
from .model.problem import CANDIDATE, EXCLUDED, HARD, REQUIRED, WAIT, Line, Problem, Settings, VehicleType, Village
from .model.route_days import likely_weeks, on_the_heaviest_visit
from .solving import solve, warmed_up

GIVEN_SECONDS = 4.0  # of search, where only trucks and vehicles are left to choose
ORDERING_EFFORT = 80  # iterations for each village of a route
TRIAL_EFFORT = 20  # iterations for each village, to learn when the vans can leave
NO_DAY_LIMITS: dict[str, Any] = dict.fromkeys(("range", "shift", "back_by", "count", "home"))
NO_LOAD_LIMITS: dict[str, Any] = dict.fromkeys(("capacity", "volume"))
NO_VAN = "no van, only a line"  # a type of which there are none


class GivenRoute(NamedTuple):
    station: str
    villages: Sequence[str]
    is_ordered: bool


def price_today(
    problem: Problem, routes: Sequence[GivenRoute], riders: Mapping[str, str] | None = None, **options: Any
) -> Plan:
    """A village's `station` is the one that serves it today. The plan is one of `without_own_stations(problem)`.

    A given route is driven as often as its villages have visits. `riders` are the villages that go by line today, each
    with its line.
    """
    stated, riders = checked(problem), dict(riders or {})
    problem = _with_riders(stated, routes, riders)
    if not any(village.station for village in problem.villages) and len(riders) < len(problem.villages):
        raise InputError(tr("No village has a station. Choose the field that names today's station of each."))
    villages = (replace(v, carrier_cost=None) if v.station else v for v in problem.villages)
    by_van = {village.id for village in problem.villages if village.station and village.id not in riders}
    lines = (replace(line, villages=tuple(v for v in line.villages if v not in by_van)) for line in problem.lines)
    problem = replace(problem, villages=tuple(villages), lines=tuple(lines))
    warmed_up(options.get("on_progress", lambda _: None))
    given = _in_order(problem, routes, {})
    if any(village.window for village in problem.villages) and not all(route.is_ordered for route in routes):
        # The best order depends on when the van leaves, which is known once the trucks are planned.
        trial = options | {"seconds": None, "iterations": TRIAL_EFFORT * (len(problem.villages) + 100)}
        stations = evaluate(problem, _completed(problem, given, riders, trial)).stations
        given = _in_order(problem, routes, {name: station.departure for name, station in stations.items()})
    is_all_given = sum(len(route.villages) for route in given) + len(riders) == len(problem.villages)
    if is_all_given and not options.get("iterations"):
        options["seconds"] = min(options.get("seconds") or GIVEN_SECONDS, GIVEN_SECONDS)
    plan, free = _completed(problem, given, riders, options), without_own_stations(stated)
    header: dict[str, Any] = {} if names_vehicles(free) else {"vehicle": None}
    plan = replace(
        plan,
        van_routes=tuple(replace(route, pinned=False, **header) for route in plan.van_routes),
        truck_routes=tuple(replace(route, **header) for route in plan.truck_routes),
        run=plan.run and replace(plan.run, method=TODAY),
    )
    return replace(plan, risk=simulate(free, plan))


def without_own_stations(problem: Problem) -> Problem:
    """Today's stations are facts, and no rule for the plans that today is compared with."""
    return replace(problem, villages=tuple(replace(village, station=None) for village in problem.villages))


def _with_riders(problem: Problem, routes: Sequence[GivenRoute], riders: Mapping[str, str]) -> Problem:
    """A rider has the station of its line, if any, and no other line or carrier. Its line has room for it."""
    lines, routed = {line.id: line for line in problem.lines}, {v for route in routes for v in route.villages}
    labels = {village.id: village.label for village in problem.villages}
    if faults := [
        tr("{name} may not use line {line}.", name=labels.get(village, village), line=line)
        for village, line in riders.items()
        if line not in lines or village not in lines[line].villages or village in routed
    ]:
        raise InputError(faults)

    def riding(village: Village, line: Line) -> Village:
        return replace(village, station=line.station, cdc=village.cdc if line.station else None, carrier_cost=None)

    def with_room(line: Line) -> Line:
        own = [village for village in problem.villages if riders.get(village.id) == line.id]
        kg = np.array([(v.delivery, v.pickup.planned(problem.settings.alpha)) for v in own], float).reshape(-1, 2)
        m3 = kg * np.array([problem.m3_per_kg(village) for village in own]).reshape(-1, 2)
        capacity, volume = (
            limit if limit is None or not own else max(limit, float(load.sum(axis=0).max()) + 1e-6)
            for limit, load in ((line.capacity, kg), (line.volume, m3))
        )
        villages = tuple(village for village in line.villages if riders.get(village, line.id) == line.id)
        return replace(line, villages=villages, capacity=capacity, volume=volume)

    villages = tuple(riding(v, lines[riders[v.id]]) if v.id in riders else v for v in problem.villages)
    return replace(problem, villages=villages, lines=tuple(map(with_room, problem.lines)))


def _closed_to_vans(problem: Problem, riders: Mapping[str, str]) -> Problem:
    """The riders allow only a type of which there are none, so that their lines must take them."""
    if not riders:
        return problem
    types = (*(problem.vans.types or (VehicleType("van"),)), VehicleType(NO_VAN, count=0, **NO_LOAD_LIMITS))
    real = tuple(kind.id for kind in types[:-1])
    villages = (replace(v, van_types=(NO_VAN,) if v.id in riders else v.van_types or real) for v in problem.villages)
    return replace(problem, villages=tuple(villages), vans=replace(problem.vans, types=types))


def _in_order(problem: Problem, routes: Sequence[GivenRoute], departures: dict[str, float]) -> list[VanRoute]:
    loaded = on_the_heaviest_visit(Lowering(problem).problem)
    orders = (tuple(r.villages) if r.is_ordered else _ordered(loaded, r, departures.get(r.station)) for r in routes)
    given = [VanRoute(route.station, order, pinned=True) for route, order in zip(routes, orders)]
    _refuse_closed_legs(problem, given)
    return given


def _completed(problem: Problem, given: list[VanRoute], riders: Mapping[str, str], options: dict[str, Any]) -> Plan:
    """The given routes, with their days, trucks and vehicles, and with routes for the other villages."""
    relaxed, routes, true_types = _with_exceptions(_on_todays_stations(problem), given)
    weeks = likely_weeks(problem, [replace(r, type=r.type or "van") for r in routes] if riders else routes)
    problems = [_closed_to_vans(each, riders) for each in _ever_looser(relaxed)]
    options = options | {"method": "search", "change_little": False}
    if options.get("seconds"):
        options["seconds"] /= len(weeks)
    plans = (_first_plan(problems, Plan((), (), week), options) for week in weeks)
    typed = (replace(p, van_routes=tuple(replace(r, type=true_types[r.type]) for r in p.van_routes)) for p in plans)
    return min(typed, key=lambda plan: evaluate(problem, plan).totals.cost)


def _refuse_closed_legs(problem: Problem, routes: list[VanRoute]) -> None:
    legs, faults = Legs.of_vans(problem), []
    for route in routes:
        nodes = np.array(
            [legs.home_node[route.station], *map(legs.stop_node.get, route.villages), legs.home_node[route.station]]
        )
        places = (*problem.stations, *problem.villages)
        for leg in np.flatnonzero(np.isinf(legs.km(nodes[:-1], nodes[1:])))[:1]:
            names = {"start": places[nodes[leg]].label, "end": places[nodes[leg + 1]].label}
            faults.append(tr("Today's route from {start} to {end} cannot be driven, so it has no price.", **names))
    if faults:
        raise InputError(faults)


def _first_plan(problems: list[Problem], start: Plan, options: dict[str, Any]) -> Plan:
    for problem in problems[:-1]:
        try:
            screen(problem)
            return solve(problem, start=start, **options)
        except PlanningError:
            if options.get("should_stop", bool)():
                raise
    return solve(problems[-1], start=start, **options)


def _on_todays_stations(problem: Problem) -> Problem:
    """No other station is open, and each has room for its own villages. Where all ride from a centre, none need be."""
    load = defaultdict[Any, float](float)
    for village in problem.villages:
        load[village.station] += village.delivery + village.pickup.planned(problem.settings.alpha)
    unused = EXCLUDED if any(load) else CANDIDATE  # the search refuses a problem whose stations are all excluded
    stations = tuple(
        replace(s, status=REQUIRED, capacity=None if s.capacity is None else max(s.capacity, load[s.id] + 1e-6))
        if s.id in load
        else replace(s, status=unused)
        for s in problem.stations
    )
    yards = {station.id for station in stations if station.yard_of is not None}
    villages = tuple(
        replace(v, cdc=None) if v.station in yards else v for v in problem.villages
    )  # whoever's yard it is
    settings = replace(problem.settings, max_stations=None, radius=None)
    return replace(problem, stations=stations, villages=villages, settings=settings)


def _with_exceptions(
    problem: Problem, given: list[VanRoute]
) -> tuple[Problem, list[VanRoute], dict[str | None, str | None]]:
    """A route or village that no van may drive gets a twin of a type, without limits, that serves nothing else.

    Returns that problem, the given routes with their types, and for each of its types the one that it stands for.
    """
    vans, routed = problem.vans, {village for route in given for village in route.villages}
    types = {kind.id: kind for kind in vans.types or (VehicleType("van"),)}
    real, true_types = (
        tuple(types),
        dict[Any, Any]({None: None} | {name: name if vans.types else None for name in types}),
    )
    exceptions: dict[str, str] = {}

    def twin_of(name: str | None, is_too_heavy: bool) -> str:
        twin = f"{name}, unlimited load" if is_too_heavy else f"{name}, unlimited"
        lifted: dict[str, Any] = NO_DAY_LIMITS | {"returns": True} | (NO_LOAD_LIMITS if is_too_heavy else {})
        types[twin], true_types[twin] = replace(types[name or "van"], id=twin, trips=1, **lifted), name
        return twin

    routes, loaded = [], on_the_heaviest_visit(problem)
    for route in given:
        name, faults = own_faults(loaded, route)
        routes.append(replace(route, type=twin_of(name, is_too_heavy=True) if faults else name))
        exceptions |= dict.fromkeys(route.villages, routes[-1].type or "") if faults else {}
    largest, reach = max(vans.vehicles, key=lambda kind: kind.capacity or math.inf), Reach(problem)
    fits = dict(zip((village.id for village in problem.villages), reach.loads.fit(largest, reach.loads.gap)))
    for village in (row.village for row in unservable(problem, reach, {}) if row.village not in routed):
        exceptions[village] = twin_of(largest.type, is_too_heavy=not fits[village])
    if exceptions:
        is_hard = problem.settings.windows == HARD
        villages = tuple(
            replace(v, van_types=(exceptions[v.id],), window=None if is_hard else v.window)
            if v.id in exceptions
            else replace(v, van_types=v.van_types or real)
            for v in problem.villages
        )
        problem = replace(problem, villages=villages, vans=replace(vans, types=tuple(types.values())))
        routes = [replace(route, type=route.type or real[0]) for route in routes]
    return problem, routes, true_types


def _ever_looser(problem: Problem) -> Iterator[Problem]:
    """As it is; then with enough vehicles and room; then without limits to the day."""
    yield problem
    stations = tuple(replace(station, capacity=None) for station in problem.stations)
    trucks, vans = (fleet.for_every_type(count=None, home=None) for fleet in (problem.trucks, problem.vans))
    problem = replace(problem, stations=stations, trucks=trucks, vans=vans)
    yield problem
    trucks, vans = (fleet.for_every_type(**NO_DAY_LIMITS) for fleet in (trucks, vans))
    yield replace(problem, trucks=trucks, vans=vans, settings=_lenient(problem))


def _lenient(problem: Problem) -> Settings:
    settings = problem.settings
    return replace(settings, split_trucks=True, windows=WAIT if settings.windows == HARD else settings.windows)


def _ordered(problem: Problem, route: GivenRoute, departure: float | None) -> tuple[str, ...]:
    """The route's villages in the cheapest order for one van that leaves at this minute, if it is known.

    It is one that overloads the largest van only if no other was found.
    """
    from .search.data.search_data import SearchData
    from .search.data.solution import Route, Start
    from .search.runs.annealer import Annealer, Cooling  # these load Numba

    if len(route.villages) < 2:
        return tuple(route.villages)
    alone = problem.without_villages({village.id for village in problem.villages} - set(route.villages))
    alone = replace(
        alone, villages=tuple(replace(v, station=route.station, van_types=None, visits=None) for v in alone.villages)
    )
    alone = _on_todays_stations(replace(alone, settings=replace(alone.settings, days=1)))
    if departure is not None:
        alone = _leaving_at(alone, route.station, departure)
    trucks, kinds, loads = alone.trucks.for_every_type(**NO_DAY_LIMITS), alone.vans.vehicles, Loads(alone)
    largest = max(kinds, key=lambda kind: kind.capacity or math.inf)
    own: dict[str, Any] = {key: getattr(largest, key) for key in NO_LOAD_LIMITS}
    returns = any(kind.returns for kind in kinds) or any(village.pickup.high for village in alone.villages)
    may_fit = own != NO_LOAD_LIMITS and loads.fit(largest, 1).all()
    for limits in (own, NO_LOAD_LIMITS) if may_fit else (NO_LOAD_LIMITS,):  # the order decides the peak load
        van = replace(replace(alone.vans, **NO_DAY_LIMITS), types=(), trips=1, count=1, returns=returns, **limits)
        data = SearchData(replace(alone, vans=van, trucks=trucks, settings=_lenient(alone), lines=()))
        start = Start([Route(data.legs.home_node[route.station], 0, 0, data.legs.stops)])
        cooling = Cooling(ORDERING_EFFORT * (data.villages + 5), data.parameters.hot, data.parameters.cold)
        solution = Annealer(data).run(start, cooling, 2**32)[0]
        if not solution.excess:
            break
    return tuple(alone.villages[node - data.stations].id for node in solution.villages)


def _leaving_at(problem: Problem, station_id: str, minute: float) -> Problem:
    """For a problem with one open station. A yard has no handover, so there the handling takes that long."""
    is_yard = any(station.id == station_id and station.yard_of is not None for station in problem.stations)
    tonnes = sum(village.delivery for village in problem.villages) / 1000
    handling = minute / tonnes if is_yard and tonnes else 0.0
    return replace(problem, settings=replace(problem.settings, handover=minute, handling=handling))
