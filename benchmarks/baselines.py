"""The paper's two rivals. They share INSGA-II's stage one, chromosome, decoder and simulation."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np

from rural_logistics.solver.insga2.evolution import Evolution
from rural_logistics.solver.insga2.genes import Genes
from rural_logistics.solver.insga2.individuals import PLAIN, Individual
from rural_logistics.solver.insga2.offspring import Child, Printed
from rural_logistics.solver.insga2.ranking import crowded_order
from rural_logistics.solver.model.problem import Indices
from rural_logistics.solver.search.data.solution import no_stops

INERTIA, PULL = 0.7298, 1.49618  # Clerc and Kennedy's constriction values


def _decoded(breeding: Printed, order: Indices) -> Child:
    homes = np.concatenate([np.zeros(breeding.data.stations, np.int64), breeding.homes])
    return Child(breeding.decoder.start(Genes(order, homes, no_stops()), PLAIN))


class _FromChance(Printed):
    def founders(self) -> Iterator[Child]:
        while True:
            yield _decoded(self, self.random.permutation(self.data.legs.stops))


class PlainNsga2(Evolution):
    """Random first orders, and survival by front and crowding alone."""

    def breeding(self) -> Printed:
        return _FromChance(self.decoder, self.parameters, self.homes, self.random)

    def elite(self, valid: list[Individual]) -> list[Individual]:
        return [valid[index] for index in chain.from_iterable(crowded_order([one.objectives for one in valid]))]


class Swarm(Evolution):
    """Random keys on a ring of neighbours, minimising the cost. It starts from INSGA-II's own construction."""

    def run(self, threads: int) -> tuple[list[Individual], str]:
        size, villages = self.parameters.population, self.data.legs.stops
        breeding = Printed(self.decoder, self.parameters, self.homes, self.random)

        def developed(child: Child) -> Individual:
            self.budget.iterations += 1
            return self.decoder.develop(*child, int(self.random.integers(2**32, 2**62)))

        bests = [developed(child) for _, child in zip(range(size), breeding.founders())]
        keys = np.array([np.argsort(best.genes.order) for best in bests]) / len(villages)
        best_keys, speed = keys.copy(), np.zeros_like(keys)
        for _ in range(self.parameters.generations):
            for one in range(size):
                guide = min((one - 1, one, (one + 1) % size), key=lambda other: bests[other].solution.rank)
                own, social = self.random.uniform(0, PULL, (2, len(villages)))
                speed[one] *= INERTIA
                speed[one] += own * (best_keys[one] - keys[one]) + social * (best_keys[guide] - keys[one])
                keys[one] += speed[one]
                moved = developed(_decoded(breeding, villages[np.argsort(keys[one])]))
                if moved.solution.rank < bests[one].solution.rank:
                    bests[one], best_keys[one] = moved, keys[one]
        return sorted(bests, key=lambda best: best.solution.rank), "generations"
