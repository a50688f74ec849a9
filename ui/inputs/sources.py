"""The layers, files and fields that are chosen. The pages show its pickers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import partial

from qgis.core import QgsCoordinateReferenceSystem, QgsExpression, QgsProject
from qgis.gui import QgsFieldExpressionWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QSizePolicy

from ...layers.inputs.declared.columns import (
    CDC,
    DEMAND,
    LINES,
    PLACES,
    TDS,
    UNUSED,
    VSP,
    Column,
    columns,
    layer_roles,
    today_columns,
    type_roles,
)
from ...layers.inputs.declared.examples import without_empty_prices
from ...layers.inputs.reader import Inputs
from ...layers.inputs.sample import is_sample
from ...layers.inputs.sheets.choices import choices_from
from ...layers.inputs.vehicles.typed import typed_source
from ...layers.results.drawing.layer_tree import role_of
from ...solver import InputError
from ...solver.formats.documents import Json, Value
from ...solver.language import tr
from ...workflows.county import roles_in
from ..widgets.controls import Controls
from .layer_picker import LayerPicker
from .road_changes import RoadChanges
from .selections import selection_from
from .sites import Sites


class Sources(QObject):
    changed = pyqtSignal()
    previewing = pyqtSignal(str)  # the role whose button was pressed

    def __init__(self, controls: Controls) -> None:
        super().__init__(controls)
        self.controls, self.columns = controls, [*columns(), *today_columns()]
        self.last_layers: dict[str, tuple[str, str]] = {}  # the id and name of the roads and lines last chosen
        self.pickers = {role.key: LayerPicker(role) for role in (*layer_roles(), *type_roles())}
        self.fields = {column.key: self._field_picker(column) for column in self.columns}
        self._detected: dict[str, str] = {}  # by column; a picker that shows anything else was set by the user
        self._typed: dict[str, str] = {}
        self._awaited: dict[str, tuple[str, str | None]] = {}  # as stored and as detected, until their layer is found
        self._is_restoring, self._villages_file = False, ""
        self._earlier_file: str | None = None  # of the villages before, once the planner has chosen others
        self._known_layers: set[str] = set()  # those that were in the project when the planner last had a say
        self.sites, self.roads = Sites(self), RoadChanges(self)
        for part in (self.sites, self.roads):
            part.changed.connect(self.changed)
        for key, picker in self.pickers.items():
            picker.chosen.connect(partial(self._detect_fields, key, True))
            picker.reread.connect(partial(self._detect_fields, key, False))
            picker.preview.clicked.connect(lambda _=False, key=key: self.previewing.emit(key))
            picker.selected_only.toggled.connect(self.changed)
            picker.selection_changed.connect(self.changed)
        self.pickers[VSP].chosen.connect(self._follow_villages)
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText(tr("recognise it"))
        self.crs.setCrs(QgsCoordinateReferenceSystem())
        self.crs.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.crs.crsChanged.connect(self.changed)
        QApplication.instance().applicationStateChanged.connect(self.refresh)  # as the user comes back from Excel

    def has(self, role: str) -> bool:
        return self.pickers[role].is_chosen

    def field_of(self, key: str) -> str:
        """The field or formula that a column is read from, if any."""
        return self.fields[key].currentText().strip()

    def is_own_field(self, key: str) -> bool:
        """Whether the planner has chosen another field than its name suggests."""
        return self.field_of(key) != self._detected.get(key, "")

    def _follow_villages(self) -> None:
        """The villages' file also fills the inputs that it holds. The sample's places make way for a real county."""
        villages, earlier = self.pickers[VSP], self._villages_file
        if self._is_restoring or not villages.is_chosen:  # a picker is empty for a moment between two files
            return
        self._villages_file, self._earlier_file = villages.file, earlier
        if earlier and self.pickers[DEMAND].file == earlier:  # it would overrule the new list's own figures
            self.pickers[DEMAND].set_file("")
        if not is_sample(villages.box.currentLayer(), VSP):
            self._drop_sample_layers()
        for role in roles_in(villages.file) if villages.file else ():
            if self.controls.tables.get(role):  # vehicles that were typed stay
                continue
            if role in self.pickers and (not self.has(role) or (earlier and self.pickers[role].file == earlier)):
                self.pickers[role].set_file(villages.file)

    def _drop_sample_layers(self) -> None:
        for role, picker in self.pickers.items():
            if role != VSP and is_sample(picker.box.currentLayer(), role):
                picker.set_file("")
                self.last_layers.pop(role, None)

    def leave_sample(self, own: Json) -> None:
        """Drop the sample's layers and what was set on its map. `own` is the `state` from before it was loaded."""
        self._drop_sample_layers()
        emptied = [role for role in self.pickers if role != VSP and not self.has(role)]
        self._restore_inputs(own, emptied)
        self.sites.restore(own, own.get("suggested", {}))
        self.roads.restore(own)

    def leave_county(self) -> bool:
        """Drop what was set on the map or came with the villages before, if the planner has just chosen others."""
        earlier, self._earlier_file = self._earlier_file, None
        if earlier is None:
            return False
        before = self.state()
        for picker in self.pickers.values():
            if earlier and picker.file == earlier != self._villages_file:
                picker.set_file("")
        self.sites.set_centre(None)
        self.sites.forget_candidates()
        self.roads.set_edits(())
        return self.state() != before

    def lost_layer(self, role: str) -> str:
        """The name of the roads or lines that were last chosen, if that layer has since left the project."""
        id_, name = self.last_layers.get(role, ("", ""))
        return name if QgsProject.instance().mapLayer(id_) is None else ""

    def forget_lost_layers(self) -> None:
        chosen = (role for role in self.last_layers if self.pickers[role].box.currentLayer() is not None)
        self.last_layers = {role: self.last_layers[role] for role in chosen}

    def _field_picker(self, column: Column) -> QgsFieldExpressionWidget:
        picker = QgsFieldExpressionWidget()
        picker.setAllowEmptyFieldName(True)
        picker.setExpressionDialogTitle(column.label)
        picker.setToolTip(column.help)
        picker.fieldChanged.connect(self.changed)
        picker.findChild(QComboBox).setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        return picker

    def _detect_fields(self, role: str, is_new: bool) -> None:
        """What the user has typed stays. It moves to another layer if it fits there and hides no field."""
        layer = self.pickers[role].sample
        names = [] if layer is None else layer.fields().names()
        if role not in PLACES and (chosen := self.pickers[role].box.currentLayer()) is not None:
            self.last_layers[role] = chosen.id(), chosen.name()
        for column in (column for column in self.columns if column.role == role):
            key, picker, found = column.key, self.fields[column.key], column.detect(names) or ""
            if key in self._detected:
                text = picker.currentText().strip()
                self._typed = {k: v for k, v in self._typed.items() if k != key}
                self._typed |= {key: text} if text != self._detected.pop(key) else {}
            typed = self._typed.get(key)
            needs = {typed} if typed in names else QgsExpression(typed or "").referencedColumns()
            fits = typed is not None and needs <= set(names) and (not is_new or bool(typed and (needs or not found)))
            picker.setLayer(layer)
            picker.setField(typed if fits and names else found)
            self._detected |= {key: found} if names else {}
            if (names or is_new) and (awaited := self._awaited.pop(key, None)) and not is_new:
                self._restore_field(key, *awaited)
        self.changed.emit()

    def refresh(self) -> None:
        for picker in self.pickers.values():
            picker.refresh()

    def forget_fields(self, role: str = "") -> None:
        """Go back to the fields that their names suggest, in one layer or in all."""
        for key in (column.key for column in self.columns if column.role == (role or column.role)):
            self._typed.pop(key, None)
            self.fields[key].setField(self._detected.get(key, ""))

    def forget_layers(self, ids: list[str]) -> None:
        self.pickers[VSP].forget(ids)  # first, since leaving the sample gives the others their earlier layers
        for picker in self.pickers.values():
            picker.forget(ids)

    def suggest_layers(self) -> None:
        """Keep results out of the pickers, and fill each empty one with a new layer whose name fits.

        Roads and lines change the whole plan, so they are used only when the user chooses them.
        """
        results = [layer for layer in QgsProject.instance().mapLayers().values() if role_of(layer)]
        known, self._known_layers = self._known_layers, set(QgsProject.instance().mapLayers())
        for key, picker in self.pickers.items():
            box = picker.box
            if file := picker.file:
                box.blockSignals(True)
            box.setExceptedLayerList(results)  # never read this list back: it may point to deleted layers
            if file:
                box.setCurrentIndex(box.count() - 1)
                box.blockSignals(False)
            elif box.currentLayer() is None and key in PLACES:
                taken = [other.box.currentLayer() for other in self.pickers.values()]
                layers = (box.layer(index) for index in range(box.count()))
                new = (layer for layer in layers if layer is not None and layer.id() not in known)
                offered = {layer.name(): layer for layer in new if layer not in taken}
                box.setLayer(offered.get(picker.role.suggested(offered)))

    def inputs(self) -> Inputs:
        if not self.has(VSP):
            label = self.pickers[VSP].role.label
            raise InputError(tr("Choose a layer or a file for “{layer}”, or load the sample county.", layer=label))
        return self.inputs_of(self.pickers)

    def inputs_of(self, keys: Iterable[str]) -> Inputs:
        """With those of these layers that have been chosen, and the typed tables."""
        self.refresh()
        sources = {key: source for key in keys if (source := self.pickers[key].source())}
        sources |= {role: typed_source(rows) for role, rows in self.controls.tables.items() if rows}
        transforms = QgsProject.instance().transformContext()
        return Inputs(
            sources,
            self.expressions() | self.sites.expressions([role for role in (CDC, TDS) if not self.has(role)]),
            self.controls.values(),
            transforms,
            self.crs.crs(),
            without_empty_prices(self.controls.values(), self.controls.given),
            centre=None if self.has(CDC) else self.sites.centre,
            added=self.sites.added,
            struck=self.sites.struck,
            road_edits=self.roads.edits,
        )

    def expressions(self) -> dict[str, str]:
        """An empty picker means none, but for coordinates it means that the reader finds them."""
        texts = {key: self.field_of(key) for key in self.fields}
        return {key: text or ("" if key.endswith(("_X", "_Y")) else UNUSED) for key, text in texts.items()}

    def set_fields(self, texts: Mapping[str, str]) -> None:
        """Choose the fields of a result, and switch off the others. Those of lines or demand stay if it had none."""
        lacking = {LINES, DEMAND} - {column.role for column in columns() if column.key in texts}
        for column in columns():
            if column.key in self._detected and column.role not in lacking:
                self.fields[column.key].setField(texts.get(column.key, ""))

    def state(self) -> Json:
        layers = {key: picker.box.currentLayer() for key, picker in self.pickers.items()}
        return {
            "layers": {key: layer.id() for key, layer in layers.items() if layer is not None},
            "files": {key: QgsProject.instance().writePath(p.file) for key, p in self.pickers.items() if p.file},
            "selected_only": {key: picker.selected_only.isChecked() for key, picker in self.pickers.items()},
            "selections": {key: picked for key, picker in self.pickers.items() if (picked := picker.selection())},
            "fields": self.expressions() | {key: text for key, (text, _) in self._awaited.items()},
            "detected": self._detected | {key: was for key, (_, was) in self._awaited.items() if was is not None},
            "choices": {key: chosen for key, picker in self.pickers.items() if (chosen := picker.choices.to_json())},
            "crs": self.crs.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED),
            **self.sites.state(),
            **self.roads.state(),
        }

    def restore(self, state: Json) -> None:
        self._is_restoring = True
        try:
            self._restore(state)
        finally:
            self._is_restoring = False
        self._villages_file, self._earlier_file = self.pickers[VSP].file, None
        self._known_layers = set(QgsProject.instance().mapLayers()) if self.has(VSP) else set()
        self.sites.restore(state, state.get("suggested", {}))
        self.roads.restore(state)

    def _restore(self, state: Json) -> None:
        self.last_layers, self._awaited = {}, {}
        self._restore_inputs(state, self.pickers)
        self.crs.setCrs(QgsCoordinateReferenceSystem(f"WKT:{state['crs']}" if state.get("crs") else ""))

    def _restore_inputs(self, state: Json, roles: Collection[str]) -> None:
        project = QgsProject.instance()
        for key in roles:
            picker, file = self.pickers[key], state.get("files", {}).get(key, "")
            picker.set_file(file and project.readPath(file))
            if not file:
                picker.box.setLayer(project.mapLayer(state.get("layers", {}).get(key, "")))
            picker.selected_only.setChecked(state.get("selected_only", {}).get(key, False))
            picker.set_choices(choices_from(Value(state.get("choices", {}).get(key, {}))))
            selection = state.get("selections", {}).get(key)
            picker.restore_selection(selection and selection_from(Value(selection)))
            self.forget_fields(key)
        later = ("TOWNSHIP", *(column.key for column in today_columns()))  # than release 1.0
        for column in self.columns if "fields" in state else ():
            key, source = column.key, self.pickers[column.role]
            if column.role not in roles or (key not in state["fields"] and key in later):
                continue
            stored = state["fields"].get(key, UNUSED), state.get("detected", {}).get(key)
            if key in self._detected:
                self._restore_field(key, *stored)
            elif source.file or source.box.currentLayer() is not None:
                self._awaited[key] = stored

    def _restore_field(self, key: str, stored: str, detected: str | None) -> None:
        """A field that was left as it was found follows its file, which may have gained a column since."""
        if (text := "" if stored == UNUSED else stored) != detected:
            self.fields[key].setField(text)
