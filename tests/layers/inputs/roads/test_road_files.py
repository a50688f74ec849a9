"""Roads as OpenStreetMap, Overpass, phones and Chinese web maps give them."""

import gzip
import json
import zipfile

import numpy as np
import pytest
from counties import faults, layer_of, reading_of
from osgeo import gdal
from qgis.core import QgsVectorLayer

from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.parsing.datums import to_wgs84
from rural_logistics.solver.roads.lines import RoadSettings
from rural_logistics.solver.roads.survey import survey

pytestmark = pytest.mark.usefixtures("qgis_app")
NODES = {1: (109.5, 28), 2: (109.5, 28.05), 3: (109.6, 28.05), 4: (109.6, 28), 5: (109.55, 28)}
WAYS = {1: [1, 2, 3, 4], 2: [1, 5, 4]}
LONG, SHORT = 20.9, 9.8  # km


def measured(roads, village=NODES[1], **more):
    """The km by truck from the centre to the station, and by van on to the village; and the roads' notes."""
    places = {
        "CDC": layer_of("c", "name:string", [(NODES[1], "c")]),
        "TDS": layer_of("s", "name:string", [(NODES[4], "s")]),
        "VSP": layer_of("v", "delivery:double", [(village, 5)]),
    }
    reading = reading_of(ROADS=roads, **places | more)
    notes = "\n".join(finding.text for finding in reading.sheets["ROADS"].findings)
    assert reading.roads, notes
    found = survey(reading.problem, reading.roads, RoadSettings(), lambda _: None)
    return np.round([found.truck_km[0, 1], found.van_km[0, 1]], 1).tolist(), notes


def as_xml(tags):
    return "".join('<tag k="{}" v="{}"/>'.format(*tag.split("=")) for tag in tags.split())


def osm(folder, barrier="", ways_first=False, nodes=NODES, ways=WAYS, tail=""):
    points = [
        f'<node id="{id_}" lon="{x}" lat="{y}">{as_xml(barrier if id_ == 5 else "")}</node>'
        for id_, (x, y) in nodes.items()
    ]
    lines = [
        f'<way id="{id_}">' + "".join(f'<nd ref="{n}"/>' for n in refs) + as_xml("highway=tertiary") + "</way>"
        for id_, refs in ways.items()
    ]
    path = folder / "county.osm"
    path.write_text(f'<osm version="0.6">{"".join(lines + points[::-1] if ways_first else points + lines)}{tail}</osm>')
    return path


@pytest.mark.parametrize(
    ("tags", "km"),
    [
        ("barrier=block", [LONG, LONG]),
        ("barrier=bollard", [LONG, LONG]),
        ("barrier=bollard bollard=rising", [SHORT, SHORT]),
        ("barrier=bollard motor_vehicle=yes", [SHORT, SHORT]),
        ("barrier=gate", [SHORT, SHORT]),
        ("barrier=gate locked=yes", [LONG, LONG]),
        ("barrier=gate access=no", [LONG, LONG]),
        ("barrier=lift_gate access=private", [LONG, LONG]),
        ("barrier=gate hgv=destination", [LONG, SHORT]),
        ("barrier=toll_booth", [SHORT, SHORT]),
        ("barrier=kerb", [LONG, LONG]),
        ("barrier=kerb kerb=lowered", [SHORT, SHORT]),
        ("barrier=height_restrictor", [SHORT, SHORT]),
        ("barrier=height_restrictor maxheight=2.5", [LONG, SHORT]),
        ("barrier=height_restrictor maxheight=1.8", [LONG, LONG]),
    ],
)
def test_a_barrier_stops_whom_routers_stop(tmp_path, tags, km):
    found, notes = measured(osm(tmp_path, tags))
    assert (found, "these barriers" in notes) == (km, LONG in km)


def test_both_sides_of_a_barrier_are_driven_and_a_private_gate_leads_to_its_village(tmp_path):
    assert measured(osm(tmp_path, "barrier=block"), (109.56, 28))[0] == [LONG, 3.9]
    nodes, ways = NODES | {5: (109.61, 28), 6: (109.62, 28)}, {1: [1, 4], 2: [4, 5, 6]}
    assert measured(osm(tmp_path, "barrier=gate access=private", nodes=nodes, ways=ways), nodes[6])[0] == [SHORT, 2.0]
    blocked = osm(tmp_path, "barrier=block", nodes=nodes, ways=ways)
    assert [measured(blocked, (x, 28))[0][1] for x in (109.6105, 109.62)] == [1.0, np.inf]


@pytest.mark.parametrize(("name", "driver"), [("r.gpkg", "GPKG"), ("shapes", "ESRI Shapefile")])
def test_barriers_survive_conversion(tmp_path, name, driver):
    gdal.VectorTranslate(
        str(tmp_path / name), str(osm(tmp_path, "barrier=gate access=no")), format=driver, layers=["points", "lines"]
    )
    uri = f"{tmp_path / name}|layername=lines" if driver == "GPKG" else str(tmp_path / name / "lines.shp")
    for roads in (uri.partition("|")[0], QgsVectorLayer(uri)):
        assert measured(roads)[0] == [LONG, LONG]


@pytest.mark.parametrize("is_nested", [False, True])
def test_geojson_with_barriers_and_rivers_among_its_roads(tmp_path, is_nested):
    shapes = [("Point", NODES[5], {"barrier": "block"}), ("LineString", [NODES[1], NODES[4]], {"waterway": "river"})]
    shapes += [("LineString", [NODES[n] for n in refs], {"highway": "tertiary"}) for refs in WAYS.values()]
    features = [
        {
            "type": "Feature",
            "geometry": {"type": kind, "coordinates": at},
            "properties": {"tags": t} if is_nested else t,
        }
        for kind, at, t in shapes
    ]
    (tmp_path / "r.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    for roads in (tmp_path / "r.geojson", QgsVectorLayer(f"{tmp_path / 'r.geojson'}|geometrytype=LineString")):
        assert measured(roads)[0] == [LONG, LONG]


def test_ways_may_come_first_in_a_file_a_zip_or_a_loaded_layer(tmp_path):
    path = osm(tmp_path, "barrier=block", ways_first=True)
    (tmp_path / "county.osm.gz").write_bytes(gzip.compress(path.read_bytes()))
    with zipfile.ZipFile(tmp_path / "county.zip", "w") as archive:
        archive.write(path, "county.osm")
    layer = QgsVectorLayer(f"{path}|layername=lines")
    for roads in (path, tmp_path / "county.osm.gz", tmp_path / "county.zip", layer):
        assert measured(roads)[0] == [LONG, LONG]
    layer = QgsVectorLayer(f"{osm(tmp_path)}|layername=lines|subset=osm_id = '1'")
    assert measured(layer)[0] == [LONG, LONG]


def test_out_geom_as_xml_and_as_json(tmp_path):
    shapes = {id_: [dict(zip(("lon", "lat"), NODES[n])) for n in refs] for id_, refs in WAYS.items()}
    ways = "".join(
        f'<way id="{id_}">' + "".join('<nd lon="{lon}" lat="{lat}"/>'.format(**p) for p in shape) + "</way>"
        for id_, shape in shapes.items()
    )
    (tmp_path / "export.xml").write_text(f"<osm>{ways}</osm>")
    elements = [{"type": "way", "id": n, "geometry": shape, "tags": {"highway": "road"}} for n, shape in shapes.items()]
    (tmp_path / "export.json").write_text(json.dumps({"version": 0.6, "elements": elements}))
    for name in ("export.xml", "export.json"):
        km, notes = measured(tmp_path / name)
        assert (km, "barriers are not known" in notes) == ([SHORT, SHORT], True)


def test_what_an_export_lacks_is_said(tmp_path):
    km, notes = measured(osm(tmp_path, nodes={n: at for n, at in NODES.items() if n != 5}))
    assert (km, "1 road is lacking" in notes) == ([LONG, LONG], True)
    assert "2 roads are lacking" in faults(ROADS=osm(tmp_path, nodes={}))[0]
    assert "timed out" in faults(ROADS=osm(tmp_path, tail="<remark>runtime error: Query timed out</remark>"))[0]
    assert "is damaged" in faults(ROADS=osm(tmp_path, tail="<way"))[0]
    assert "is damaged" in faults(ROADS=osm(tmp_path, nodes=NODES | {2: (109.5, "inf")}))[0]


def test_every_folder_of_a_kml_is_read_with_its_tracks_and_its_class(tmp_path):
    def line(*nodes):
        return "<LineString><coordinates>{}</coordinates></LineString>".format(
            " ".join("{},{},0".format(*NODES[n]) for n in nodes)
        )

    track = "<gx:Track>{}</gx:Track>".format("".join("<gx:coord>{} {} 9</gx:coord>".format(*NODES[n]) for n in (3, 4)))
    folders = {"县级公路": line(1, 2), "乡道": line(2, 3), "轨迹": track, "河流水系": line(1, 4)}
    text = "".join(f"<Folder><name>{n}</name><Placemark>{s}</Placemark></Folder>" for n, s in folders.items())
    (tmp_path / "r.kml").write_text(f'<kml xmlns:gx="x"><Document>{text}</Document></kml>', encoding="utf-8")
    assert measured(tmp_path / "r.kml")[0] == [LONG, LONG]
    assert reading_of(ROADS=tmp_path / "r.kml").roads.speed.tolist() == [35, 25, np.inf]


def test_the_tracks_and_routes_of_a_gpx_are_read_together(tmp_path):
    def points(tag, *nodes):
        return "".join('<{} lon="{}" lat="{}"/>'.format(tag, *NODES[n]) for n in nodes)

    text = f"<rte>{points('rtept', 1, 2)}</rte><trk><trkseg>{points('trkpt', 2, 3, 4)}</trkseg></trk>"
    (tmp_path / "r.gpx").write_text(f'<?xml version="1.0"?><gpx version="1.1" creator="t">{text}</gpx>')
    assert measured(tmp_path / "r.gpx")[0] == [LONG, LONG]


def geojson(path, shift):
    lines = [[shift(NODES[n]) for n in refs] for refs in WAYS.values()]
    path.write_text(json.dumps({"type": "MultiLineString", "coordinates": lines}))
    return path


@pytest.mark.parametrize(("number", "datum"), [(1, "GCJ-02"), (2, "BD-09")])
@pytest.mark.parametrize("name", ["roads", "高德镇道路"])
def test_roads_are_shifted_only_if_that_brings_them_to_the_places(tmp_path, number, datum, name):
    given, short = {"values": {"COORDINATES": number}}, pytest.approx([9.85, 9.85], abs=0.06)
    km, notes = measured(geojson(tmp_path / f"{name}.geojson", tuple), **given)
    assert (km, f"the roads were converted from {datum}" in notes) == (short, True)
    km, notes = measured(geojson(tmp_path / f"{name}2.geojson", lambda point: to_wgs84(point, datum)), **given)
    assert (km, "the roads were not converted" in notes) == (short, True)


def test_what_is_stated_of_the_roads_holds_and_is_doubted_if_the_places_disagree(tmp_path):
    assert "only the places were converted" in measured(osm(tmp_path), values={"COORDINATES": 1})[1]
    for roads, choices in (("路网_gcj02", Choices()), ("roads", Choices(coordinates="GCJ-02"))):
        km, notes = measured(geojson(tmp_path / f"{roads}.geojson", tuple), choices={"ROADS": choices})
        assert km[0] > SHORT
        assert "converted from GCJ-02" in notes
        assert "Find out which came from a Chinese web map" in notes


@pytest.mark.parametrize("datum", ["WGS84", "GCJ-02"])
def test_many_places_beside_the_roads_show_a_shift_that_nobody_has_stated(tmp_path, datum):
    villages = layer_of("v", "delivery:double", [((109.502 + 0.004 * i, 28), 5) for i in range(24)])
    notes = measured(geojson(tmp_path / "roads.geojson", lambda point: to_wgs84(point, datum)), VSP=villages)[1]
    assert ("Chinese web map" in notes) == (datum == "GCJ-02")
