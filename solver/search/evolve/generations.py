"""A round for a county: a population that is crossed and varied until it converges.

Early on the population is wide and many children try other stations. As the round runs out it
narrows, and most children are crosses. In between come the long runs of the `Ladder`, and set partitioning.
"""

from __future__ import annotations

import math

import numpy as np

from ..data.solution import Solution, Start, Stations
from ..runs.construction import most_stations
from .catalogue import Operator, Situation
from .ladder import Ladder
from .population import Population
from .recombination import RoutePool
from .rounds import Origin, Round


class Generations(Round):
    def __post_init__(self) -> None:
        super().__post_init__()
        self.population = Population()
        self.ladder = Ladder(self.data, Operator.CLIMB_WITH_FEWER in self.repertoire)
        self.routes = RoutePool(self.data)
        self._partitioned = 0.3, self.budget.iterations
        # As many members as the round's budget can bring to converge.
        members = self.total_effort / max(1.5 * self.data.villages, 100)
        self.size = int(np.clip(members, 2, self.parameters.largest_population))

    def number_of_starts(self) -> int:
        return int(np.clip(self.total_effort / (20 * self.parameters.short_effort), 3, 3 * 2**self.parameters.rungs))

    def submit_new(self, start: Start) -> None:
        self.submit(start, self.parameters.short_effort, self.parameters.hot, Origin())

    def admit(self, solution: Solution, origin: Origin) -> Solution:
        self.routes.note(solution)
        self.ladder.note(solution, origin.operator in (Operator.CLIMB, Operator.CLIMB_WITH_FEWER))
        left = 1 - self.share
        size = min(self.size, 2 + round((self.size - 1) * left**0.7))
        spacing = self.parameters.spacing * min(1, 200 / self.data.villages) * left
        self.population.add(solution, size, spacing, per_set=2 + int(self.size * self.share))
        return self.population.best

    def submit_child(self, best: Solution) -> bool:
        if self._submit_recombined(best) or self._submit_long_run(best):
            return True
        parent = self.population.pick(self.random)
        now = Situation(self.data, bool(best.excess), 1 - self.share, len(self.population) > 1)
        self.vary(parent, self.repertoire.choose(self.random, "county", now))
        return True

    def vary(self, parent: Solution, operator: Operator) -> None:
        """Submit what the operator makes of the parent. Where there are no other stations to try, it is reheated."""
        effort = self.parameters.short_effort
        if operator is Operator.RELOCATE and (stations := self._other_stations(parent)):
            start = self.operators.relocate(parent, stations)
            hot = self.some_temperature() * (1 - 0.7 * self.share)
            self.submit(start, effort, hot, Origin(parent, operator=operator))
        elif operator is Operator.REPAIR:
            self._repair(parent)
        elif operator is Operator.RETIME:
            start = self.operators.retime(parent)
            self.submit(start, effort, self.some_temperature() / 4, Origin(parent, operator=operator))
        else:
            if operator is Operator.CROSS:
                start = self.operators.cross(parent, self.population.pick(self.random, other_than=parent))
            else:
                operator, start = Operator.REHEAT, self.operators.reheat(parent)
            self.submit(start, effort * 2.0**self.share, self.some_temperature(), Origin(parent, operator=operator))

    def _cheapest(self) -> dict[Stations, float]:
        """The least cost of each set of stations that has had a valid solution."""
        costs: dict[Stations, float] = {}
        for (stations, _), champion in self.ladder.champions.items():
            costs[stations] = min(champion.cost, costs.get(stations, math.inf))
        return costs

    def _other_stations(self, parent: Solution) -> Stations | None:
        if parent.excess or self.random.random() < 0.4 - self.share / 3:
            return self.locator.variation(parent.stations, more=bool(parent.excess))
        return self.locator.suited_to(parent, self._cheapest())

    def _submit_long_run(self, best: Solution) -> bool:
        """Returns False if none is due."""
        if best.excess or Operator.CLIMB not in self.repertoire:
            return False
        if not (entrant := self.ladder.next_entrant(self.share, self.likely_effort())):
            return False
        self.climb(entrant, self.ladder.effort, self.ladder.rung, self.data.network)
        return True

    def _submit_recombined(self, best: Solution) -> bool:
        """Returns False if no try is due, or it gives nothing."""
        parameters = self.parameters
        due, iterations = self._partitioned
        has_paused = self.budget.iterations >= iterations + 0.7 * self.pool.pace
        is_on = Operator.RECOMBINE in self.repertoire
        if best.excess or not (is_on and self.share >= due and has_paused and self.routes.is_usable):
            return False
        self._partitioned = self.share + parameters.partition_every, self.budget.iterations
        if start := self.routes.recombined(best, self.budget):
            self.submit(start, parameters.short_effort, parameters.hot / 10, Origin(best, operator=Operator.RECOMBINE))
        return start is not None

    def _repair(self, parent: Solution) -> None:
        """Look for any valid solution, in a long run in which money counts for little, often with all stations open."""
        parameters, start = self.parameters, parent.start()
        if self.random.random() < 0.5:
            stations = most_stations(self.data)
            start = self.operators.build(stations, self.locator.estimate.serving_costs(stations))
        strictness = parameters.strict_price
        effort = min(10 * parameters.short_effort, max(self.total_effort / 10, parameters.short_effort))
        hot = strictness * self.some_temperature()
        origin = Origin(parent, network=self.data.stricter(strictness), operator=Operator.REPAIR)
        self.submit(start, effort, hot, origin, cold=hot / 10)
