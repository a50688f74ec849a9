"""Layers for the tests that run in QGIS, and ways to watch a run."""

import os
import time
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from rural_logistics.layers.inputs.declared.columns import layer_roles, type_roles
from rural_logistics.layers.inputs.declared.findings import FAULT, NOTE, texts
from rural_logistics.layers.inputs.declared.options import defaults
from rural_logistics.layers.inputs.reader import Inputs, read_inputs
from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.inputs.sheets.opening import open_file, open_layer
from rural_logistics.runtime.compat import plain
from scripts.invented_county import invent

RESULT_LAYERS = ["County centres", "Stations", "Villages", "Truck routes", "Van routes", "Stations' areas"]


class Log(QgsProcessingFeedback):
    """Keeps the lines that an algorithm writes."""

    def __init__(self):
        super().__init__()
        self.lines = []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.lines.append(f"WARNING: {text}")


def layer_of(name, fields, rows, crs="EPSG:4326", geometry="Point"):
    """Each row is a position, as a pair, WKT or None, and then its cells."""
    declared = "".join(f"&field={field}" for field in fields.split())
    layer = QgsVectorLayer(f"{geometry}?crs={crs}{declared}", name, "memory")
    for where, *cells in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(cells)
        if where:
            feature.setGeometry(QgsGeometry.fromWkt(where if isinstance(where, str) else "Point({} {})".format(*where)))
        assert layer.dataProvider().addFeature(feature)
    return layer


def small_county():
    villages = [
        (
            (109.5 + 0.03 * (i % 4), 28 + 0.03 * (i // 4)),
            f"村{i}",
            500 + 10 * i,
            50,
            100,
            200,
            "08:30" if i == 0 else None,
            "09:00" if i == 0 else None,
        )
        for i in range(12)
    ]
    stations = [
        ((109.52, 28.03), "West's <b>", 100, 6000),
        ((109.58, 28.03), "East", 120, 6000),
        ((109.9, 28.4), "Far", 900, None),
    ]
    return {
        "CDC": layer_of("cdc", "name:string", [((109.4, 27.95), "县城")]),
        "TDS": layer_of("tds", "name:string rent:double capacity:double", stations),
        "VSP": layer_of(
            "vsp",
            "name:string delivery:double pick_low:double pick_mid:double pick_high:double "
            "earliest:string latest:string",
            villages,
        ),
    }


def choose_invented(dock, villages=60):
    """Gives the dock a county with time windows, which is large enough to keep a search busy."""
    county = invent(villages, 6, seed=7)

    def layer(name, fields, places, cells):
        rows = [((108 + place.x / 96, 30 + place.y / 111), place.id, *cells(place)) for place in places]
        return layer_of(name, f"name:string {fields}", rows)

    def village(place):
        return place.delivery, place.pickup.likely, "08:00-12:00" if place.window else None

    for role, made in (
        ("CDC", layer("cdc", "", county.cdcs, lambda _: ())),
        ("TDS", layer("tds", "rent:double", county.stations, lambda station: (station.rent,))),
        ("VSP", layer("vsp", "delivery:double pickup:double window:string", county.villages, village)),
    ):
        dock.data.pickers[role].box.setLayer(dock.project.addMapLayer(made))


def reading_of(expressions=None, values=None, crs="", choices=None, **given):
    """Each input is a layer or a path; those not given are the small county's."""
    given, sources, choices = small_county() | given, {}, choices or {}
    for role in (*layer_roles(), *type_roles()):
        if isinstance(each := given.get(role.key), (Path, str)):
            sources[role.key] = open_file(str(each), role, choices.get(role.key, Choices()))
        elif each is not None:
            sources[role.key] = open_layer(each, role, choices=choices.get(role.key, Choices()))
    inputs = Inputs(sources, expressions or {}, defaults() | (values or {}), crs=QgsCoordinateReferenceSystem(crs))
    return read_inputs(inputs, lambda: None)


def read(**given):
    reading = reading_of(**given)
    assert texts(reading.findings, FAULT) == []
    return reading.problem, texts(reading.findings, NOTE)


def faults(**given):
    return texts(reading_of(**given).findings, FAULT)


def rows_of(path, name):
    layer = QgsVectorLayer(f"{path}|layername={name}", name, "ogr")
    assert layer.isValid()
    return [dict(zip(layer.fields().names(), map(plain, feature.attributes()))) for feature in layer.getFeatures()]


def wait_for(condition, seconds=180):
    """The limit only keeps a broken test from hanging; it allows for a first compile."""
    deadline = time.monotonic() + seconds
    QgsApplication.processEvents()
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
        QgsApplication.processEvents()
    return outcome


def workers(parent=None):
    """The process ids of a process's living solver children."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            its_parent = int((process / "stat").read_text().rpartition(")")[2].split()[1])
            if its_parent == (parent or os.getpid()) and b"start_worker.py" in (process / "cmdline").read_bytes():
                found.append(int(process.name))
        except OSError:
            continue
    return found
