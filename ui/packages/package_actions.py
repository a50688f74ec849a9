"""Installing the solver's packages, and gathering diagnostics."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QApplication, QWidget

from ...runtime import installer
from ...runtime.diagnostics import diagnostics
from ...runtime.profile import chosen_python, packages_folder, worker_python
from ...solver.language import tr
from ..widgets.notices import Notices
from ..widgets.task import Runner
from .packages_dialog import PackagesDialog


class PackageActions:
    def __init__(self, parent: QWidget, runner: Runner, notices: Notices) -> None:
        self.runner, self.notices, self.dialog = runner, notices, PackagesDialog(parent)
        self.dialog.accepted.connect(self._install)
        if installer.is_outdated(packages_folder()) and not chosen_python():
            self.offer(tr("QGIS has a new Python, so the solver packages must be installed again."))

    def offer(self, why: str) -> None:
        self.notices.warn(why, (tr("Install solver packages"), self.ask))

    def ask(self) -> None:
        if self.runner.is_free():
            self.dialog.open()

    def _install(self) -> None:
        origin = self.dialog.origin()
        self.runner.start(
            tr("Install solver packages"),
            lambda host: installer.install(worker_python(), packages_folder(), origin, host),
            lambda _: self.notices.succeed(tr("The solver packages are installed. The next run is at full speed.")),
            partial(self.notices.fail, tr("Nothing was installed. The plugin works as before.")),
            outlives_project=True,
        )

    def copy_diagnostics(self) -> None:
        def copy(text: str) -> None:
            QApplication.clipboard().setText(text)
            self.notices.succeed(tr("Versions and paths are on the clipboard. Paste them into your bug report."))

        self.runner.start(tr("Copy diagnostics"), diagnostics, copy, partial(self.notices.fail, tr("Copy diagnostics")))
