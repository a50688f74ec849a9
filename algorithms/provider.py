from __future__ import annotations

import threading
from pathlib import Path

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..solver.language import tr
from ..solver.studies.catalogue import CATALOGUE
from .check import CheckAlgorithm
from .cluster import ClusterAlgorithm
from .plan import PlanAlgorithm
from .results import ExportAlgorithm, LayoutAlgorithm, StudyAlgorithm
from .today import TodayAlgorithm

ICON = Path(__file__).parents[1] / "resources" / "icon.svg"


class Provider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self.unloading = threading.Event()  # cancels every algorithm that is still running

    def id(self) -> str:
        return "rurallogistics"

    def name(self) -> str:
        return tr("Rural Logistics Planner")

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def loadAlgorithms(self) -> None:
        for algorithm in (PlanAlgorithm, TodayAlgorithm, CheckAlgorithm, ClusterAlgorithm):
            self.addAlgorithm(algorithm(self.unloading))
        for kind in CATALOGUE:
            self.addAlgorithm(StudyAlgorithm(self.unloading, kind))
        for kind in ("report", "export"):
            self.addAlgorithm(ExportAlgorithm(self.unloading, kind))
        self.addAlgorithm(LayoutAlgorithm(self.unloading, "layout"))
