"""A run as a QGIS background task."""

from __future__ import annotations

import threading
import traceback

from qgis.core import QgsTask
from qgis.PyQt.QtCore import pyqtSignal

from ..layers.planning import Request, make_plan
from ..layers.result import Result
from ..layers.supervisor import CancelledError, Host
from ..solver import PlanningError, Progress
from ..solver.language import tr


class PlanTask(QgsTask):
    """When it has ended it holds a `result`, or `errors`, or neither if it was cancelled."""

    reported = pyqtSignal(object)

    def __init__(self, request: Request) -> None:
        super().__init__(tr("Planning stations and routes"), QgsTask.Flag.CanCancel)
        self.request, self.output = request, request.output
        self.result: Result | None = None
        self.errors: tuple[str, ...] = ()
        self._stop = threading.Event()

    def stop(self) -> None:
        """End the search, and keep the best plan that it has."""
        self._stop.set()

    def run(self) -> bool:
        try:
            self.result = make_plan(self.request, Host(self._report, self.isCanceled, self._stop.is_set))
        except CancelledError:
            return False
        except PlanningError as error:
            self.errors = error.messages
        except Exception:  # an exception must not leave a task's thread; the planner can pass this text on
            self.errors = (tr("This is a fault in the plugin. Please report it:"), traceback.format_exc())
        finally:
            del self.request  # it holds the input files open
        return True  # the dock explains a failure; QGIS would only add "task failed"

    def _report(self, progress: Progress) -> None:
        self.setProgress(100 * progress.share)
        self.reported.emit(progress)
