"""The search itself: rounds of racing station sets and breeding the winners."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..budget import Budget, Progress
from .annealer import Annealer, Cooling
from .breeding import Breeder
from .county import County
from .crew import Crew
from .drafts import Draft, Sketch
from .estimate import Estimate, Stations
from .locate import propose
from .population import Population
from .rebase import rebase
from .tune import T

STATS = Counter()


@dataclass(frozen=True)
class Birth:
    how: str
    parent: Draft | None = None


class Search:
    def __init__(
        self, county: County, budget: Budget, seed: int, threads: int, report: Callable[[Progress], None]
    ) -> None:
        self.county, self.budget, self.report = county, budget, report
        self.random = np.random.default_rng(seed)
        self.estimate = Estimate(county)
        self.breeder = Breeder(county, self.estimate, self.random)
        self.crew: Crew[Birth] = Crew(county, threads, budget, self._tell)
        self.annealer = Annealer(county)
        self.best: Draft | None = None
        self.stage = "locating"
        self.tried: Counter[Stations] = Counter()

    def run(self) -> tuple[Draft, str]:
        try:
            proposals = propose(self.county, self.estimate, 24, int(self.random.integers(2**31)))
            length, agreed, fruitless = 2000 + T("H", 100) * self.county.villages**2, 0, 0
            while True:
                before = self.best
                own = self._round(proposals, length)
                assert self.best
                if ending := self.budget.ending():
                    return self.best, ending
                if before and not _better(self.best, before):
                    fruitless += 1
                    agreed += not _better(before, own)
                else:
                    agreed = fruitless = 0
                if self.budget.limits.stop_early and (agreed >= 2 or fruitless >= 4):
                    return self.best, "converged"
                if before and not agreed:
                    length *= 2
        finally:
            self.crew.dismiss()

    def _round(self, proposals: list[Stations], length: int) -> Draft:
        budget, villages, champion = self.budget, self.county.villages, self.best
        first_iteration, first_share = budget.iterations, budget.share
        self.population = population = Population()
        self.stage = "locating"
        expected = min(length, budget.limits.iterations or budget.seconds * 200_000)
        size = T("P", 16) if villages < 100 else int(np.clip(expected / villages**2 / T("per", 3.0), 1, T("P", 16)))
        starts = [proposals[i % len(proposals)] for i in range(max(size, min(len(proposals), 2 * size)))]
        share = 0.0
        own = None
        while True:
            while len(self.crew) <= self.crew.threads and share < 1 and (starts or population):
                if starts:
                    self._submit(self.breeder.build(starts.pop(0)), T("start", 15), T("shot", 1.0), Birth("build"))
                else:
                    self._breed(share)
            if not self.crew:
                break
            draft, birth = self.crew.collect()
            if (
                birth.parent
                and population
                and birth.parent not in population.members
                and draft.rank < birth.parent.rank
                and size == 1
            ):
                sketch = rebase(draft, birth.parent, population.members[0])
                STATS["rebase", bool(sketch)] += 1
                if sketch:
                    merged = self.annealer.run(sketch, Cooling(0, 0.05), 1 << 40, budget.interrupted)[0]
                    STATS["rebase ok"] += merged.rank < population.members[0].rank
                    draft = min(draft, merged, key=lambda d: d.rank)
            share = max(
                (budget.iterations - first_iteration) / length, (budget.share - first_share) / (1 - first_share + 1e-12)
            )
            if budget.ending():
                share = 1.0
            left = max(1 - share, 0)
            kept = population.add(
                draft,
                1 + round((size - 1) * left ** T("shrink", 0.7)) + (size > 2),
                T("space", 0.25) * left ** T("spow", 1.0) * min(1, 200 / villages),
            )
            STATS[birth.how, "n"] += 1
            STATS[birth.how, "kept"] += kept
            if own is None or draft.rank < own.rank:
                own = draft
                STATS[birth.how, "best", int(share * 3)] += 1
            if self.best is None or draft.rank < self.best.rank:
                self.best = draft
            if share > 0.3:
                self.stage = "routing"
            if champion and share > 0.7:
                independent, champion = own, None
                population.add(self.best, size, 0)
            self._tell()
            if T("log", 0) and int(share * 20) != getattr(self, "_l", -1):
                self._l = int(share * 20)
                print(
                    f"{budget.elapsed:.1f} {budget.iterations} {own.cost:.0f} {own.excess:.0f} {len(own.stations)}s {len(own.routes)}v {len(own.trucks)}t",
                    np.round(own.prices, 2),
                    len(population),
                )
        return own

    def _breed(self, share: float) -> None:
        parent, breeder = self.population.pick(self.random), self.breeder
        weights = {
            "relocate": T("wloc", 4.0) * (1 - share) + 0.3,
            "rebuild": T("wreb", 1.0) * (1.2 - share),
            "save_van": T("wvan", 0.5),
            "reheat": T("wheat", 1.0),
            "cross": T("wx", 4.0) * (len(self.population) > 1),
        }
        odds = np.array(list(weights.values()))
        how = list(weights)[self.random.choice(len(odds), p=odds / odds.sum())]
        if how == "relocate" and (stations := self._other_stations(parent)):
            sketch = breeder.relocate(parent, stations)
        elif how == "cross":
            sketch = breeder.cross(parent, self.population.pick(self.random, parent))
        elif how == "rebuild":
            sketch = breeder.rebuild(parent)
        elif how == "save_van":
            sketch = breeder.save_van(parent)
        else:
            sketch, how = breeder.reheat(parent), "reheat"
        effort = T("e0", 15.0) * (T("e1", 40.0) / T("e0", 15.0)) ** share
        hot = T("hot", 0.4) * math.exp(self.random.uniform(-0.7, 0.7))
        self._submit(sketch, effort, hot, Birth(how, parent))

    def _other_stations(self, parent: Draft) -> Stations | None:
        estimate, usable, options = self.estimate, np.flatnonzero(self.county.usable), []
        here = sorted(parent.stations)
        for _ in range(T("tour", 6)):
            stations, pivot = parent.stations, here[self.random.integers(len(here))]
            near = [pivot, *estimate.partners[pivot]]
            for _ in range(1 + (self.random.random() < 0.3)):
                station = (
                    near[min(int(self.random.exponential(4)), len(near) - 1)] if self.random.random() < 0.5 else pivot
                )
                changes = list(estimate.changes(stations, station))
                if changes:
                    stations = changes[min(int(self.random.exponential(4)), len(changes) - 1)]
            if stations != parent.stations and estimate.possible(stations):
                options.append(stations)
        if not options:
            return None
        scale = T("tabu", 0.02) * estimate(parent.stations) / len(here) ** 0.5
        chosen = min(options, key=lambda s: estimate(s) + scale * math.log1p(self.tried[s]))
        self.tried[chosen] += 1
        return chosen

    def _submit(self, sketch: Sketch, effort: float, hot: float, birth: Birth) -> None:
        villages = self.county.villages if sketch.focus is None else len(sketch.focus)
        seed = int(self.random.integers(2**32, 2**62))
        self.crew.submit(sketch, Cooling(int(effort * (villages + 10)), hot), seed, birth)

    def _tell(self) -> None:
        valid = self.best is not None and not self.best.excess
        self.report(Progress(self.stage, self.budget.share, self.best.cost if valid else None))


def _better(one: Draft, other: Draft) -> bool:
    return one.excess < other.excess * (1 - 1e-4) or (one.excess <= other.excess and one.cost < other.cost * (1 - 1e-6))
