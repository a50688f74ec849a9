"""Whoever runs long work: the dock's task or a Processing algorithm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..solver import PlanningError, Progress
from ..solver.language import tr


class CancelledError(Exception):
    """The user cancelled the run."""


def lacking_in_qgis(error: ModuleNotFoundError) -> PlanningError:
    """For a package that QGIS itself must have, as it does from its official installers."""
    name = (error.name or "").partition(".")[0]
    return PlanningError(
        tr("This needs the Python package {name} in QGIS. Ask your administrator for python3-{name}.", name=name)
    )


@dataclass(frozen=True)
class Host:
    """Stop keeps the best plan; cancel keeps nothing."""

    report: Callable[[Progress], None]
    cancelled: Callable[[], bool]
    stopped: Callable[[], bool] = lambda: False

    def check_cancel(self) -> None:
        if self.cancelled():
            raise CancelledError
