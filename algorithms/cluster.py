"""`rurallogistics:cluster`: the paper's stage one by itself."""

from __future__ import annotations

from pathlib import Path
from statistics import mean

from qgis.core import (
    QgsCoordinateTransform,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
)

from ..layers.columns import TDS, VSP, roles
from ..layers.reader import stations_of
from ..layers.sheet import Row, degrees, read_sheet
from ..layers.supervisor import Host, run_worker
from ..layers.tables import Rows, memory_layer, outline
from ..report import charts
from ..report.figures import data_uri
from ..solver import InputError
from ..solver.clustering import Curve
from ..solver.documents import Json
from ..solver.files import replacing
from ..solver.language import tr
from ..solver.limits import check_size
from ..solver.model import EXCLUDED, REQUIRED
from ..solver.solving import LARGEST_SEED
from .base import Algorithm
from .parameters import PLACES, described, read_source

FIELDS: dict[str, tuple[str, dict[str, type]]] = {
    "SITES": ("Point", {"id": str, "name": str, "cluster": int, "villages": int, "mean_km": float, "most_km": float}),
    "VILLAGES": ("Point", {"id": str, "name": str, "cluster": int, "site": str, "km": float}),
    "OUTLINES": ("Polygon", {"cluster": int, "site": str, "villages": int}),
    "CURVE": ("None", {"k": int, "sse_km2": float}),
}


class ClusterAlgorithm(Algorithm):
    def name(self) -> str:
        return "cluster"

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
            source = QgsProcessingParameterFeatureSource(role.key, role.label, PLACES, optional=role.key == TDS)
            self.addParameter(described(source, role.help, common=True))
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
        keys = [VSP, TDS] if given.get(TDS) else [VSP]
        self.sources = {key: read_source(self, given, key, context) for key in keys}
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        sources, transforms = self.sources, context.transformContext()
        del self.sources  # they hold the input files open
        sheets = {
            role.key: read_sheet(role, sources[role.key], {}, transforms, host.check_cancel)
            for role in roles()
            if role.key in sources
        }
        stations = list(zip(sheets[TDS].rows, stations_of(sheets[TDS]))) if TDS in sheets else []
        allowed = [(row, station) for row, station in stations if station.status != EXCLUDED]
        if faults := [fault for sheet in sheets.values() for fault in sheet.faults]:
            raise InputError(faults)
        if stations and not allowed:
            raise InputError(tr("Stations: every station is excluded. Make at least one a candidate."))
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

        transform = QgsCoordinateTransform(degrees(), sources[VSP].crs, transforms)
        rows = _rows(clusters, villages, [row for row, _ in allowed] or villages, transform)
        rows["CURVE"] = [(None, {"k": count, "sse_km2": error}) for count, error in zip(curve.counts, curve.errors)]
        outputs: Json = {"K": len(clusters), "ELBOW": curve.elbow}
        for key, (geometry, fields) in FIELDS.items():
            layer = memory_layer(key, geometry, fields, rows[key])
            sink, name = self.parameterAsSink(given, key, context, layer.fields(), layer.wkbType(), sources[VSP].crs)
            if sink is not None:
                if not sink.addFeatures(layer.getFeatures()):
                    raise QgsProcessingException(sink.lastError())
                outputs[key] = name
        if given.get("CHART"):
            outputs["CHART"] = self.parameterAsFileOutput(given, "CHART", context)
            with replacing(Path(outputs["CHART"])) as draft:
                picture = data_uri(charts.error_curve(curve, len(clusters)))
                draft.write_text(f'<!DOCTYPE html>\n<img width="640" alt="" src="{picture}">\n', encoding="utf-8")
        return outputs


def _rows(
    clusters: list[Json], villages: list[Row], candidates: list[Row], transform: QgsCoordinateTransform
) -> dict[str, Rows]:
    def place(row: Row, **cells: object) -> tuple[QgsGeometry, Json]:
        point = QgsGeometry.fromPointXY(transform.transform(QgsPointXY(*row.point)))
        return point, {"id": row.id, "name": row.name or row.id, **cells}

    points = [transform.transform(QgsPointXY(*row.point)) for row in villages]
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
