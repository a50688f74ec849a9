"""The dock: its pages, and what its buttons do."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ..layers.inputs.declared.columns import LINES, ROADS, TYPE_TABLES, VSP
from ..layers.inputs.declared.options import options
from ..layers.inputs.reader import Inputs
from ..layers.inputs.sample import add_sample, made_up_county
from ..layers.results.caveats import describe_left_out
from ..layers.results.drawing.layer_tree import result_layer, show_diagnosis
from ..runtime.worker_process import MissingPackageError
from ..solver import PlanningError
from ..solver.language import tr
from ..solver.solving import METHODS
from ..workflows.checking import Check, check_data
from ..workflows.planning import Request
from .inputs.check_dialog import CheckDialog
from .inputs.drift import Drift
from .inputs.road_tool import RoadTool
from .inputs.site_tools import SiteTools
from .inputs.sources import Sources
from .inputs.survey import Survey
from .outcomes.export_actions import ExportActions
from .outcomes.result_files import new_file
from .outcomes.result_list import ResultList
from .outcomes.result_maker import ResultMaker
from .packages.package_actions import PackageActions
from .pages.county_page import CountyPage
from .pages.form import Form
from .pages.service_page import ServicePage
from .pages.steps import Steps
from .preview.preview_dialog import PreviewDialog
from .project_settings import ProjectSettings
from .results.result_page import ResultPage
from .run_bar import RunBar
from .scenarios.scenario_window import ScenarioWindow
from .steering.steering_actions import SteeringActions
from .widgets.base_map import datum_on
from .widgets.basics import guard_against_wheel
from .widgets.controls import Controls
from .widgets.notices import Notices
from .widgets.task import Runner
from .widgets.zooming import zoom_unless_seen

LEAST_FILL = 0.5  # of the map's width or height, by the places of a plan


class Dock(QgsDockWidget):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(tr("Rural Logistics Planner"))
        self.setObjectName("RuralLogisticsDock")
        self.canvas, self.project = iface.mapCanvas(), QgsProject.instance()
        self.runner, self.notices, self.controls = (
            Runner(self),
            Notices(iface, self),
            Controls(self, options(), TYPE_TABLES),
        )
        self.data = Sources(self.controls)
        self.form, self.bar = Form(self.data), RunBar()
        self.survey = Survey(self.data)
        self.site_tools = SiteTools(self.canvas, self.data.sites, self.survey, self.notices)
        self.county, self.service = CountyPage(self.form, self.survey), ServicePage(self.form, self.notices)
        self.results = ResultPage(self.canvas)
        self.studies, self.drift = self.results.studies, Drift(self.data, self.results, self.survey)
        self.road_tool = RoadTool(self.canvas, self.data, self.results, self.notices)
        self.steps = Steps(self.form, self.county, self.service, self.results)
        self.check_dialog, self.packages = (
            CheckDialog(self.canvas, self),
            PackageActions(self, self.runner, self.notices),
        )
        self.outcomes = ResultList(self.results, self.runner, self.notices, self.form.folder.filePath)
        self.maker = ResultMaker(self.outcomes)
        self.exports = ExportActions(iface, self.outcomes)
        self.steering = SteeringActions(self.canvas, self.maker)
        self.scenarios = ScenarioWindow(self.outcomes, self.steering)
        self.preview = PreviewDialog(self.data, self.canvas, self)
        self._lay_out()
        guard_against_wheel(self)

        self.data.previewing.connect(self.preview.show_role)
        self.county.sample.clicked.connect(self.load_sample)
        self.bar.check.clicked.connect(self.check)
        self.steps.checking.connect(self.check)
        for signal in (self.county.seen, self.results.changed, self.survey.answered):
            signal.connect(self._watch_county)
        self.county.seen.connect(self.site_tools.set_shown)
        self.county.seen.connect(self.road_tool.set_shown)
        self.results.seen.connect(self.drift.watch)
        self.results.changed.connect(lambda: self.site_tools.set_result(self.results.result))
        for switch in (self.data.sites.edit, self.data.sites.chooser.on_map, self.data.roads.switch):
            switch.clicked.connect(lambda: self.steps.turn_to(self.county))
        self.results.steering.roads.clicked.connect(self._change_roads)
        self.steps.joining.connect(self._change_roads)
        self.steps.joining.connect(self.road_tool.go_to_gap)
        self.bar.update_.clicked.connect(self.update_plan)
        self.steps.updating.connect(self.update_plan)
        self.bar.run.clicked.connect(lambda: self.run())
        self.form.today.clicked.connect(lambda: self.run(is_today=True))
        self.results.longer.clicked.connect(lambda: self.maker.search_longer(self.controls.values()["SECONDS"]))
        self.results.scenarios.clicked.connect(self.scenarios.present)
        self.bar.stop.clicked.connect(self.runner.stop)
        self.bar.cancel.clicked.connect(self.runner.cancel)
        self.form.install.clicked.connect(self.packages.ask)
        self.form.diagnostics.clicked.connect(self.packages.copy_diagnostics)
        self.results.installing.connect(self.packages.ask)
        self.results.linked.connect(self.steps.reveal)
        self.bar.further.toggled.connect(self.steps.show_further)
        for signal in (self.steps.turned, self.form.changed, self.results.changed, self.survey.answered):
            signal.connect(self._fit_bar)
        self.runner.busy.connect(self._set_busy)
        self.runner.reported.connect(self.bar.show_progress)
        self.outcomes.shown.connect(self._show_result)
        self.maker.failed.connect(self._show_error)
        self.settings = ProjectSettings(self.controls, self.data, self.form.folder, self.steering)
        self.scenarios.restoring.connect(self.settings.restore_from)
        self.settings.restored.connect(self._show_first_page)
        self.settings.restore()

    def _lay_out(self) -> None:
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.steps, 1)
        column.addWidget(self.bar)

    def shut_down(self) -> None:
        self.settings.shut_down()
        self.runner.shut_down()
        self.county.seen.disconnect()
        self.results.seen.disconnect()
        self.results.changed.disconnect(self._watch_county)
        self.survey.answered.disconnect(self._watch_county)
        for part in (self.survey, self.drift, self.site_tools, self.road_tool):
            part.shut_down()
        self.notices.withdraw()
        self.notices.drop_question()
        self.preview.close()
        self.scenarios.close()
        self.steering.shut_down()
        self.results.clear()

    def load_sample(self) -> None:
        try:
            layers = add_sample(self.project)
        except PlanningError as error:
            self._show_error(error)
            return
        self.settings.sample.begin(layers)
        self.steps.turn_to(self.county)
        self._zoom_to(layers[VSP])

    def check(self) -> None:
        def done(check: Check) -> None:
            show_diagnosis(self.project, check.flaws, datum_on(self.canvas))
            self.check_dialog.show_check(check)

        failed = partial(self.notices.fail, tr("The data could not be checked."))
        try:
            self.runner.start(tr("Check data"), partial(check_data, self._inputs()), done, failed)
        except PlanningError as error:
            failed(error)

    def _inputs(self) -> Inputs:
        return replace(self.data.inputs(), statuses=dict(self.steering.steering.statuses))

    def _request(self, is_today: bool = False) -> Request | None:
        """None, with the reason on the plan's page, if the inputs cannot be gathered."""
        try:
            inputs = self._inputs()
        except PlanningError as error:
            self._show_error(error)
            return None
        if inputs.values["ITERATIONS"]:
            inputs = replace(inputs, values={**inputs.values, "SECONDS": None})
        notes = (*self._road_notes(inputs), *self._line_notes(inputs))
        return Request(inputs, new_file(self.outcomes.folder()), is_today=is_today, notes=notes)

    def run(self, is_today: bool = False) -> None:
        if request := self._request(is_today):
            name = self.outcomes.free_name(tr("Today")) if is_today else self.outcomes.free_name(tr("Plan"), first=1)
            self.maker.make(request, name, can_stop=is_today or METHODS[request.inputs.values["METHOD"]] != "exact")

    def update_plan(self) -> None:
        if request := self._request():
            self.maker.update(request, keep_stations=not self.bar.free_stations.isChecked())

    def _change_roads(self, *_: object) -> None:
        self.steps.turn_to(self.county)
        self.data.roads.switch.setChecked(True)

    def _road_notes(self, inputs: Inputs) -> tuple[str, ...]:
        if ROADS in inputs.sources:
            return ()
        if lost := self.data.lost_layer(ROADS):
            return (tr("The road layer “{name}” has left the project, so distances are straight lines.", name=lost),)
        last = None if self.drift.is_other_county() else self.results.result
        had_roads = last is not None and last.geography.roads is not None and made_up_county() not in last.notes
        return (tr("The plan before this one followed roads. This one has straight lines."),) if had_roads else ()

    def _line_notes(self, inputs: Inputs) -> tuple[str, ...]:
        if LINES in inputs.sources or not (lost := self.data.lost_layer(LINES)):
            return ()
        return (tr("The layer “{name}” has left the project, so no bus or post line is used.", name=lost),)

    def _set_busy(self, is_busy: bool) -> None:
        self.bar.set_running(is_busy, self.runner.can_stop)
        self.results.set_running(is_busy)
        for widget in (self.studies, self.scenarios, self.form.today, self.form.install, self.form.diagnostics):
            widget.setEnabled(not is_busy)

    def _watch_county(self) -> None:
        """Whichever page is open, a result needs the dock's villages, to tell whether it is of their county."""
        lacks_villages = self.results.result is not None and not self.survey.county.villages
        self.survey.watch(self.county.isVisible() or lacks_villages)

    def _fit_bar(self) -> None:
        self.bar.further.setChecked(self.steps.page is self.steps.further)
        self.bar.show_changed(self.steps.further.changed_count())
        result = self.results.result
        has_plan = result is not None and not result.plan.is_today and not self.drift.is_other_county()
        self.bar.set_brief(self.steps.page is self.results and result is not None, has_plan)
        self.results.steering.roads.setVisible(self.data.has(ROADS))

    def _show_first_page(self) -> None:
        self.steps.turn_to(self.results if self.outcomes.last else self.county)

    def _show_result(self, is_new: bool) -> None:
        if is_new:
            self.data.forget_lost_layers()
        self.settings.store()
        self.steps.turn_to(self.results)
        if is_new:
            self.results.show_summary()
        result, path = self.results.result, self.results.path
        if path and (villages := result_layer(self.project, path, "villages")) is not None:
            zoom = partial(self._zoom_to, villages, unless_seen=True)
            zoom()
            QTimer.singleShot(0, zoom)  # QGIS is yet to zoom to all of a project's first layers, stray roads included
        if is_new and result and result.left_out:
            self.notices.warn(describe_left_out(result))

    def _show_error(self, error: PlanningError) -> None:
        if self.drift.is_other_county():  # its figures would be taken for this county's
            self.results.clear()
            self.outcomes.list_scenarios()
        self.results.show_errors(error.messages, offer_packages=isinstance(error, MissingPackageError))
        self.steps.turn_to(self.results)
        self.setUserVisible(True)

    def _zoom_to(self, layer: QgsVectorLayer, unless_seen: bool = False) -> None:
        if sip.isdeleted(self) or sip.isdeleted(layer):
            return
        extent = self.canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        if unless_seen:
            zoom_unless_seen(self.canvas, extent, LEAST_FILL)
        else:
            self.canvas.zoomToFeatureExtent(extent)
