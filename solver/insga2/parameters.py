"""What can be set about INSGA-II."""

from __future__ import annotations

from dataclasses import dataclass

from ..arguments import is_number, is_whole
from ..errors import InputError
from ..language import tr

SMALLEST_POPULATION, LARGEST_POPULATION = 4, 1000


@dataclass(frozen=True)
class Insga2:
    """The first four defaults are the paper's (section 4.2).

    `clusters` is K, or None for the elbow. Without `improve` the method runs as it is printed:
    no other K, no station swaps and no local search.
    """

    population: int = 100
    generations: int = 200
    crossover: float = 0.9
    mutation: float = 0.4
    clusters: int | None = None
    improve: bool = True

    def __post_init__(self) -> None:
        if not is_whole(self.population, SMALLEST_POPULATION, LARGEST_POPULATION):
            raise InputError(
                tr("The population must be from {least} to {most}.", least=SMALLEST_POPULATION, most=LARGEST_POPULATION)
            )
        if not is_whole(self.generations, 1):
            raise InputError(tr("The number of generations must be 1 or more."))
        if not (is_number(self.crossover, 0, 1) and is_number(self.mutation, 0, 1)):
            raise InputError(tr("The chances of crossover and mutation must be from 0 to 1."))
        if self.clusters is not None and not is_whole(self.clusters, 1):
            raise InputError(tr("The number of clusters must be 1 or more."))
        for name in ("population", "generations", "clusters"):  # a whole number may come as 100.0
            object.__setattr__(self, name, getattr(self, name) and int(getattr(self, name)))
