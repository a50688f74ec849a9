"""The page on which layers and fields are chosen."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFieldExpressionWidget, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from ..layers.columns import UNUSED, Column, Role, columns, roles
from ..layers.compat import PLACE_LAYERS
from ..layers.project import RESULT_LAYER
from ..layers.sources import Source
from ..solver import InputError
from ..solver.documents import Json
from ..solver.language import tr


class DataPage(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.layers: dict[str, QgsMapLayerComboBox] = {}
        self._chosen: dict[str, str] = {}
        self.selected_only: dict[str, QCheckBox] = {}
        self.fields: dict[str, QgsFieldExpressionWidget] = {}
        page, more = QVBoxLayout(self), QgsCollapsibleGroupBoxBasic(tr("More fields"))
        page.setSpacing(3)
        form, rarer = QFormLayout(), QFormLayout(more)
        form.setVerticalSpacing(2)
        for role in roles():
            self._add_layer(form, role)
            for column in columns():
                if column.role == role.key:
                    self._add_field(form if column.common else rarer, column)
        more.setToolTip(tr("Names, time windows, stays, station status, and each village's centre."))
        more.setCollapsed(True)
        page.addLayout(form)
        page.addWidget(more)
        page.addStretch()

    def _add_layer(self, form: QFormLayout, role: Role) -> None:
        box = self.layers[role.key] = QgsMapLayerComboBox()
        box.setFilters(PLACE_LAYERS)
        box.setAllowEmptyLayer(True)
        box.setLayer(None)
        box.setToolTip(role.help)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.layerChanged.connect(partial(self._detect_fields, role.key))
        check = self.selected_only[role.key] = QCheckBox(tr("Selected only"))
        check.setToolTip(tr("Use only the features that are selected in this layer."))
        check.toggled.connect(self.changed)
        title, heading = QLabel(role.label), QHBoxLayout()
        title.setStyleSheet("font-weight: bold")
        heading.addWidget(title, 1)
        heading.addWidget(check)
        form.addRow(heading)
        form.addRow(box)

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

    def _detect_fields(self, role: str, layer: QgsVectorLayer | None) -> None:
        chosen = layer.id() if layer else ""
        if self._chosen.get(role) == chosen:  # picking the same layer again must not undo the user's fields
            return
        self._chosen[role] = chosen
        for column in columns():
            if column.role == role:
                self.fields[column.key].setLayer(layer)
                self.fields[column.key].setField((layer and column.detect(layer.fields().names())) or "")
        self.changed.emit()

    def forget_layers(self, ids: list[str]) -> None:
        """Empty the pickers of layers that are going; Qt would silently move them to a neighbouring layer."""
        for role, box in self.layers.items():
            if self._chosen.get(role) in ids:
                box.setLayer(None)
                box.layerChanged.emit(None)

    def suggest_layers(self) -> None:
        """Keep results out of the pickers, and fill each empty one with a layer whose name fits."""
        everything = list(QgsProject.instance().mapLayers().values())
        results = [layer for layer in everything if layer.customProperty(RESULT_LAYER)]
        for role in roles():
            box = self.layers[role.key]
            box.setExceptedLayerList(results)  # never read this list back: it may point to deleted layers
            taken = [other.currentLayer() for other in self.layers.values()]
            offered = [layer for i in range(box.count()) if (layer := box.layer(i)) and layer not in taken]
            fitting = (layer for hint in role.hints for layer in offered if hint in layer.name().casefold())
            if box.currentLayer() is None:
                box.setLayer(next(fitting, None))

    def sources(self) -> dict[str, Source]:
        sources, missing = {}, []
        for role in roles():
            layer = self.layers[role.key].currentLayer()
            if layer is None or not layer.isValid():
                missing.append(tr("{layer}: choose a layer, or load the sample county.", layer=role.label))
            else:
                sources[role.key] = Source.of_layer(layer, self.selected_only[role.key].isChecked())
        if missing:
            raise InputError(missing)
        return sources

    def expressions(self) -> dict[str, str]:
        return {key: picker.currentText().strip() or UNUSED for key, picker in self.fields.items()}

    def state(self) -> Json:
        return {
            "layers": {key: layer.id() for key, box in self.layers.items() if (layer := box.currentLayer())},
            "selected_only": {key: check.isChecked() for key, check in self.selected_only.items()},
            "fields": self.expressions(),
        }

    def restore(self, state: Json) -> None:
        for key, box in self.layers.items():
            box.setLayer(QgsProject.instance().mapLayer(state.get("layers", {}).get(key, "")))
            self.selected_only[key].setChecked(state.get("selected_only", {}).get(key, False))
        for column in columns():
            text = state.get("fields", {}).get(column.key)
            if text is not None and self.layers[column.role].currentLayer():
                self.fields[column.key].setField("" if text == UNUSED else text)
