"""Two plans side by side, and the price of a plan that somebody has changed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..checks.evaluation import evaluate
from ..checks.rules import unknown_ids
from ..checks.simulation import simulate
from ..errors import InputError
from ..model.changes import changed_station
from ..model.plan import Plan
from ..model.problem import PRICED, REQUIRED, Problem
from ..model.weeks import is_even, visiting_days
from ..solving import Report, warmed_up
from .differences import assumptions_of, differences
from .study import COMPARISON, NOISE, Case, Study

Named = tuple[str, Problem, Plan]


def compare(first: Named, second: Named, kind: str = COMPARISON) -> Study:
    base, other = (Case.of(0, problem, plan, name) for name, problem, plan in (first, second))
    unlike = differences(
        *(
            assumptions_of(problem.without_villages({r.village for r in plan.unserved}))
            for _, problem, plan in (first, second)
        )
    )
    terms: dict[str, float] = {"moved": len(changed_station(first[2], second[2]))}
    spreads = [(plan.run.spread or 0) * case.cost for plan, case in ((first[2], base), (second[2], other)) if plan.run]
    if kind == COMPARISON and any(spreads):
        terms[NOISE] = max(spreads)
    return Study(kind, base, (other,), terms, differences=unlike)


def completed_plan(problem: Problem, edited: Plan, report: Report = lambda progress: None) -> Plan:
    """The edited van routes with the stations that they use, and trucks that carry their freight. It may break rules.

    Trucks keep their routes, less the stops that are no longer needed and plus any that are new. A station that they
    pass through stays open. Vans that wait for windows are given their best departures again.
    """
    served = problem.without_villages({row.village for row in edited.unserved})
    if unknown := unknown_ids(served, edited):
        raise InputError(unknown)
    vans = tuple(route for route in edited.van_routes if route.villages)
    plan = Plan((), edited.truck_routes, vans, edited.unserved, edited.run, by_carrier=edited.by_carrier)
    plan = _with_its_stations(problem, plan)
    waits = problem.settings.windows != PRICED
    if (waits or evaluate(problem, plan).faults) and vans and _has_whole_weeks(served, plan):
        warmed_up(report)
        options = [_with_its_stations(problem, option) for option in _supplied(served, plan)]
        plan = min(options, key=lambda option: _rank(problem, option, edited))
    return plan if evaluate(problem, plan).faults else replace(plan, risk=simulate(problem, plan))


def _with_its_stations(problem: Problem, plan: Plan) -> Plan:
    """The plan with those stations open that are required, have vans, or are passed by a truck without freight."""
    stops = (stop for route in plan.truck_routes for stop in route.stops)
    used = {route.station for route in plan.van_routes} | {s.station for s in stops if not s.delivery + s.pickup}
    return replace(plan, stations=tuple(s.id for s in problem.stations if s.id in used or s.status == REQUIRED))


def _supplied(problem: Problem, plan: Plan) -> Iterator[Plan]:
    """The plan with the kernel's departures, with its own trucks and with the kernel's, which may have to relay."""
    from ..search.data.search_data import SearchData
    from ..search.plans.from_solution import plan_of
    from ..search.plans.relays import Relays
    from ..search.plans.warm_start import start_from  # these load Numba
    from ..search.runs.annealer import Annealer

    def priced_in(variant: Problem) -> Plan:
        data = SearchData(variant)
        return plan_of(Annealer(data).price(start_from(data, plan)))

    relays, priced = Relays(problem), [priced_in(problem)]
    if relays.are_possible:
        priced.append(relays.written_out(priced_in(relays.opened())))
    for each in priced:
        departures = {(route.day, route.villages): route.departure for route in each.van_routes}
        vans = tuple(replace(route, departure=departures.get((route.day, route.villages))) for route in plan.van_routes)
        yield replace(plan, van_routes=vans, truck_routes=each.truck_routes)
        yield replace(plan, van_routes=vans)


def _rank(problem: Problem, option: Plan, edited: Plan) -> tuple[int, bool, float]:
    """The fewest faults come first, then the edited plan's own trucks if they break no rule, and then the cheapest."""
    evaluation = evaluate(problem, option)
    keeps_trucks = option.truck_routes == edited.truck_routes
    return len(evaluation.faults), keeps_trucks == bool(evaluation.faults), evaluation.totals.cost


def _has_whole_weeks(problem: Problem, plan: Plan) -> bool:
    """Whether the kernel would take the van routes as they are."""
    visited, homes = visiting_days(plan), {(v, route.station) for route in plan.van_routes for v in route.villages}
    return len(homes) == len(visited) and all(
        len(set(days)) == len(days) >= problem.visits_of(village) and is_even(days, problem.settings.days)
        for village in problem.villages
        if (days := visited.get(village.id))
    )
