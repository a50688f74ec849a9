"""The dock's settings in the project file."""

from __future__ import annotations

import json

from qgis.core import QgsProject

from ..layers.inputs.declared.columns import DEMAND, LINES, TYPE_TABLES, UNUSED, columns
from ..layers.inputs.declared.option_values import year_of
from ..layers.inputs.declared.options import defaults, options
from ..layers.inputs.sheets.choices import choices_from
from ..layers.inputs.sites.stored import marks_from
from ..layers.inputs.vehicles.type_columns import OPTIONAL_KEYS
from ..solver import InputError
from ..solver.formats.documents import Json, Value, versioned
from ..solver.language import tr
from ..solver.model.problem import STATUSES
from ..solver.roads.edits import edits_from_json
from ..workflows.steering import edits_from
from .inputs.selections import selection_from

FORMAT, VERSION = "rural-logistics/settings", 3
VALUES = ("values", "own_values", "sample_values")  # the last two while the sample is loaded
ENTRY = ("rural_logistics", "settings")


def _version_for(state: Json) -> int:
    """An earlier release would plan without the later settings, so it must refuse those that use any."""
    values, fields = state["values"], state["fields"]
    used = [option for option in options() if values[option.key] != option.default]
    if year_of(values) >= 365:  # a day's freight is then the same either way
        used = [option for option in used if option.key != "FREIGHT_DAY"]
    chosen = [column for column in columns() if fields[column.key] != UNUSED]
    types = [row for role in TYPE_TABLES for row in values[role]]
    has_choices = state["choices"] or state["statuses"] or types
    has_later_inputs = any(role in state["layers"] or role in state["files"] for role in (LINES, DEMAND, *TYPE_TABLES))
    has_later_inputs |= any("combine" in choices for choices in state["choices"].values())
    has_later_types = any(key in row for row in types for key in OPTIONAL_KEYS)
    has_marks = any(key in state for key in ("centre", "added", "struck", "suggested", "road_edits"))
    least = 3 if has_later_inputs or has_later_types or has_marks else 2 if has_choices else 1
    return max([least, *(column.since for column in chosen), *(option.since for option in used)])


def store(project: QgsProject, state: Json) -> None:
    text = json.dumps({"format": FORMAT, "version": _version_for(state), **state}, sort_keys=True)
    if project.readEntry(*ENTRY)[0] != text:
        project.writeEntry(*ENTRY, text)


def has_stored(project: QgsProject) -> bool:
    return bool(project.readEntry(*ENTRY)[0])


def stored(project: QgsProject) -> Json:
    """What was stored, or nothing. Raises `InputError` if it is damaged or comes from a later version."""
    if not (text := project.readEntry(*ENTRY)[0]):
        return {}
    try:
        root = versioned(json.loads(text), FORMAT, VERSION)
    except (ValueError, RecursionError):
        raise InputError(tr("They are not valid JSON.")) from None
    return checked_state(root)


def checked_state(root: Value) -> Json:
    """Raises `InputError` if any part of the settings is not of its type."""
    for key in ("given", "own_given"):
        for item in root.get(key, []).items():
            item.text()
    for key, read in (
        ("statuses", lambda value: value.one_of(*STATUSES)),
        ("layers", Value.text),
        ("files", Value.text),
        ("fields", Value.text),
        ("detected", Value.text),
        ("suggested", Value.text),
        ("choices", choices_from),
        ("selected_only", Value.flag),
        ("selections", selection_from),
        ("edits", edits_from),
    ):
        root.get(key, {}).entries(read)
    for key, default in defaults().items():
        for group in VALUES:
            value = root.get(group, {}).get(key, default)
            {bool: value.flag, str: value.text}.get(type(default), value.number)()
    for table in (root.get(group, {}).get(role, []) for group in VALUES for role in TYPE_TABLES):
        for row in table.items():
            row.entries(Value.text)
    for key in ("folder", "result", "result_layer", "crs"):
        root.get(key, "").text()
    if "own_inputs" in root.raw:
        checked_state(root.get("own_inputs"))
    marks_from(root.raw)
    edits_from_json(root.raw.get("road_edits"))
    return root.raw
