"""Plans the sample county and its coming years, and writes its map, workbook and paper."""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.PyQt.QtCore import QSize

from rural_logistics import classFactory
from rural_logistics.layers.inputs.declared.columns import VAN_TYPES, layer_roles
from rural_logistics.layers.inputs.declared.examples import LOCAL_FIGURES
from rural_logistics.layers.inputs.declared.options import defaults, new_project_values
from rural_logistics.layers.inputs.reader import Inputs
from rural_logistics.layers.inputs.sample import add_sample, sample_values
from rural_logistics.layers.inputs.sheets.opening import open_layer
from rural_logistics.layers.inputs.vehicles.typed import typed_source
from rural_logistics.layers.results.drawing.layer_tree import add_result
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.layers.results.verdict import comparisons, headline
from rural_logistics.runtime.feedback import Host
from rural_logistics.workflows.planning import Request, make_plan

LANGUAGES = {"en": "en_US", "zh": "zh-Hans"}
#: A grant pays for part of what is built, and the subsidy ends as the parcels grow enough to do without it.
YEARS = {"YEARS": 8, "GROWTH": 6, "TAPER": "60,40,20,0", "GRANT": "cdc=30;station=50"}


class _Printer(QgsProcessingFeedback):
    def pushInfo(self, text: str, *_: object) -> None:
        print(text, flush=True)

    setProgressText = pushWarning = reportError = pushInfo  # noqa: N815


def sample_inputs(project: QgsProject, **own: Any) -> Inputs:
    """What the dock holds after Load sample county, with these values of one's own."""
    values, layers = defaults() | new_project_values() | sample_values() | own, add_sample(project)
    sources = {role.key: open_layer(layers[role.key], role) for role in layer_roles() if role.key in layers}
    return Inputs(sources | {VAN_TYPES: typed_source(values[VAN_TYPES])}, {}, values, given=frozenset(LOCAL_FIGURES))


def draw_map(project: QgsProject, result: Path) -> bool:
    layers, view = add_result(project, result, read_result(result)), QgsMapSettings()
    view.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    view.setLayers([layer for layer in project.layerTreeRoot().checkedLayers() if layer.isSpatial()])
    view.setOutputSize(QSize(1600, 1250))
    view.setOutputDpi(130)
    view.setExtent(view.layerExtentToOutputExtent(layers["villages"], layers["villages"].extent()).scaled(1.12))
    job = QgsMapRendererSequentialJob(view)
    job.start()
    job.waitForFinished()
    return job.renderedImage().save(str(result.with_suffix(".png")))


def demo(folder: Path) -> bool:
    plugin, project, result = classFactory(None), QgsProject.instance(), folder.resolve() / "sample.gpkg"
    plugin.initProcessing()
    context = QgsProcessingContext()
    context.setProject(project)
    folder.mkdir(parents=True, exist_ok=True)
    print("Planning the sample county, and pricing its network of today", flush=True)
    plan = make_plan(Request(sample_inputs(project, SECONDS=10), result), Host(lambda _: None, lambda: False)).result
    print(headline(plan), *comparisons(plan), sep="\n", flush=True)
    stored = {"RESULT": str(result)}
    for name, parameters in (
        ("years", {**stored, **YEARS, "SECONDS": 25}),
        ("export", {**stored, "OUTPUT": str(result.with_suffix(".xlsx"))}),
        *(
            ("report", {**stored, "CONTENTS": 1, "GROUND": False, "OUTPUT": str(result.with_suffix(suffix))})
            for suffix in (".docx", ".pdf", ".html")
        ),
    ):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"rurallogistics:{name}")
        if not algorithm.run(parameters, context, _Printer())[1]:
            return False
    print(f"Wrote {result}, and beside it the map, the workbook and the paper for Word, as a PDF and as a web page")
    return draw_map(project, result)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--language", choices=LANGUAGES, default="en")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as profile:
        application = QgsApplication([], True, profile)
        application.setTranslation(LANGUAGES[arguments.language])
        application.initQgis()
        succeeded = demo(arguments.folder)
        QgsProject.instance().clear()
        application.exitQgis()
    return 0 if succeeded else 1


if __name__ == "__main__":
    sys.exit(main())
