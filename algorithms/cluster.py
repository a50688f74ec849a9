"""`rurallogistics:cluster`: the paper's stage one by itself."""

from __future__ import annotations

from statistics import mean

from qgis.core import (
    QgsCoordinateTransform,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
)

from ..layers.inputs.declared.columns import TDS, VSP, roles
from ..layers.inputs.declared.findings import FAULT, NOTE, texts
from ..layers.inputs.declared.options import READING, options
from ..layers.inputs.reader import read_places, stations_of
from ..layers.inputs.sheets.sheet import Row
from ..layers.positions import degrees
from ..layers.results.features import outline
from ..layers.results.schema import Rows, memory_layer
from ..report.content.study_sections import chart_block
from ..report.layout.blocks import TITLE, Section
from ..report.pictures import charts
from ..report.writers.html_file import html
from ..runtime.feedback import Host
from ..runtime.supervisor import run_worker
from ..solver import InputError
from ..solver.formats.documents import Json
from ..solver.formats.files import replacing
from ..solver.language import tr
from ..solver.model.limits import check_size
from ..solver.model.plan import Curve
from ..solver.model.problem import EXCLUDED, REQUIRED
from ..solver.solving import LARGEST_SEED
from .base import Algorithm
from .parameters import choices_parameter, crs_parameter, described, layer_parameter, option_parameter, read_inputs

FIELDS: dict[str, tuple[str, dict[str, type]]] = {
    "SITES": ("Point", {"id": str, "name": str, "cluster": int, "villages": int, "mean_km": float, "most_km": float}),
    "VILLAGES": ("Point", {"id": str, "name": str, "cluster": int, "site": str, "km": float}),
    "OUTLINES": ("Polygon", {"cluster": int, "site": str, "villages": int}),
    "CURVE": ("None", {"k": int, "sse_km2": float}),
}


class ClusterAlgorithm(Algorithm):
    def displayName(self) -> str:
        return tr("Cluster villages and suggest sites")

    def shortHelpString(self) -> str:
        return tr(
            "Groups the villages by K-means. K is the elbow of the error curve, unless you set it.\n"
            "With candidate stations, each group gets the free candidate with the least total distance to its "
            "villages. Without them, the most central village of each group is suggested as a site, and the sites "
            "can serve as the stations of a plan. Ask for about twice as many as you expect to open, so that the "
            "plan has a choice.\n"
            "Distances are straight lines. Rent, capacity and trucks play no part."
        )

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        for role in reversed(roles()[1:]):
            self.addParameter(layer_parameter(role, optional=role.key == TDS))
        self.addParameter(crs_parameter())
        for role in roles()[1:]:
            self.addParameter(choices_parameter(role))
        for option in (option for option in options() if option.group == READING):
            self.addParameter(described(option_parameter(option), option.help, common=False))
        whole = QgsProcessingParameterNumber.Type.Integer
        count = QgsProcessingParameterNumber("CLUSTERS", tr("Clusters (0 = the elbow)"), whole, 0, False, 0, 1000)
        self.addParameter(described(count, tr("How many groups to make."), common=True))
        seed = QgsProcessingParameterNumber("SEED", tr("Seed"), whole, 0, False, 0, LARGEST_SEED)
        self.addParameter(described(seed, tr("Another seed makes other random choices."), common=False))
        kinds = QgsProcessing.SourceType
        for key, label, kind in (
            ("SITES", tr("Suggested sites"), kinds.TypeVectorPoint),
            ("VILLAGES", tr("Villages by cluster"), kinds.TypeVectorPoint),
            ("OUTLINES", tr("K-means clusters"), kinds.TypeVectorPolygon),
            ("CURVE", tr("Error curve"), kinds.TypeVector),
        ):
            self.addParameter(QgsProcessingParameterFeatureSink(key, label, kind, None, True, key != "CURVE"))
        chart = QgsProcessingParameterFileDestination("CHART", tr("Chart of the curve"), "HTML (*.html)", None, True)
        self.addParameter(chart)
        self.addOutput(QgsProcessingOutputNumber("K", tr("Number of clusters")))
        self.addOutput(QgsProcessingOutputNumber("ELBOW", tr("Elbow of the curve")))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        self.inputs = read_inputs(self, given, context)
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        sheets = read_places(self.take("inputs"), host.check_cancel)
        stations = list(zip(sheets[TDS].rows, stations_of(sheets[TDS]))) if TDS in sheets else []
        allowed = [(row, station) for row, station in stations if station.status != EXCLUDED]
        if faults := [text for sheet in sheets.values() for text in texts(sheet.findings, FAULT)]:
            raise InputError(faults)
        if stations and not allowed:
            raise InputError(tr("Stations: every station is excluded. Make at least one a candidate."))
        for note in texts(sheets[VSP].findings, NOTE):
            feedback.pushWarning(note)
        villages = sheets[VSP].rows
        check_size(1, len(allowed) or 1, len(villages))
        job = {
            "job": "cluster",
            "villages": [row.point for row in villages],
            "stations": [row.point for row, _ in allowed],
            "required": [index for index, (_, station) in enumerate(allowed) if station.status == REQUIRED],
            "clusters": self.parameterAsInt(given, "CLUSTERS", context),
            "seed": self.parameterAsInt(given, "SEED", context),
        }
        answer = run_worker(job, host)
        curve, clusters = Curve(*(tuple(answer["curve"][key]) for key in ("counts", "errors"))), answer["clusters"]
        feedback.pushInfo(tr("Clusters: {count}. The elbow is at {elbow}.", count=len(clusters), elbow=curve.elbow))
        if lacking := sum(cluster["site"] is None for cluster in clusters):
            feedback.pushWarning(tr("Clusters for which no candidate station is left: {count}.", count=lacking))

        transform = QgsCoordinateTransform(degrees(), sheets[VSP].crs, context.transformContext())
        rows = _rows(clusters, villages, [row for row, _ in allowed] or villages, transform)
        rows["CURVE"] = [(None, {"k": count, "sse_km2": error}) for count, error in zip(curve.counts, curve.errors)]
        layers = {key: memory_layer(key, geometry, fields, rows[key]) for key, (geometry, fields) in FIELDS.items()}
        outputs = {"K": len(clusters), "ELBOW": curve.elbow} | self.fill_sinks(given, context, layers, sheets[VSP].crs)
        for key, path in self.files(given, context, "CHART").items():
            section = Section(
                tr("Error curve"), [chart_block(tr("Error curve"), charts.error_curve(curve, len(clusters)))], TITLE
            )
            with replacing(path) as draft:
                draft.write_bytes(html([section]))
            outputs[key] = str(path)
        return outputs


def _rows(
    clusters: list[Json], villages: list[Row], candidates: list[Row], transform: QgsCoordinateTransform
) -> dict[str, Rows]:
    def point_of(row: Row) -> QgsPointXY:
        return transform.transform(QgsPointXY(*row.point or ()))

    def place(row: Row, **cells: object) -> tuple[QgsGeometry, Json]:
        return QgsGeometry.fromPointXY(point_of(row)), {"id": row.id, "name": row.name or row.id, **cells}

    points = [point_of(row) for row in villages]
    sites, members, outlines = [], [], []
    for number, cluster in enumerate(clusters, 1):
        own, site = cluster["villages"], None if cluster["site"] is None else candidates[cluster["site"]]
        cells = {"cluster": number, "site": site and site.id, "villages": len(own)}
        km = [round(value, 3) for value in cluster["km"] or ()]
        if site:
            sites.append(place(site, **cells, mean_km=round(mean(km), 3), most_km=max(km)))
        members += [place(villages[index], **cells, km=km[i] if km else None) for i, index in enumerate(own)]
        outlines.append((outline([points[index] for index in own], points), cells))
    return {"SITES": sites, "VILLAGES": members, "OUTLINES": outlines}
