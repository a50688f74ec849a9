"""`rurallogistics:today`."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProcessingContext, QgsProcessingOutputNumber, QgsProcessingParameterExpression

from ..layers.inputs.declared.columns import today_columns
from ..solver.formats.documents import Json
from ..solver.language import tr
from ..workflows.planning import Request
from .parameters import described
from .plan import PlanAlgorithm


class TodayAlgorithm(PlanAlgorithm):
    def displayName(self) -> str:
        return tr("Price today's network")

    def shortHelpString(self) -> str:
        return tr(
            "Prices what the county does now. “Village's station” is the station that serves each village today. "
            "Routes and the order of stops are taken from their fields where those exist; the search "
            "completes the rest.\n"
            "Rules that today's routes break are listed, and the result is written all the same."
        )

    def add_own_parameters(self) -> None:
        station = self.parameterDefinition("VILLAGE_STATION")
        station.setFlags(station.flags() & ~station.Flag.FlagAdvanced)
        station.setHelp(today_columns()[0].help)
        for column in today_columns()[1:]:
            parameter = QgsProcessingParameterExpression(column.key, column.label, None, column.role, optional=True)
            self.addParameter(described(parameter, column.help))
        self.addOutput(QgsProcessingOutputNumber("FAULTS", tr("Number of faults")))

    def completed(self, request: Request, given: Json, context: QgsProcessingContext) -> Request:
        own = {column.key: self.parameterAsString(given, column.key, context) for column in today_columns()[1:]}
        inputs = replace(request.inputs, expressions={**request.inputs.expressions, **own})
        return replace(request, inputs=inputs, is_today=True)
