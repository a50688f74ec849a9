"""A name may hold characters that XML forbids, and every file must still open."""

import re
import sqlite3
import zipfile
from contextlib import closing
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from qgis.core import QgsCoordinateTransformContext

from rural_logistics.report.exports import export
from rural_logistics.runtime.feedback import Host

FORBIDDEN = ["\uffff\ufffe\x01\x0b\x00", "\ud800"]


def xml_in(path):
    if path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as database:
            return [row[0] for row in database.execute("SELECT CAST(styleQML AS BLOB) FROM layer_styles")]
    if not zipfile.is_zipfile(path):
        return [path.read_bytes()]
    with zipfile.ZipFile(path) as archive:
        return [archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))]


def exported(result, path, letters):
    def named(places):
        return tuple(replace(place, name=f"瓦{letters}𠮷村") for place in places)

    problem = result.problem
    problem = replace(problem, **{key: named(getattr(problem, key)) for key in ("cdcs", "stations", "villages")})
    host = Host(lambda progress: None, lambda: False)
    return export(replace(result, problem=problem), path, QgsCoordinateTransformContext(), host)[0]


@pytest.mark.parametrize("letters", FORBIDDEN, ids=ascii)
@pytest.mark.parametrize("suffix", [".xlsx", ".kml", ".gpx", ".gpkg", ".docx"])
def test_xml_is_well_formed_and_keeps_the_rest_of_the_name(result, tmp_path, suffix, letters):
    parts = xml_in(exported(result, tmp_path / f"plan{suffix}", letters))
    text = "".join(ElementTree.tostring(ElementTree.fromstring(part), "unicode") for part in parts)
    assert re.search("瓦.{0,5}𠮷村", text)


@pytest.mark.parametrize("letters", FORBIDDEN, ids=ascii)
def test_the_web_page_holds_none_of_them(result, tmp_path, letters):
    page = exported(result, tmp_path / "plan.html", letters).read_text("utf-8")
    assert "𠮷村" in page
    assert not set(letters) & set(page)
