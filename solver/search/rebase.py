"""Lets threads improve different parts of one large solution at the same time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from .drafts import CDC, DELIVERY, FREIGHT, Draft, Sketch

Route = TypeVar("Route", bound=np.ndarray)


def rebase(child: Draft, parent: Draft, latest: Draft) -> Sketch | None:
    """Make to `latest` the change that made `child` of `parent`; None if the same van routes have changed since."""
    vans = _patched(child.routes, parent.routes, latest.routes, lambda route: route.tobytes())
    if vans is None:
        return None
    sketch = Sketch(vans, latest.stops, prices=child.prices)
    trucks = _patched(child.trucks, parent.trucks, latest.trucks, lambda truck: truck[:, CDC:DELIVERY].tobytes())
    # Trucks are taken from both sides only if no station then gets them from both.
    if trucks and not _changed_stations(child, parent) & _changed_stations(latest, parent):
        sketch.stops = np.concatenate(trucks)
    return sketch


def _patched(
    child: Sequence[Route], parent: Sequence[Route], latest: Sequence[Route], key: Callable[[Route], bytes]
) -> list[Route] | None:
    before = set(map(key, parent))
    removed = before - set(map(key, child))
    if not removed <= set(map(key, latest)):
        return None
    return [route for route in latest if key(route) not in removed] + [r for r in child if key(r) not in before]


def _changed_stations(child: Draft, parent: Draft) -> set[float]:
    new, old = ({tuple(truck[:, CDC:DELIVERY].ravel()) for truck in draft.trucks} for draft in (child, parent))
    return {freight // child.county.owners for truck in new ^ old for freight in truck[FREIGHT - CDC :: 2]}
