"""The planner's own settings are set aside while the dock holds the sample's, and come back when it is left."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from qgis.core import QgsProject, QgsVectorLayer

from ...layers.inputs.declared.columns import MAIN, TYPE_TABLES, VSP
from ...layers.inputs.declared.examples import LOCAL_FIGURES
from ...layers.inputs.declared.options import METHOD, SEARCH, new_project_values, options
from ...layers.inputs.sample import is_sample, sample_values
from ...layers.inputs.vehicles.typed import TypedRows
from ...solver.formats.documents import Json
from .sources import Sources


def _whole_sample() -> Json:
    """The sample's values, and a new project's for all else that describes a county."""
    own = {option.key: option.default for option in options() if option.group not in (MAIN, METHOD, SEARCH)}
    return own | {role: [] for role in TYPE_TABLES} | new_project_values() | sample_values()


def _typed_over(rows: TypedRows, lent: TypedRows) -> list[dict[str, str]]:
    """The types of vehicles with only those cells that are not the sample's. One that was renamed is still known."""
    samples = {cell for row in lent for cell in row.items()}
    typed = []
    for row in rows:
        like = max(lent, key=lambda other: len(row.items() & other.items()), default={})
        is_new = 2 * len(row.items() & samples) < len(like) and row["id"] != like.get("id")
        cells = {key: text for key, text in row.items() if key != "id" and (is_new or like.get(key) != text)}
        if cells or not like or is_new:
            typed.append({"id": row["id"], **cells})
    return typed


def _with_paths(inputs: Json, convert: Callable[[str], str]) -> Json:
    return inputs and inputs | {"files": {role: convert(path) for role, path in inputs.get("files", {}).items()}}


class SampleLoan:
    def __init__(self, data: Sources) -> None:
        self.data, self.controls = data, data.controls
        self.restore({})

    def state(self) -> Json:
        state = {"own_values": self._own_values, "own_given": sorted(self._own_given)}
        own_inputs = _with_paths(self._own_inputs, QgsProject.instance().writePath)
        return state | {"sample_values": self._lent, "own_inputs": own_inputs} if self._lent else state

    def restore(self, state: Json) -> None:
        self._own_values: Json = state.get("own_values", {})
        self._own_given = set(state.get("own_given", ()))
        self._own_inputs = _with_paths(state.get("own_inputs", {}), QgsProject.instance().readPath)
        self._lent: Json = state.get("sample_values", {})  # as they were loaded; releases up to 1.1 kept no record

    def begin(self, layers: Mapping[str, QgsVectorLayer]) -> None:
        """The sample is made up as a whole, so none of its figures is singled out as an example."""
        data = self.data
        self.end()
        inputs, values = _with_paths(data.state(), QgsProject.instance().readPath), self.controls.values()
        for role, picker in data.pickers.items():
            picker.set_file("")
            picker.box.setLayer(layers.get(role))
            picker.selected_only.setChecked(False)
        data.forget_fields()
        data.sites.forget_candidates()
        data.roads.set_edits(())
        self._own_values = {key: values[key] for key in _whole_sample()}
        self._own_given, self._own_inputs = set(self.controls.given), inputs
        self.controls.set_values(values | _whole_sample(), self.controls.given | set(LOCAL_FIGURES))
        self._lent = {key: value for key, value in self.controls.values().items() if key in self._own_values}

    def follow_villages(self) -> None:
        if not is_sample(self.data.pickers[VSP].box.currentLayer(), VSP):
            self.end()

    def end(self) -> None:
        """Nothing of the sample may slip into a real county's plan. What the planner has typed over it stays."""
        values, own, lent = self.controls.values(), self._own_values, self._lent
        own_given, own_inputs = self._own_given, self._own_inputs
        if not own:
            return
        self.restore({})
        typed = {key: values[key] for key in lent if key in values.keys() - TYPE_TABLES and values[key] != lent[key]}
        for role in lent.keys() & set(TYPE_TABLES):
            names = {row["id"] for row in own.get(role, ())}
            rows = _typed_over(values[role], lent[role])
            typed[role] = [*own.get(role, ()), *(row for row in rows if row["id"] not in names)]
        given = own_given | (self.controls.given - own.keys()) | (typed.keys() - TYPE_TABLES)
        self.controls.set_values(values | own | typed, given)
        self.data.leave_sample(own_inputs)
