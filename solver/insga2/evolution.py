"""The two stages: K-means chooses stations, and generations of plans compete on two objectives."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import chain, islice

import numpy as np

from ..budget import Budget, Progress
from ..errors import InputError
from ..geometry.clustering import best_clusters, error_curve
from ..kernel.jit import is_compiled
from ..language import tr
from ..model.plan import Cluster, Clusters
from ..search.data.search_data import SearchData
from ..search.data.solution import Stations
from ..search.runs.thread_pool import REPORT_SECONDS
from .assignment import Assignment
from .individuals import Decoder, Individual
from .offspring import Child, Improved, Printed
from .parameters import Insga2
from .ranking import crowded_order, diverse_order

CURVE_SHARE = 0.25  # of the time budget, at most
FIRST_NICHE = 0.15  # of the population, that one set of stations may hold at first; at half time it may hold all


class Evolution:
    """`Budget.iterations` counts individuals."""

    def __init__(
        self, data: SearchData, parameters: Insga2, budget: Budget, seed: int, report: Callable[[Progress], None]
    ) -> None:
        self.data, self.parameters, self.budget, self.report = data, parameters, budget, report
        self.random, self.decoder = np.random.default_rng(seed), Decoder(data)
        self.best_cost: float | None = None
        self._stage_one(seed)

    def _stage_one(self, seed: int) -> None:
        data, budget, problem = self.data, self.budget, self.data.problem
        seconds = CURVE_SHARE * budget.seconds
        curve = error_curve(data.points, seed, lambda: budget.should_stop() or budget.elapsed > seconds)
        count = min(self.parameters.clusters or curve.elbow, data.usable.sum(), data.most_open)
        labels = best_clusters(data.points, count, seed)
        chosen, self.homes = Assignment(problem, data.reach).of_clusters(labels)
        opened = len(data.required_stations.union(self.homes.tolist()))
        if opened > data.most_open and not self.parameters.improve:
            limits = {"count": opened, "most": data.most_open}
            raise InputError(
                tr("As printed, the method opens {count} stations; the limit is {most}. Let it improve.", **limits)
            )
        groups = (
            Cluster(
                problem.stations[chosen[label]].id if label in chosen else None,
                tuple(problem.villages[village].id for village in np.flatnonzero(labels == label)),
            )
            for label in range(labels.max() + 1)
        )
        self.clusters = Clusters(curve, tuple(groups))

    @property
    def share(self) -> float:
        individuals = self.parameters.population * (self.parameters.generations + 1)
        return max(self.budget.share, self.budget.iterations / individuals)

    def run(self, threads: int) -> tuple[list[Individual], str]:
        """The last generation, best first, and why it was the last."""
        size, breeding = self.parameters.population, self.breeding()
        threads = threads if is_compiled() and self.parameters.improve else 1  # others would only take turns
        with ThreadPoolExecutor(threads, thread_name_prefix="insga2") as pool:
            population = self.survivors([*self._developed(islice(breeding.founders(), size), pool, "locating")])
            for _ in range(self.parameters.generations):
                if ending := self.budget.ending():
                    return population, ending
                # A tournament of two: the population is in order of merit, so the lower number wins.
                parents = self.random.integers(len(population), size=(size, 2, 2)).min(axis=2)
                share = self.share
                children = (breeding.child(population[one], population[other], share) for one, other in parents)
                population = self.survivors([*population, *self._developed(children, pool, "routing")])
        return population, "generations"

    def breeding(self) -> Printed:
        if self.parameters.improve:
            return Improved(self.decoder, self.parameters, self.homes, self.random, self.budget.interrupted)
        return Printed(self.decoder, self.parameters, self.homes, self.random)

    def _developed(self, childs: Iterable[Child], pool: ThreadPoolExecutor, stage: str) -> Iterator[Individual]:
        """Develop at least one child. They come in the order given, whichever thread was faster."""
        jobs: deque[Future[Individual]] = deque()
        for child in chain(childs, [None]):
            if child:
                seed = int(self.random.integers(2**32, 2**62))
                jobs.append(pool.submit(self.decoder.develop, *child, seed))
                self.budget.iterations += 1
            last = not child or self.budget.ending()
            while jobs and (last or jobs[0].done()):
                individual = self._awaited(jobs.popleft())
                if not individual.solution.excess:
                    self.best_cost = min(individual.solution.cost, self.best_cost or np.inf)
                self.report(Progress(stage, self.share, self.best_cost))
                yield individual
            if last:
                return

    def _awaited(self, job: Future[Individual]) -> Individual:
        while not job.done():
            self.decoder.stop[0] = int(self.budget.interrupted())
            wait([job], REPORT_SECONDS)
        return job.result()

    def survivors(self, everyone: list[Individual]) -> list[Individual]:
        """The next generation, in order of merit. Invalid plans only fill places that are left."""
        size = self.parameters.population
        valid = [individual for individual in everyone if not individual.solution.excess]
        invalid = sorted((one for one in everyone if one.solution.excess), key=lambda one: one.solution.rank)
        elite = self.elite(valid)[:size] if valid else []
        merit = chain.from_iterable(crowded_order([individual.objectives for individual in elite]))
        return [*(elite[index] for index in merit), *invalid][:size]

    def elite(self, valid: list[Individual]) -> list[Individual]:
        """The order of survival. The cheapest plan leads, and no front or set of stations takes every place."""
        size = self.parameters.population
        cheapest = min(valid, key=lambda individual: (round(individual.solution.cost, 6), individual.objectives))
        order = [valid[index] for index in diverse_order([individual.objectives for individual in valid], size)]
        niche, members = size * (FIRST_NICHE + 4 * self.share**2), Counter[Stations]()
        inside, outside = [cheapest], list[Individual]()
        for individual in order:
            if individual is not cheapest:
                members[individual.solution.stations] += 1
                (inside if members[individual.solution.stations] <= niche else outside).append(individual)
        return inside + outside
