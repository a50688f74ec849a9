"""The cheapest plan of a tiny problem without split trucks, by trying every plan."""

from collections import defaultdict
from itertools import product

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
    for choice in product(problem.cdcs, repeat=len(used)):
        loads = defaultdict(lambda: [0.0, 0.0])
        for van in vans:
            for village in map(villages.get, van.villages):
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
