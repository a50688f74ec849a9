"""Loads or compiles all that the search needs, before its clock starts."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ..clustering import cluster
from ..kernel.anneal import anneal
from ..kernel.jit import COMPILED, numbers
from ..kernel.split import Sequence, split
from ..model import Cdc, Problem, Station, Village
from .annealer import Annealer, Cooling
from .county import County
from .drafts import Sketch
from .estimate import Estimate


def warm_up(on_compile: Callable[[], None]) -> None:
    """`on_compile` is called if the kernel is not yet on disk, before the long wait for it."""
    cluster(np.zeros((1, 2)), 1, 0, roughly=True)
    compiled: Any = anneal
    if not COMPILED or compiled.signatures:
        return
    from numba.core import event

    class Announcer(event.Listener):
        announced = False

        def on_start(self, started: Any) -> None:
            if not self.announced:
                self.announced = True
                on_compile()

        def on_end(self, ended: Any) -> None:
            """Only the start matters."""

    county = County(Problem((Cdc("", 0, 0),), (Station("", 0, 0),), (Village("", 0, 0),)))
    with event.install_listener("numba:compile", Announcer()):
        Estimate(county, county.capacity, lambda: False)(frozenset([0]))
        split(
            county.network,
            Sequence(numbers([1]), numbers([0]), numbers([0], float), numbers([0, 0], float), numbers([0, 0])),
            1.0,
        )
        Annealer(county).run(Sketch([np.array([0, 1])]), Cooling(1, 1.0), 1, lambda: False)
