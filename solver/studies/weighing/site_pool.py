"""The search for the cheapest plan without each open site, and with each closed one.

Every plan of every case is a plan of the one problem. So all go into one pool, from which each case takes the cheapest
that meets its condition, and no worth can be below 0.
"""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace
from statistics import median
from typing import NamedTuple

import numpy as np

from ...checks.evaluation import evaluate
from ...checks.reach import Reach
from ...language import tr
from ...model.capital import capital_charge
from ...model.figures import SAME_COST
from ...model.plan import Plan
from ...model.problem import CANDIDATE, EXCLUDED, REQUIRED, Problem
from ..effort import Effort
from ..obstacles import describe_failure
from ..searches import Searches
from ..study import Case

MOST_SITES = 30  # with more candidates, only the open ones and the most promising others are studied
FEWEST_CLOSED = 10  # that are studied, however many are open
#: The share of the budget at which each pass over the sites ends. The first is quick, so that Stop soon leaves an
#: answer. The last ones are for a county whose searches converge early, and are skipped otherwise.
PASSES = (0.12, 0.58, 0.96, 0.96, 0.96, 0.96, 0.96)
#: How the searches share a pass, beside 1 for a closed site. The open ones have the most to find, since routes change.
WEIGHT_OF_FIRST, LEAST_OF_OPEN, WEIGHT_OF_ALL_OPEN = 2, 3, 8


def with_status(problem: Problem, station: str | None, status: str) -> Problem:
    return replace(
        problem, stations=tuple(replace(s, status=status) if s.id == station else s for s in problem.stations)
    )


class _Trial(NamedTuple):
    """A problem to search. The station is excluded, unless it must serve `village`. Without one, nothing is changed.

    A station that is merely required could stand idle.
    """

    station: str | None = None
    village: str | None = None


class _Found(NamedTuple):
    cost: float
    plan: Plan
    served: dict[str, set[str]]  # the villages of each station that has any


class SitePool:
    def __init__(self, problem: Problem, plan: Plan, effort: Effort) -> None:
        self.problem, self.effort, self.reach = problem, effort, Reach(problem)
        self.searches = Searches(self._problem_of, effort)
        self.numbers = {station.id: number for number, station in enumerate(problem.stations)}
        self.found: list[_Found] = []  # the cheapest first
        self.uses = Counter[str]()  # how often each closed site has been searched
        self.last_gain = 0.0  # what the last pass typically took off a case's cost
        self._add(plan)
        self.promising = self._by_promise()

    @property
    def first(self) -> _Found:
        return self.found[0]

    def sites(self) -> list[str]:
        """The candidates to study: those that the first case opens, and then the others by their promise."""
        opened = [station for station in self.promising if station in self.first.plan.stations]
        closed = [station for station in self.promising if station not in opened]
        return [*opened, *closed[: max(MOST_SITES - len(opened), FEWEST_CLOSED)]]

    def search(self) -> None:
        """Search the first case and then each site, pass after pass. Then any site whose case has changed sides."""
        for end in PASSES:
            if end - self.effort.share < 0.1:
                continue
            before = {station: found.cost for station in self.sites() if (found := self._cheapest(station))}
            opened = self.first.plan.stations
            self._search_in_turn([None, *self.sites()], end)
            kept = [station for station in before if (station in opened) == (station in self.first.plan.stations)]
            gains = [before[station] - found.cost for station in kept if (found := self._cheapest(station))]
            self.last_gain = median(gains) if gains else 0.0
        self._search_in_turn([None, *(station for station in self.sites() if not self._cheapest(station))], 0.99)

    def case(self, station: str, number: int) -> Case:
        if found := self._cheapest(station):
            return Case.of(number, self.problem, found.plan, with_risk=False, own={"station": station})
        trial = self._trial(station)
        reason = self.searches.obstacle(trial) if trial else tr("No village can be served from there.")
        return Case(number, faults=(reason or describe_failure(self.effort.is_stopped),), own={"station": station})

    def _search_in_turn(self, stations: list[str | None], until: float) -> None:
        opened = self.first.plan.stations
        of_open = max(WEIGHT_OF_ALL_OPEN / max(len(opened), 1), LEAST_OF_OPEN)
        weights = [WEIGHT_OF_FIRST if s is None else of_open if s in opened else 1 for s in stations]
        for done, station in enumerate(stations):
            trial, own = (_Trial(), None) if station is None else (self._trial(station), self._cheapest(station))
            if trial is None or (self.effort.share >= 1 and (own or station is None)):
                continue
            rivals = [found for found in self.found if found.plan.stations != self.first.plan.stations]
            starts = [found.plan for found in (own, self.first, *rivals[:1]) if found]
            share = (until - self.effort.share) * weights[done] / sum(weights[done:])
            if plan := self.searches.search(trial, share, starts):
                self._add(plan)
            if trial.station and trial.village:
                self.uses[trial.station] += 1

    def _add(self, plan: Plan) -> None:
        """A plan goes before another only if it is really cheaper, so that the given one stays first in a tie."""
        evaluation, served = evaluate(self.problem, plan), dict[str, set[str]]()
        if evaluation.faults:
            return
        homes = {line.id: line.station for line in self.problem.lines}
        by_line = ((homes[line], villages) for line, villages in plan.by_line.items())
        for station, villages in (*((route.station, route.villages) for route in plan.van_routes), *by_line):
            if station and villages:
                served.setdefault(station, set()).update(map(plan.whole, villages))
        cost = evaluation.totals.cost
        self.found.insert(sum(found.cost <= cost + SAME_COST for found in self.found), _Found(cost, plan, served))

    def _cheapest(self, station: str) -> _Found | None:
        if station in self.first.plan.stations:
            return next((found for found in self.found if station not in found.plan.stations), None)
        return next((found for found in self.found if station in found.served), None)

    def _trial(self, station: str) -> _Trial | None:
        """A closed site gets another village in each search, from near to far. None if it can serve no village.

        Where it has won several by itself, the village is one of those, and so hardly binds the search.
        """
        if station in self.first.plan.stations:
            return _Trial(station)
        number, reach, villages = self.numbers[station], self.reach, self.problem.villages
        may_serve = reach.serves[number] | reach.rides[reach.line_station == number].any(axis=0)
        near = [villages[v].id for v in np.argsort(reach.van_km[number], kind="stable").tolist() if may_serve[v]]
        if (own := self._cheapest(station)) and len(own.served[station]) > len(PASSES):
            near = [village for village in near if village in own.served[station]] or near
        return _Trial(station, near[self.uses[station] % len(near)]) if near else None

    def _problem_of(self, trial: _Trial) -> Problem:
        """A village that is bound to a station could still go by a carrier or a centre's line, so it loses those."""
        problem = with_status(self.problem, trial.station, REQUIRED if trial.village else EXCLUDED)
        bound = (
            replace(v, station=trial.station, carrier_cost=None) if v.id == trial.village else v
            for v in problem.villages
        )
        lines = (
            line if line.station else replace(line, villages=tuple(v for v in line.villages if v != trial.village))
            for line in problem.lines
        )
        return replace(problem, villages=tuple(bound), lines=tuple(lines))

    def _by_promise(self) -> list[str]:
        """The candidates, by the van costs that being nearer than any open station might save, less their own cost."""
        problem, km = self.problem, np.where(self.reach.serves, self.reach.van_km, math.inf)
        now = km[[self.numbers[station] for station in self.first.plan.stations]].min(axis=0, initial=math.inf)
        is_reached = np.isfinite(now)
        nearer = np.maximum(now[is_reached] - km[:, is_reached], 0).sum(axis=1) / (now[is_reached].sum() or 1)
        van_cost = sum(route.cost for route in evaluate(problem, self.first.plan).vans)
        promise = {
            station.id: share * van_cost - station.rent - capital_charge(station, problem.settings)
            for station, share in zip(problem.stations, nearer.tolist())
            if station.status == CANDIDATE
        }
        return sorted(promise, key=promise.__getitem__, reverse=True)
