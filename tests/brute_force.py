"""The cheapest plan of a tiny problem without split trucks, by trying every plan."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from rural_logistics.solver import Plan, TruckRoute, TruckStop, VanRoute, evaluate


def arrangements(items):
    """Every way to put the items into ordered routes."""
    if not items:
        yield []
        return
    for routes in arrangements(items[1:]):
        yield [*routes, (items[0],)]
        for i, route in enumerate(routes):
            for place in range(len(route) + 1):
                yield [*routes[:i], (*route[:place], items[0], *route[place:]), *routes[i + 1 :]]


def truck_plans(problem, vans):
    villages, used = {v.id: v for v in problem.villages}, sorted({van.station for van in vans})
    yards = {station.id for station in problem.stations if station.yard_of}
    for choice in product(problem.cdcs, repeat=len(used)):
        loads = defaultdict(lambda: [0.0, 0.0])
        for van in vans:
            for village in map(villages.get, van.villages if van.station not in yards else ()):
                load = loads[village.cdc or choice[used.index(van.station)].id, van.station]
                load[0] += village.delivery
                load[1] += village.pickup.planned(problem.settings.alpha)
        stops = [[TruckStop(s, *kg) for (c, s), kg in loads.items() if c == cdc.id and any(kg)] for cdc in problem.cdcs]
        for fleets in product(*map(arrangements, stops)):
            yield tuple(TruckRoute(cdc.id, route) for cdc, routes in zip(problem.cdcs, fleets) for route in routes)


def cheapest_cost(problem):
    allowed = [s.id for s in problem.stations if s.status != "excluded"]
    required = {s.id for s in problem.stations if s.status == "required"}
    costs = []
    for routes in arrangements([village.id for village in problem.villages]):
        for homes in product(allowed, repeat=len(routes)):
            vans = tuple(map(VanRoute, homes, routes))
            for trucks in set(truck_plans(problem, vans)):
                evaluation = evaluate(problem, Plan(tuple(required | set(homes)), trucks, vans))
                costs += [] if evaluation.faults else [evaluation.totals.cost]
    return min(costs)


def cheapest_line_cost(problem):
    """For the paper's fleets and one day. Each village rides, is carried, or is on a van's route."""
    allowed = [s.id for s in problem.stations if s.status != "excluded"]
    required, costs = {s.id for s in problem.stations if s.status == "required"}, []
    ways = (
        ["van", *["carrier"] * (v.carrier_cost is not None), *(line for line in problem.lines if v.id in line.villages)]
        for v in problem.villages
    )
    for choice in product(*ways):
        by = {way: tuple(v.id for v, own in zip(problem.villages, choice) if own == way) for way in choice}
        lines = [line for line in problem.lines if line in by]
        fed = tuple(VanRoute(line.station, by[line]) for line in lines if line.station)
        others = {"by_carrier": by.get("carrier", ()), "by_line": {line.id: by[line] for line in lines}}
        for routes in arrangements(by.get("van", ())):
            for homes in product(allowed, repeat=len(routes)):
                vans, opened = tuple(map(VanRoute, homes, routes)), required.union(homes, (r.station for r in fed))
                for trucks in set(truck_plans(problem, vans + fed)):
                    evaluation = evaluate(problem, Plan(tuple(opened), trucks, vans, **others))
                    costs += [] if evaluation.faults else [evaluation.totals.cost]
    return min(costs)


def crews(fleet, routes, home):
    """Every way to give the routes to vehicles, in any order and of any type."""
    for days in arrangements(routes):
        if all(len({home(route) for route in day}) == 1 for day in days):
            for kinds in product(fleet.vehicles, repeat=len(days)):
                named = enumerate(zip(days, kinds))
                yield tuple(replace(r, vehicle=str(n), type=kind.type) for n, (day, kind) in named for r in day)


def best_departures(problem, plan):
    """The plan's least cost. Each van's cost is piecewise linear in its departure, and is least at a corner."""
    figures = evaluate(problem, plan)
    if problem.settings.windows == "priced" or figures.totals.cost == float("inf"):
        return float("inf") if figures.faults else figures.totals.cost
    villages, options = {village.id: village for village in problem.villages}, []
    for day in figures.van_days:
        corners, waited = {day.departure}, 0.0
        for call in (call for route in day.routes for call in route.calls):
            waited += call.wait
            corners |= {day.departure + waited + edge - call.arrival for edge in villages[call.id].window or ()}
        corners |= {day.back - (day.kind.shift or 0)}
        options.append([minute for minute in corners if day.departure <= minute <= day.departure + waited])
    costs = [float("inf")]
    for departures in product(*options):
        first = {trips[0]: minute for trips, minute in zip(plan.vans, departures)}
        routes = tuple(replace(route, departure=first.get(n)) for n, route in enumerate(plan.van_routes))
        figures = evaluate(problem, replace(plan, van_routes=routes))
        costs += [] if figures.faults else [figures.totals.cost]
    return min(costs)


def cheapest_fleet_cost(problem):
    allowed = [s.id for s in problem.stations if s.status != "excluded"]
    required = {s.id for s in problem.stations if s.status == "required"}
    return min(
        best_departures(problem, Plan(tuple(required | set(homes)), truck_days, van_days))
        for routes in arrangements([village.id for village in problem.villages])
        for homes in product(allowed, repeat=len(routes))
        for vans in [tuple(map(VanRoute, homes, routes))]
        for trucks in set(truck_plans(problem, vans))
        for truck_days in crews(problem.trucks, trucks, lambda route: route.cdc)
        for van_days in crews(problem.vans, vans, lambda route: route.station)
    )


def weeks_of(problem, village):
    """Each way to serve a village: None for its carrier, or a station and the freight of each day, in days."""
    days = problem.settings.days
    yield from [None] * (village.carrier_cost is not None)
    for chosen in (
        each for count in range(village.visits or days, days + 1) for each in combinations(range(days), count)
    ):
        gaps = {day: (day - before) % days or days for before, day in zip((chosen[-1], *chosen), chosen)}
        if max(gaps.values()) - min(gaps.values()) <= 1:
            yield from ((s.id, gaps) for s in problem.stations if s.status != "excluded")


def cheapest_week_cost(problem):
    """For the paper's fleets. Each day is a problem of its own, and the days share only stations and vehicles."""
    days, required = problem.settings.days, {s.id for s in problem.stations if s.status == "required"}
    fixed = {"truck": problem.trucks.fixed_cost, "van": problem.vans.fixed_cost}

    @cache
    def ways(visits):
        """For each set of vehicles, the least that a day with these visits costs to drive."""
        if not visits:
            return [((), 0.0)]
        villages = tuple(
            replace(v, delivery=gap * v.delivery, pickup=type(v.pickup)(*(gap * kg for kg in v.pickup)), visits=None)
            for v, _, gap in visits
        )
        alone = problem.without_villages({v.id for v in problem.villages} - {v.id for v in villages})
        day, homes, found = (
            replace(alone, villages=villages, settings=replace(problem.settings, days=1)),
            {v.id: s for v, s, _ in visits},
            {},
        )
        for routes in arrangements(list(homes)):
            vans = tuple(VanRoute(homes[route[0]], route) for route in routes)
            is_at_home = all(homes[village] == van.station for van in vans for village in van.villages)
            for trucks in set(truck_plans(day, vans)) if is_at_home else ():
                figures = evaluate(day, Plan(tuple(required | set(homes.values())), trucks, vans))
                used = tuple(sorted([*(("van", r.station) for r in vans), *(("truck", r.cdc) for r in trucks)]))
                running = figures.totals.cost - figures.totals.rent - sum(fixed[kind] for kind, _ in used)
                if not figures.faults:
                    found[used] = min(running, found.get(used, running))
        return list(found.items())

    costs = []
    for choice in product(*(weeks_of(problem, village) for village in problem.villages)):
        routed = [(village, *week) for village, week in zip(problem.villages, choice) if week]
        opened = required | {station for _, station, _ in routed}
        standing = sum(s.rent for s in problem.stations if s.id in opened)
        standing += sum(village.carrier_cost for village, week in zip(problem.villages, choice) if not week)
        fleets = {(): 0.0}
        for day in range(days):
            later = {}
            for used, running in ways(tuple((v, s, gaps[day]) for v, s, gaps in routed if day in gaps)):
                for kept, before in fleets.items():
                    both = tuple(sorted((Counter(kept) | Counter(used)).elements()))
                    later[both] = min(before + running, later.get(both, before + running))
            fleets = later
        costs += [standing + running / days + sum(fixed[kind] for kind, _ in kept) for kept, running in fleets.items()]
    return min(costs)
