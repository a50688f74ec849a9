"""The files for drivers' phones, read back."""

import re
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsLineString
from service_plan import BUS, all_by_line, result_of
from uneven_week import uneven_week

from rural_logistics.layers.parsing.datums import GCJ02, to_wgs84
from rural_logistics.report.content.itineraries import simplified
from rural_logistics.report.exports import export
from rural_logistics.report.writers.phone_files import file_stem
from rural_logistics.runtime.feedback import Host

pytestmark = pytest.mark.usefixtures("qgis_app")


def written(result, path):
    export(result, path, QgsCoordinateTransformContext(), Host(lambda progress: None, lambda: False))
    if path.suffix != ".zip":
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def marks(data):
    """By name, the description of each waypoint, track or placemark."""
    found = (
        each for tag in ("wpt", "trk", "Placemark") for each in ElementTree.fromstring(data).iterfind(f".//{{*}}{tag}")
    )
    return {each.findtext("{*}name"): each.findtext("{*}desc") or each.findtext("{*}description") for each in found}


@pytest.mark.parametrize("kind", ["gpx", "kml"])
def test_a_round_has_its_station_its_numbered_stops_and_a_line_for_each_trip(tmp_path, kind):
    found = marks(written(result_of(), tmp_path / "a.zip")[f"{kind.upper()}/mini 1 - Market.{kind}"])
    assert list(found) == [
        "Start Market 08:00",
        "1, 2 Ash 08:10, 09:40",
        "3 Birch 10:00",
        *(f"mini 1, trip {n}" for n in "12"),
    ]
    assert found["3 Birch 10:00"] == "10:00, 100 kg off, 40 kg on"
    assert found["mini 1, trip 1"] == "Trip 1 (V1): Leave Market at 08:00 with 600 kg; back at 09:10 after 10 km."


def test_a_round_of_several_days_is_one_file_that_keeps_what_differs(tmp_path):
    files = written(uneven_week(), tmp_path / "a.zip")
    assert [name for name in files if name.startswith("GPX/Van")] == ["GPX/Van 1 - Mon Tue Thu Fri - Market.gpx"]
    stops = marks(files["GPX/Van 1 - Mon Tue Thu Fri - Market.gpx"])
    assert stops["1 Ash 08:25–08:40"].split("\n") == [
        "Mon, Thu: 08:40, 200 kg off, 0 kg on",
        "Tue, Fri: 08:25, 100 kg off, 0 kg on",
    ]
    assert all(name[4:-4] in files["Index.html"].decode() for name in files if "/" in name)


def test_a_gpx_has_the_order_of_its_schema(tmp_path):
    tags = [each.tag.partition("}")[2] for each in ElementTree.fromstring(written(result_of(), tmp_path / "a.gpx"))]
    assert re.fullmatch("metadata(wpt)+(trk)+", "".join(tags))


@pytest.mark.parametrize("suffix", [".gpx", ".kml"])
def test_the_file_of_a_whole_plan_has_lines_and_the_centre_and_each_route_by_its_released_name(tmp_path, suffix):
    found = marks(written(result_of(), tmp_path / f"a{suffix}"))
    assert (found[BUS], found["Seat"]) == ("From Seat to Elm. It is drawn as links, not as its road.", "CDC")
    assert found["Elm"] == "By line Bus ‹b›'1'"
    week = marks(written(uneven_week(), tmp_path / f"a{suffix}"))
    assert [name for name in week if re.match(r"V\d", name)] == ["V1 Mon", "V2 Tue", "V3 Thu", "V4 Fri"]


def test_a_plan_without_vehicles_says_so(tmp_path):
    assert b"no truck or van" in written(all_by_line(), tmp_path / "a.zip")["Index.html"]


def test_positions_are_true_but_in_files_that_are_named_for_their_shift(tmp_path):
    true = uneven_week()
    shifted = replace(true, geography=replace(true.geography, datum=GCJ02))
    for name in ("a.gpx", "a.kml"):
        assert written(shifted, tmp_path / name) == written(true, tmp_path / name)
    data, plain = written(shifted, tmp_path / "a.zip"), written(true, tmp_path / "a.zip")
    assert all(data[name] == plain[name] for name in plain if "/" in name)
    copies = data.keys() - plain.keys()
    assert len(copies) == len(plain) - 1
    assert all(re.match("Shifted to GCJ-02 - not for GPS/(GPX|KML)/GCJ-02 ", name) for name in copies)
    root = ElementTree.fromstring(next(data[name] for name in copies if "GPX/GCJ-02 Van" in name))
    for tag in ("wpt", "trkpt"):
        point = tuple(float(root.find(f".//{{*}}{tag}").get(axis)) for axis in ("lon", "lat"))
        assert abs(point[0] - true.geography.stations[0][0]) > 0.003
        assert to_wgs84(point, GCJ02) == pytest.approx(true.geography.stations[0], abs=1e-5)
    assert ("GCJ-02" in root.findtext("{*}metadata/{*}desc"), b"GCJ-02" in data["Index.html"]) == (True, True)


def test_a_simplified_line_keeps_its_ends_and_stays_on_the_road():
    along = np.linspace(0, 1, 3000)
    out = np.column_stack([109 + 0.1 * along, 28 + 0.002 * np.sin(40 * along)])
    road = np.vstack([out, out[::-1]])
    line = simplified(road)
    one, other = (QgsGeometry(QgsLineString(*each.T.tolist())) for each in (road, line))
    assert (len(line) < 400, 111_320 * one.hausdorffDistance(other) <= 4) == (True, True)
    assert line[0].tolist() == line[-1].tolist() == [109, 28]


def test_file_names_are_safe_and_never_the_same():
    taken = set()
    wanted = [["../湘U:1*2?", "Mon, Wed"], ["a/b"], ["A\\B."], ["con"], ["???"]]
    assert [file_stem(parts, taken) for parts in wanted] == ["湘U 1 2 - Mon Wed", "a b", "A B (2)", "_con", "_"]
