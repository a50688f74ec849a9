"""What all the provider's algorithms share: progress, cancelling, and errors in a planner's words."""

from __future__ import annotations

import threading
import time

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback

from ..layers.supervisor import CancelledError, Host
from ..solver import PlanningError, Progress
from ..solver.documents import Json
from ..solver.summary import describe_progress

LOG_EVERY = 5  # seconds


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, unloading: threading.Event) -> None:
        super().__init__()
        self.unloading = unloading

    def createInstance(self) -> Algorithm:
        return type(self)(self.unloading)

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        """Runs off the main thread, and returns the outputs."""
        raise NotImplementedError

    def processAlgorithm(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Json:
        host = Host(_ProgressLog(feedback), lambda: feedback.isCanceled() or self.unloading.is_set())
        try:
            return self.work(given, context, feedback, host)
        except CancelledError:
            return {}
        except PlanningError as error:
            message = str(error)
        # Raised out here, so that no traceback keeps the input files open.
        raise QgsProcessingException(message)


class _ProgressLog:
    """Every progress text becomes a line of the log, so only new stages and an occasional cost are given."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback, self.stage, self.logged_at = feedback, "", 0.0

    def __call__(self, progress: Progress) -> None:
        self.feedback.setProgress(100 * progress.share)
        if progress.stage != self.stage or time.monotonic() > self.logged_at + LOG_EVERY:
            self.feedback.setProgressText(describe_progress(progress))
            self.stage, self.logged_at = progress.stage, time.monotonic()
