"""The declared layers, columns and options as Processing parameters, and back."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ..layers.columns import columns, roles
from ..layers.options import MAIN, Option, options
from ..layers.sources import Source, path_of
from ..solver.documents import Json
from ..solver.language import tr

COMMON = ("METHOD", "LEAVE_OUT_UNSERVABLE")
PLACES = [QgsProcessing.SourceType.TypeVectorPoint, QgsProcessing.SourceType.TypeVectorPolygon]


def described(parameter: QgsProcessingParameterDefinition, text: str, common: bool) -> QgsProcessingParameterDefinition:
    parameter.setHelp(text)
    if not common:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def input_parameters() -> Iterator[QgsProcessingParameterDefinition]:
    for role in roles():
        yield described(QgsProcessingParameterFeatureSource(role.key, role.label, PLACES), role.help, True)
    hint = tr("A field, a number or a formula. Left empty, the field is found by its name; NULL means none.")
    for column in columns():
        parameter = QgsProcessingParameterExpression(column.key, column.label, None, column.role, optional=True)
        yield described(parameter, f"{column.help} {hint}", column.common)
    for option in options():
        yield described(_option_parameter(option), option.help, option.group == MAIN or option.key in COMMON)


def _option_parameter(option: Option) -> QgsProcessingParameterDefinition:
    fleet = {"TRUCK": tr("Trucks"), "VAN": tr("Vans")}.get(option.group)
    label = ", ".join(filter(None, [f"{fleet}: {option.label}" if fleet else option.label, option.unit]))
    if option.choices:
        return QgsProcessingParameterEnum(option.key, label, list(option.choices), False, option.default)
    if isinstance(option.default, bool):
        return QgsProcessingParameterBoolean(option.key, label, option.default)
    if isinstance(option.default, str):
        return QgsProcessingParameterString(option.key, label, option.default)
    kinds = QgsProcessingParameterNumber.Type
    kind = kinds.Integer if isinstance(option.default, int) else kinds.Double
    label += f" (0 = {option.zero})" if option.zero else ""
    # The time budget has no default of its own here: one that is given also cuts ITERATIONS short.
    default = None if option.key == "SECONDS" else option.default
    label += tr(" (empty = {seconds:g})", seconds=option.default) if default is None else ""
    return QgsProcessingParameterNumber(option.key, label, kind, default, default is None, option.least, option.most)


def read_source(algorithm: QgsProcessingAlgorithm, given: Json, role: str, context: QgsProcessingContext) -> Source:
    features = algorithm.parameterAsSource(given, role, context)
    if features is None:
        raise QgsProcessingException(algorithm.invalidSourceError(given, role))
    whole = given[role].source if isinstance(given[role], QgsProcessingFeatureSourceDefinition) else given[role]
    layer = algorithm.parameterAsVectorLayer({role: whole}, role, context)
    scopes = algorithm.createExpressionContext(given, context, features)
    return Source(features, features.fields(), features.sourceCrs(), scopes, path_of(layer) if layer else "")


def read_expressions(algorithm: QgsProcessingAlgorithm, given: Json, context: QgsProcessingContext) -> dict[str, str]:
    return {column.key: algorithm.parameterAsString(given, column.key, context) for column in columns()}


def read_values(algorithm: QgsProcessingAlgorithm, given: Json, context: QgsProcessingContext) -> Json:
    readers: dict[type, Any] = {
        bool: algorithm.parameterAsBoolean,
        str: algorithm.parameterAsString,
        int: algorithm.parameterAsInt,
        float: algorithm.parameterAsDouble,
    }
    return {
        option.key: (algorithm.parameterAsEnum if option.choices else readers[type(option.default)])(
            given, option.key, context
        )
        for option in options()
    }
