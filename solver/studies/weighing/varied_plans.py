"""The search for a plan under each changed assumption, with free stations and with those of the first case."""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import median
from typing import Any, NamedTuple

from ...model.figures import SAME_COST
from ...model.plan import Plan
from ...model.problem import EXCLUDED, REQUIRED, Problem
from ..effort import Effort
from ..searches import Searches
from ..study import Case
from ..variants import grown, reloaded

DEMAND, VEHICLES, FUEL, STATIONS, TIME, INCOME = FACTORS = ("demand", "vehicles", "fuel", "stations", "time", "income")
OF_FLEETS = {VEHICLES: ("fixed_cost", "cost_per_hour", "investment"), FUEL: ("cost_per_km",), INCOME: ("income",)}
#: How the cases share a pass. Other prices seldom call for other routes, but other loads and times always do.
WEIGHTS = {None: 3, DEMAND: 5, TIME: 5, VEHICLES: 1, FUEL: 1, STATIONS: 1}
PASSES = (0.1, 0.45, 0.77)  # the share of the budget at which each pass over the cases ends
LAST_SHARE = 0.96  # at which the searches that keep the first case's stations end


def varied(problem: Problem, factor: str | None, times: float) -> Problem:
    """The problem with one assumption multiplied."""
    if factor == DEMAND:
        return grown(problem, times)
    if factor == STATIONS:
        return replace(problem, stations=tuple(_multiplied(s, times, "rent", "investment") for s in problem.stations))
    if factor == TIME:
        low, likely, high = (times * value for value in problem.settings.travel_factor)
        villages = tuple(_multiplied(village, times, "service") for village in problem.villages)
        return replace(
            problem, villages=villages, settings=replace(problem.settings, travel_factor=(low, likely, high))
        )
    keys = OF_FLEETS.get(factor or "", ())
    trucks, vans = (
        replace(_multiplied(fleet, times, *keys), types=tuple(_multiplied(kind, times, *keys) for kind in fleet.types))
        for fleet in (problem.trucks, problem.vans)
    )
    return replace(problem, trucks=trucks, vans=vans)


def _multiplied(record: Any, times: float, *keys: str) -> Any:
    """What a type leaves to its fleet stays so."""
    values = {key: getattr(record, key, None) for key in keys}
    return replace(record, **{key: times * value for key, value in values.items() if isinstance(value, (int, float))})


class Variant(NamedTuple):
    """With `stations`, exactly those are open."""

    factor: str | None = None
    times: float = 1.0
    stations: frozenset[str] | None = None

    @property
    def demand(self) -> float:
        return self.times if self.factor == DEMAND else 1.0


FIRST = Variant()


class VariedPlans:
    """The plans of the first case and the variants. Each is offered to all the others."""

    def __init__(self, problem: Problem, plan: Plan, variants: list[Variant], effort: Effort) -> None:
        self.problem, self.variants, self.effort = problem, variants, effort
        self.searches = Searches(self._problem_of, effort)
        self.searches.offer(FIRST, plan)
        self.offered: set[tuple[Variant, Plan, bool]] = set()
        self.last_gain = 0.0  # what the last pass typically took off a case's cost

    def search(self) -> None:
        searches, everyone = self.searches, [FIRST, *self.variants]
        self._exchange()
        for end in PASSES:
            before = {variant: searches.cost(variant) for variant in searches.plans}
            searches.search_each(everyone, end, self._starts, lambda variant: WEIGHTS[variant.factor])
            self._exchange()
            self.last_gain = median(cost - searches.cost(variant) for variant, cost in before.items())
        searched: set[Variant] = set()
        while waiting := [variant for variant in self._held() if variant not in searched]:
            searched.update(waiting)
            for held in waiting:
                self._pass_on(FIRST, held)
            end = LAST_SHARE - (LAST_SHARE - self.effort.share) / (len(waiting) + 1)
            searches.search_each(waiting, end, self._starts)
            for held in waiting:
                self._pass_on(held, held._replace(stations=None))
            self._exchange()
        if self.effort.share < LAST_SHARE - 0.01:
            self._settle()

    def _settle(self) -> None:
        """What is left goes to the first case, on which every difference rests. It keeps its stations."""
        held = FIRST._replace(stations=frozenset(self.searches.plans[FIRST].stations))
        self.searches.search(held, LAST_SHARE - self.effort.share, self._starts(held))
        self._pass_on(held, FIRST)
        self._exchange()

    def case(self, variant: Variant, number: int) -> Case:
        """A change of income changes no plan."""
        searches = self.searches
        own: dict[str, Any] = {"factor": variant.factor, "times": variant.times}
        if variant.factor == INCOME:
            own["kept_cost"] = searches.cost(FIRST)
            return Case.of(number, self._problem_of(variant), searches.plans[FIRST], with_risk=False, own=own)
        held = variant._replace(stations=frozenset(searches.plans[FIRST].stations))
        self._pass_on(FIRST, held)
        self._pass_on(variant, held, as_it_is=True)
        cost = max(searches.cost(held), searches.cost(variant))
        return searches.case(variant, number, **own, kept_cost=cost if cost < math.inf else None)

    def _problem_of(self, variant: Variant) -> Problem:
        problem = varied(self.problem, variant.factor, variant.times)
        if variant.stations is None:
            return problem
        stations = (replace(s, status=REQUIRED if s.id in variant.stations else EXCLUDED) for s in problem.stations)
        return replace(problem, stations=tuple(stations))

    def _held(self) -> list[Variant]:
        """The variants whose plans have other stations than the first case, now held to those."""
        plans = self.searches.plans
        stations = frozenset(plans[FIRST].stations)
        return [v._replace(stations=stations) for v in self.variants if v in plans and {*plans[v].stations} != stations]

    def _starts(self, variant: Variant) -> list[Plan]:
        """The first case's plan, and those of the cases that are most like this one: harder, or easier."""
        plans = self.searches.plans
        alike = [Variant(factor, variant.times) for factor in (variant.factor, DEMAND, TIME)]
        rivals = sorted((v for v in self.variants if v in plans and v.factor in OF_FLEETS), key=self.searches.cost)
        return [plans[other] for other in (FIRST, *(rivals if variant == FIRST else alike)) if other in plans]

    def _exchange(self) -> None:
        """Offer each plan to every case until none gains. So one that is easier in every way never costs more."""
        everyone, has_gained = [FIRST, *self.variants], True
        while has_gained:
            gains = [
                self._pass_on(source, target, as_it_is=FIRST not in (source, target))
                for target in everyone
                for source in everyone
                if source != target
            ]
            has_gained = any(gains)

    def _pass_on(self, source: Variant, target: Variant, as_it_is: bool = False) -> bool:
        """Unless `as_it_is`, the plan is also tried with new departures and truck loads, which takes longer."""
        if source not in self.searches.plans:
            return False
        plan = reloaded(self.searches.plans[source], target.demand / source.demand)
        if (target, plan, as_it_is) in self.offered:
            return False
        self.offered.add((target, plan, as_it_is))
        before = self.searches.cost(target)
        self.searches.offer(target, plan)
        if not as_it_is:
            self.searches.adopt(target, [plan])
        return self.searches.cost(target) < before - SAME_COST
