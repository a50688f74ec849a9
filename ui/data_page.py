"""The page on which layers and fields are chosen."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsFieldExpressionWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QGroupBox, QSizePolicy, QVBoxLayout, QWidget

from ..layers.inputs.columns import ESTIMATE, MAIN, MORE, ROADS, UNUSED, Column, columns, road_role, roles
from ..layers.inputs.options import crs_help
from ..layers.inputs.reader import Inputs
from ..layers.inputs.vehicle_types import typed_source
from ..layers.results.layer_tree import RESULT_LAYER
from ..solver import InputError
from ..solver.formats.documents import Json
from ..solver.language import tr
from .controls import Controls
from .layer_picker import LayerPicker
from .widgets import folded_group, new_form


class DataPage(QWidget):
    changed = pyqtSignal()

    def __init__(self, controls: Controls) -> None:
        super().__init__()
        self.controls = controls
        self.pickers = {role.key: LayerPicker(role) for role in (*roles(), road_role())}
        self.fields: dict[str, QgsFieldExpressionWidget] = {}
        forms = {group: new_form() for group in (MAIN, ESTIMATE, MORE, ROADS)}
        for key, picker in self.pickers.items():
            forms[ROADS if key == ROADS else MAIN].addRow(picker)
            picker.chosen.connect(partial(self._detect_fields, key))
            picker.selected_only.toggled.connect(self.changed)
            for column in columns():
                if column.role == key:
                    self._add_field(forms[column.group], column)
        for group in (ESTIMATE, ROADS):
            controls.fill(forms[group], group)
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText(tr("recognise it"))
        self.crs.setCrs(QgsCoordinateReferenceSystem())
        self.crs.setToolTip(crs_help())
        self.crs.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.crs.crsChanged.connect(self.changed)
        forms[MORE].insertRow(0, tr("CRS if missing"), self.crs)

        page, self.groups = QVBoxLayout(self), dict[str, QGroupBox]()
        page.setSpacing(0)
        page.setContentsMargins(6, 4, 6, 0)
        page.addLayout(forms[MAIN])
        for group, title, tip in (
            (ESTIMATE, tr("Estimate demand"), tr("For villages of which only the population or one pickup is known.")),
            (ROADS, "", tr("The road layer, its fields, and how its lines are joined.")),
            (
                MORE,
                tr("More fields"),
                tr("Names, coordinates, time windows, stays, station status, and who may serve each village."),
            ),
        ):
            self.groups[group] = folded_group(title, tip, forms[group])
            page.addWidget(self.groups[group])
        self._detect_fields(ROADS)
        page.addStretch()

    def _add_field(self, form: QFormLayout, column: Column) -> None:
        picker = self.fields[column.key] = QgsFieldExpressionWidget()
        picker.setAllowEmptyFieldName(True)
        picker.setExpressionDialogTitle(column.label)
        picker.setToolTip(column.help)
        picker.fieldChanged.connect(self.changed)
        picker.findChild(QComboBox).setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        form.addRow(column.label, picker)
        form.labelForField(picker).setToolTip(column.help)

    def _detect_fields(self, role: str) -> None:
        layer = self.pickers[role].preview
        if role == ROADS:
            self.groups[ROADS].setTitle(tr("Roads: none, straight lines") if layer is None else tr("Roads: in use"))
        for column in columns():
            if column.role == role:
                self.fields[column.key].setLayer(layer)
                self.fields[column.key].setField(column.detect([] if layer is None else layer.fields().names()) or "")
        self.changed.emit()

    def forget_layers(self, ids: list[str]) -> None:
        for picker in self.pickers.values():
            picker.forget(ids)

    def suggest_layers(self) -> None:
        """Keep results out of the pickers, and fill each empty one with a layer whose name fits.

        Roads change every distance, so they are used only when the user chooses them.
        """
        results = [layer for layer in QgsProject.instance().mapLayers().values() if layer.customProperty(RESULT_LAYER)]
        for key, picker in self.pickers.items():
            box = picker.box
            if file := picker.file:
                box.blockSignals(True)
            box.setExceptedLayerList(results)  # never read this list back: it may point to deleted layers
            if file:
                box.setCurrentIndex(box.count() - 1)
                box.blockSignals(False)
            elif box.currentLayer() is None and key != ROADS:
                taken = [other.box.currentLayer() for other in self.pickers.values()]
                layers = (box.layer(index) for index in range(box.count()))
                offered = {layer.name(): layer for layer in layers if layer is not None and layer not in taken}
                box.setLayer(offered.get(picker.role.suggested(offered)))

    def inputs(self) -> Inputs:
        sources = {key: source for key, picker in self.pickers.items() if (source := picker.source())}
        if missing := [role.label for role in roles() if role.key not in sources]:
            raise InputError(
                tr("{layer}: choose a layer, or load the sample county.", layer=label) for label in missing
            )
        transforms, values = QgsProject.instance().transformContext(), self.controls.values()
        sources |= {role: typed_source(values[role]) for role in self.controls.tables if values[role]}
        return Inputs(sources, self.expressions(), values, transforms, self.crs.crs())

    def expressions(self) -> dict[str, str]:
        """An empty picker means none, but for coordinates it means that the reader finds them."""
        texts = {key: picker.currentText().strip() for key, picker in self.fields.items()}
        return {key: text or ("" if key.endswith(("_X", "_Y")) else UNUSED) for key, text in texts.items()}

    def state(self) -> Json:
        layers = {key: picker.box.currentLayer() for key, picker in self.pickers.items()}
        return {
            "layers": {key: layer.id() for key, layer in layers.items() if layer is not None},
            "files": {key: QgsProject.instance().writePath(p.file) for key, p in self.pickers.items() if p.file},
            "selected_only": {key: picker.selected_only.isChecked() for key, picker in self.pickers.items()},
            "fields": self.expressions(),
            "crs": self.crs.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED),
        }

    def restore(self, state: Json) -> None:
        project = QgsProject.instance()
        for key, picker in self.pickers.items():
            file = state.get("files", {}).get(key, "")
            picker.set_file(file and project.readPath(file))
            if not file:
                picker.box.setLayer(project.mapLayer(state.get("layers", {}).get(key, "")))
            picker.selected_only.setChecked(state.get("selected_only", {}).get(key, False))
        for column in columns():
            text = state.get("fields", {}).get(column.key)
            if text is not None and self.pickers[column.role].preview is not None:
                self.fields[column.key].setField("" if text == UNUSED else text)
        self.crs.setCrs(QgsCoordinateReferenceSystem(f"WKT:{state['crs']}" if state.get("crs") else ""))
