"""Chooses one input: a layer of the project, or a file that QGIS need not be able to open."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFileDialog, QGridLayout, QLabel, QToolButton, QWidget

from ..layers.inputs.columns import ROADS, Role
from ..layers.inputs.sources import Source
from ..runtime.compat import LINE_LAYERS, PLACE_LAYERS
from ..solver.language import tr

PATTERNS = "*.csv *.txt *.tsv *.xlsx *.xls *.ods *.shp *.zip *.gpkg *.geojson"


class LayerPicker(QWidget):
    chosen = pyqtSignal()  # another layer or file

    def __init__(self, role: Role) -> None:
        super().__init__()
        self.role, self._file, self._current = role, "", ""
        self.preview: QgsVectorLayer | None = None  # has the true field names
        self.box, self.selected_only, button = QgsMapLayerComboBox(), QCheckBox(tr("Selected only")), QToolButton()
        self.box.setFilters(LINE_LAYERS if role.key == ROADS else PLACE_LAYERS)
        self.box.setAllowEmptyLayer(True)
        self.box.setLayer(None)
        self.box.setToolTip(role.help)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.layerChanged.connect(self._follow)
        self.selected_only.setToolTip(tr("Use only the features that are selected in this layer."))
        button.setIcon(QgsApplication.getThemeIcon("/mActionFileOpen.svg"))
        button.setToolTip(tr("Choose a file instead: CSV, Excel, shapefile or zip."))
        button.clicked.connect(self._browse)
        title, grid = QLabel(role.label), QGridLayout(self)
        title.setStyleSheet("font-weight: bold")
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        grid.setColumnStretch(0, 1)
        grid.addWidget(title, 0, 0)
        grid.addWidget(self.selected_only, 0, 1, 1, 2)
        grid.addWidget(self.box, 1, 0, 1, 2)
        grid.addWidget(button, 1, 2)

    @property
    def file(self) -> str:
        is_on_file = self.box.currentLayer() is None and self.box.currentIndex() == self.box.count() - 1 > 0
        return self._file if is_on_file else ""

    def set_file(self, path: str) -> None:
        self.box.setLayer(None)
        self._file, self._current = path, "?"  # the same file may have changed
        self.box.setAdditionalItems([Path(path).name] if path else [])
        self.box.setCurrentIndex(self.box.count() - 1 if path else 0)
        self._follow()

    def forget(self, ids: list[str]) -> None:
        """Empty the box if its layer is going; Qt would silently move it to a neighbouring layer."""
        if self._current in ids:
            self.box.setLayer(None)
            self._follow()

    def source(self) -> Source | None:
        if (layer := self.box.currentLayer()) is not None:
            return Source.of_layer(layer, self.role, self.selected_only.isChecked())
        return Source.of_file(self.file, self.role) if self.file else None

    def _browse(self) -> None:
        kinds = f"{tr('Tables and layers')} ({PATTERNS});;{tr('All files')} (*)"
        if path := QFileDialog.getOpenFileName(self, self.role.label, self._file, kinds)[0]:
            self.set_file(path)

    def _follow(self) -> None:
        layer = self.box.currentLayer()
        current = self.file if layer is None else layer.id()
        if current == self._current:  # picking the same layer again must not undo the user's fields
            return
        self._current, earlier = current, self.preview
        source = self.source()
        is_as_shown = layer is not None and source is not None and not (source.table or source.recoding)
        self.preview = layer if is_as_shown else source and source.preview()
        self.selected_only.setEnabled(not self.file)
        self.chosen.emit()
        del earlier  # only now have the field pickers let go of it
