"""The declared layers, columns and options as Processing parameters, and back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread

from ..layers.inputs.declared.columns import MAIN, PLACES, ROADS, VSP, Role, columns, layer_roles, type_roles
from ..layers.inputs.declared.options import Option, crs_help, defaults, options
from ..layers.inputs.declared.parameter_names import for_processing
from ..layers.inputs.reader import Inputs
from ..layers.inputs.sheets.choices import parse_choices
from ..layers.inputs.sheets.levels import level_of
from ..layers.inputs.sheets.opening import open_file, open_layer
from ..layers.inputs.sheets.sources import Source
from ..layers.paths import path_of
from ..layers.results.drawing.layer_tree import role_of
from ..solver import InputError
from ..solver.formats.documents import Json
from ..solver.language import bracketed, labelled, tr
from ..solver.roads.edits import parse_edits
from .centre_point import CDC_POINT, centre_parameter, read_centre
from .later_fields import ALL_FIELDS, all_fields_parameter, is_later_call, later_columns

ROAD_EDITS = "ROAD_EDITS"
COMMON = ("METHOD", "LEAVE_OUT_UNSERVABLE")


def described(
    parameter: QgsProcessingParameterDefinition, text: str, common: bool = True
) -> QgsProcessingParameterDefinition:
    parameter.setHelp(for_processing(text))
    if not common:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def layer_parameter(role: Role, optional: bool = False) -> QgsProcessingParameterDefinition:
    kind = QgsProcessing.SourceType.TypeVectorLine if role.key == ROADS else QgsProcessing.SourceType.TypeVector
    parameter = QgsProcessingParameterFeatureSource(role.key, role.label, [kind], optional=optional)
    if (not optional or role.key in PLACES) and QThread.currentThread() == QgsApplication.instance().thread():
        # Left alone, the dialog would offer the active layer for each of the three.
        layers = QgsProject.instance().mapLayers().values()
        own = {layer.name(): layer for layer in layers if isinstance(layer, QgsVectorLayer) and not role_of(layer)}
        name = role.suggested(name for name in own if level_of(name) in (None, role.key))
        if name or not optional:
            parameter.setGuiDefaultValueOverride(own[name].id() if name else tr("(choose a layer)"))
    return described(parameter, role.help)


def crs_parameter() -> QgsProcessingParameterDefinition:
    return described(QgsProcessingParameterCrs("CRS", tr("CRS if missing"), optional=True), crs_help(), common=False)


def choices_parameter(role: Role) -> QgsProcessingParameterDefinition:
    label = tr("{layer}: how to read", layer=role.short)
    text = tr("The choices of Preview, as JSON: sheets, header, encoding, crs, coordinates, units, filter or speeds.")
    return described(QgsProcessingParameterString(f"{role.key}_CHOICES", label, optional=True), text, common=False)


def road_edits_parameter() -> QgsProcessingParameterDefinition:
    text = tr(
        "A JSON list. Each has a kind (join, close or slow), points in longitude and latitude, a speed and a name."
    )
    parameter = QgsProcessingParameterString(ROAD_EDITS, tr("Roads changed on the map"), optional=True)
    return described(parameter, text, common=False)


def input_parameters() -> Iterator[QgsProcessingParameterDefinition]:
    yield from (layer_parameter(role, optional=role.key != VSP) for role in layer_roles())
    yield centre_parameter()
    hint = tr("A field, a number or a formula. Left empty, the field is found by its name; NULL means none.")
    for column in columns():
        parameter = QgsProcessingParameterExpression(column.key, column.label, None, column.role, optional=True)
        yield described(parameter, f"{column.help} {hint}", column.group == MAIN)
    yield all_fields_parameter()
    yield crs_parameter()
    yield road_edits_parameter()
    yield from map(choices_parameter, (*layer_roles(), *type_roles()))
    yield from (described(layer_parameter(role, optional=True), role.help, common=False) for role in type_roles())
    for option in options():
        # The time budget has no default of its own here: one that is given also cuts ITERATIONS short.
        parameter = option_parameter(option, may_be_empty=option.key == "SECONDS")
        yield described(parameter, option.help, option.group == MAIN or option.key in COMMON)


def option_parameter(option: Option, may_be_empty: bool = False) -> QgsProcessingParameterDefinition:
    fleet = {"TRUCK": tr("Trucks"), "VAN": tr("Vans")}.get(option.key.partition("_")[0])
    label = labelled(fleet, option.label) if fleet else option.label
    label = tr("{label}, {unit}", label=label, unit=option.unit) if option.unit else label
    if option.choices:
        return QgsProcessingParameterEnum(option.key, label, list(option.choices), False, option.default)
    if isinstance(option.default, bool):
        return QgsProcessingParameterBoolean(option.key, label, option.default)
    if isinstance(option.default, str):
        return QgsProcessingParameterString(option.key, label, option.default or None, optional=not option.default)
    kinds = QgsProcessingParameterNumber.Type
    kind = kinds.Integer if isinstance(option.default, int) else kinds.Double
    label = bracketed(label, f"0 = {option.zero}") if option.zero else label
    label += tr(" (empty = {seconds:g})", seconds=option.default) if may_be_empty else ""
    default = None if may_be_empty else option.default
    return QgsProcessingParameterNumber(option.key, label, kind, default, may_be_empty, option.least, option.most)


def file_named(value: Any, context: QgsProcessingContext) -> str:
    """The text of a layer parameter that names a file, which the reader then opens itself; otherwise nothing."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        is_whole = (
            not value.selectedFeaturesOnly and value.featureLimit < 0 and not getattr(value, "filterExpression", "")
        )
        value = value.source.staticValue() if is_whole else None
    if not isinstance(value, (str, Path)):
        return ""
    layers = context.project().mapLayers().values() if context.project() else ()
    if any(str(value) in (layer.source(), layer.name()) for layer in layers):  # with its edits, filter and CRS
        return ""
    try:
        return str(value) if Path(str(value).partition("|")[0]).exists() and str(value).strip() else ""
    except OSError:
        return ""


def with_files_vouched_for(given: Json, context: QgsProcessingContext) -> Json:
    """For Processing's own check, which refuses every file that GDAL cannot open."""
    stand_in = QgsVectorLayer("LineString?crs=EPSG:4326", "", "memory")
    keys = [role.key for role in (*layer_roles(), *type_roles())]
    return {key: stand_in if key in keys and file_named(value, context) else value for key, value in given.items()}


def _read_source(algorithm: QgsProcessingAlgorithm, given: Json, role: Role, context: QgsProcessingContext) -> Source:
    value, key = given[role.key], f"{role.key}_CHOICES"
    try:
        choices = parse_choices(algorithm.parameterAsString(given, key, context), key)
    except InputError as error:
        return Source(error=str(error))
    if name := file_named(value, context):
        return open_file(name, role, choices)
    is_part = isinstance(value, QgsProcessingFeatureSourceDefinition)
    features = algorithm.parameterAsSource(given, role.key, context)
    layer = algorithm.parameterAsVectorLayer({role.key: value.source if is_part else value}, role.key, context)
    if layer is None or features is None:
        return Source(error=algorithm.invalidSourceError(given, role.key), path=path_of(layer) if layer else "")
    source = open_layer(layer, role, is_part, features, choices)
    source.context = algorithm.createExpressionContext(given, context, features)
    return source


def read_values(
    algorithm: QgsProcessingAlgorithm, given: Json, context: QgsProcessingContext, declared: Iterable[Option]
) -> Json:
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
        for option in declared
    }


def read_inputs(algorithm: QgsProcessingAlgorithm, given: Json, context: QgsProcessingContext) -> Inputs:
    """On the main thread. What the algorithm has no parameter for takes its default."""

    def has(key: str) -> bool:
        return algorithm.parameterDefinition(key) is not None

    def is_given(key: str) -> bool:
        return has(key) and (
            isinstance(given.get(key), QgsVectorLayer) or bool(given.get(key))
        )  # an empty layer is false

    keys = {option.key for option in options() if has(option.key)}
    # The dialog passes every parameter, looked at or not. So does a call that was copied from an earlier release's.
    is_from_dialog = keys & {option.key for option in options() if option.since == 1} - {"SECONDS"} <= given.keys()
    entered = frozenset() if is_from_dialog else frozenset(key for key in keys if given.get(key) is not None)
    values = defaults() | read_values(algorithm, given, context, [option for option in options() if has(option.key)])
    if has(ALL_FIELDS) and given.get(ALL_FIELDS) is not None:
        finds_all = algorithm.parameterAsBoolean(given, ALL_FIELDS, context)
    else:
        passed = [
            key for key, value in given.items() if value is not None and not (isinstance(value, str) and not value)
        ]
        finds_all = not has(ALL_FIELDS) or is_later_call(passed, (CDC_POINT, ROAD_EDITS))
    unsought = frozenset() if finds_all else later_columns()
    return Inputs(
        {
            role.key: replace(_read_source(algorithm, given, role, context), unsought=unsought)
            for role in (*layer_roles(), *type_roles())
            if is_given(role.key)
        },
        {
            column.key: algorithm.parameterAsString(given, column.key, context)
            for column in columns()
            if has(column.key)
        },
        values,
        context.transformContext(),
        algorithm.parameterAsCrs(given, "CRS", context),
        entered,
        centre=read_centre(algorithm, given, context, values) if has(CDC_POINT) else None,
        road_edits=parse_edits(algorithm.parameterAsString(given, ROAD_EDITS, context), ROAD_EDITS)
        if has(ROAD_EDITS)
        else (),
    )
