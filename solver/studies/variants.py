"""Changes to a problem or a plan that several studies make."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..model.lowering import Lowering
from ..model.plan import Plan, TruckStop
from ..model.problem import Pickup, Problem


def grown(problem: Problem, multiple: float) -> Problem:
    """Carriers are taken to charge by the freight."""
    villages = (
        replace(
            v,
            delivery=v.delivery * multiple,
            pickup=Pickup(*(kg * multiple for kg in v.pickup)),
            carrier_cost=v.carrier_cost and v.carrier_cost * multiple,
        )
        for v in problem.villages
    )
    return replace(problem, villages=tuple(villages))


def reloaded(plan: Plan, factor: float) -> Plan:
    """The same routes for so many times the demand."""
    trucks = (
        replace(route, stops=tuple(TruckStop(s.station, s.delivery * factor, s.pickup * factor) for s in route.stops))
        for route in plan.truck_routes
    )
    return replace(plan, truck_routes=tuple(trucks))


def unpinned(plan: Plan) -> Plan:
    return replace(plan, van_routes=tuple(replace(route, pinned=False, kept=()) for route in plan.van_routes))


def repriced(problem: Problem, plans: Sequence[Plan], to_the_limit: bool = False) -> Iterator[Plan]:
    """Each plan's van routes, with the departures and the trucks that the kernel gives them in this problem."""
    from ..search.data.search_data import SearchData
    from ..search.plans.from_solution import plan_of
    from ..search.plans.warm_start import start_from  # these load Numba
    from ..search.runs.annealer import Annealer

    annealers: dict[frozenset[tuple[str, int]], tuple[Lowering, Annealer]] = {}
    for plan in plans:
        if (parts := frozenset(plan.parts.items())) not in annealers:
            lowering = Lowering(problem, plan.parts)
            annealers[parts] = lowering, Annealer(SearchData(lowering.problem, to_the_limit))
        lowering, annealer = annealers[parts]
        yield lowering.restored(plan_of(annealer.price(start_from(annealer.data, lowering.start(plan)))))
