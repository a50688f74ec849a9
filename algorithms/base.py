"""What all the provider's algorithms share: progress, cancelling, and errors in a planner's words."""

from __future__ import annotations

import threading
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from ..layers.inputs.declared.parameter_names import for_processing, preview_hint
from ..runtime.feedback import CancelledError, Host, lacking_in_qgis
from ..solver import PlanningError, Progress
from ..solver.formats.documents import Json
from ..solver.language import YUAN, in_currency
from ..solver.text.summary import describe_progress
from .parameters import with_files_vouched_for

LOG_EVERY = 5  # seconds


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, unloading: threading.Event, kind: str) -> None:
        super().__init__()
        self.unloading, self.kind = unloading, kind

    def createInstance(self) -> Algorithm:
        return type(self)(self.unloading, self.kind)

    def name(self) -> str:
        return self.kind

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        """Runs off the main thread, and returns the outputs."""
        raise NotImplementedError

    def checkParameterValues(self, given: Json, context: QgsProcessingContext) -> tuple[bool, str]:
        return super().checkParameterValues(with_files_vouched_for(given, context), context)

    def take(self, name: str) -> Any:
        """What `prepareAlgorithm` has set aside. The algorithm lets go of it, since it holds the input files open."""
        prepared = getattr(self, name)
        delattr(self, name)
        return prepared

    def files(self, given: Json, context: QgsProcessingContext, *keys: str) -> dict[str, Path]:
        """The paths of the file outputs among `keys` that are asked for."""
        wanted = [key for key in keys if given.get(key) and self.parameterDefinition(key)]
        return {key: Path(name) for key in wanted if (name := self.parameterAsFileOutput(given, key, context))}

    def fill_sinks(
        self,
        given: Json,
        context: QgsProcessingContext,
        layers: Mapping[str, QgsVectorLayer],
        crs: QgsCoordinateReferenceSystem,
    ) -> Json:
        outputs = {}
        for key, layer in layers.items():
            sink, name = self.parameterAsSink(given, key, context, layer.fields(), layer.wkbType(), crs)
            if sink is not None:
                if not sink.addFeatures(layer.getFeatures()):
                    raise PlanningError(sink.lastError())
                outputs[key] = name
        return outputs

    def processAlgorithm(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Json:
        host = Host(_ProgressLog(feedback), lambda: feedback.isCanceled() or self.unloading.is_set())
        try:
            with in_currency(YUAN):  # until the work sets its own
                return self.work(given, context, feedback, host)
        except CancelledError:
            return {}
        except PlanningError as error:
            message = str(error)
        except ModuleNotFoundError as error:
            message = str(lacking_in_qgis(error))
        # Raised out here, so that no traceback keeps the input files open.
        raise QgsProcessingException("\n".join(filter(None, [for_processing(message), preview_hint([message])])))


class _ProgressLog:
    """Every progress text becomes a line of the log, so only new stages and an occasional cost are given."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback, self.stage, self.logged_at = feedback, "", 0.0

    def __call__(self, progress: Progress) -> None:
        self.feedback.setProgress(100 * progress.share)
        if progress.stage != self.stage or time.monotonic() > self.logged_at + LOG_EVERY:
            self.feedback.setProgressText(describe_progress(progress))
            self.stage, self.logged_at = progress.stage, time.monotonic()
