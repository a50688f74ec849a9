"""Asks for consent to install the solver's packages, and where to get them."""

from __future__ import annotations

from qgis.core import QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QRadioButton, QVBoxLayout, QWidget

from ...runtime.installer import Origin
from ...runtime.profile import INDEX_SETTING, online_origin, packages_folder, saved_index
from ...solver.language import tr
from ..widgets.basics import plain_label


class PackagesDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Install solver packages"))
        consent = tr(
            "This fetches Numba, scikit-learn and the open-source packages that they need: about 150 MB to download "
            "and 600 MB on disk. They make the search about fifty times faster.\n\n"
            "They go into {path} and are used only by the solver. QGIS is not changed, and no administrator rights "
            "are needed.",
            path=packages_folder(),
        )
        self.online, self.offline = QRadioButton(tr("From the internet")), QRadioButton(tr("From a folder of wheels"))
        self.online.setToolTip(tr("QGIS's proxy settings are used."))
        self.offline.setToolTip(tr("For a computer without internet. The manual says how to prepare the folder."))
        self.online.setChecked(True)
        self.index, self.folder = QLineEdit(saved_index()), QgsFileWidget()
        self.index.setPlaceholderText(tr("Package index (optional)"))
        self.index.setToolTip(tr("The address of a mirror of the Python Package Index. It usually ends in /simple."))
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.setToolTip(self.offline.toolTip())
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)  # Qt's own stays English in QGIS
        self.install = buttons.addButton(tr("Install"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.install.setToolTip(tr("It runs in the background, and can be cancelled."))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        for signal in (self.online.toggled, self.folder.fileChanged):
            signal.connect(self._enable)
        self._enable()
        column = QVBoxLayout(self)
        for widget in (plain_label(consent), self.online, self.index, self.offline, self.folder, buttons):
            column.addWidget(widget)
        self.resize(520, self.heightForWidth(520))

    def _enable(self) -> None:
        self.index.setEnabled(self.online.isChecked())
        self.folder.setEnabled(not self.online.isChecked())
        self.install.setEnabled(self.online.isChecked() or bool(self.folder.filePath()))

    def origin(self) -> Origin:
        QgsSettings().setValue(INDEX_SETTING, self.index.text().strip())
        return online_origin(saved_index()) if self.online.isChecked() else Origin(folder=self.folder.filePath())
