"""Loads or compiles all that the search needs, before its clock starts."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..geometry.clustering import cluster
from ..kernel.jit import numbers, prepare
from ..kernel.split import Sequence, split
from ..model.problem import Cdc, Problem, Station, Village
from .data.search_data import SearchData
from .data.solution import Route, Start
from .runs.annealer import Annealer, Cooling
from .stations.estimate import Estimate


def warm_up(on_compile: Callable[[], None]) -> bool:
    """Returns whether the kernel is compiled. `on_compile` is called if it is not yet on disk, before the long wait."""
    cluster(np.zeros((1, 2)), 1, 0, roughly=True)
    return prepare(_call_every_entry, on_compile)


def _call_every_entry() -> None:
    data = SearchData(Problem((Cdc("", 0, 0),), (Station("", 0, 0),), (Village("", 0, 0),)))
    Estimate(data, data.capacity, lambda: False)(frozenset([0]))
    sequence = Sequence(numbers([1]), numbers([0]), numbers([0], float), numbers([0, 0], float), numbers([0, 0]))
    split(data.network, sequence, 1.0)
    Annealer(data).run(Start([Route(0, 0, 0, np.array([1]))]), Cooling(1, 1.0, 1.0), 1)
