"""Every format is read back and compared with the plan."""

import csv
import re
import resource
import signal
import subprocess
from contextlib import contextmanager
from pathlib import Path

import docx
import openpyxl
import pytest
from osgeo import ogr
from qgis import processing
from qgis.core import QgsProcessingException, QgsVectorLayer

from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.report.content.particulars import Heading, store_heading
from rural_logistics.solver.language import tr

NAMES = "coalesce(map_get(map('村0', '<script>alert(1)</script>', '村1', '=1+1', '村2', '{{7*7}}$a$'), name), name)"


@pytest.fixture
def saved(headless, county, tmp_path):
    prices = {"TRUCK_INCOME": 3, "VAN_INCOME": 2, "TRUCK_SUBSIDY": 1, "VAN_SUBSIDY": 1.5}
    processing.run(
        "rurallogistics:plan",
        {**county, **prices, "VSP_NAME": NAMES, "ITERATIONS": 2000, "OUTPUT": str(tmp_path / "结果.gpkg")},
    )
    return tmp_path / "结果.gpkg"


def export(saved, suffix, algorithm="export"):
    target = saved.parent / "输出 1" / f"方案{suffix}"
    processing.run(f"rurallogistics:{algorithm}", {"RESULT": str(saved), "OUTPUT": str(target)})
    return target


def layers_in(path):
    source = ogr.Open(str(path))
    return {
        layer.GetName(): [row.items() | {"wkt": row.geometry() and row.geometry().ExportToWkt()} for row in layer]
        for layer in source
    }


def test_the_web_page_stands_alone_holds_the_studies_and_keeps_names_as_text(saved):
    answer = processing.run("rurallogistics:stations", {"RESULT": str(saved), "SECONDS": 1})["ANSWER"]
    page, result = export(saved, ".html", "report").read_text("utf-8"), read_result(saved)
    for expected in (
        answer,
        f"the profit ¥{result.evaluation.totals.profit * result.problem.settings.days_a_year:,.0f}.",
        "&lt;script&gt;alert(1)",
        "{{7*7}}$a$",
        "Van V2",
    ):
        assert expected in page
    assert "<script" not in page
    assert set(re.findall(r'(?:src|href)="(.{10})', page)) == {"data:image"}


def test_the_pdf_is_a4_with_a_page_for_each_route(saved):
    path, result = export(saved, ".pdf", "report"), read_result(saved)
    pages = (
        subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, check=True)
        .stdout.decode()
        .split("\f")[:-1]
    )
    assert b"/MediaBox [0 0 595" in path.read_bytes()
    assert f"{result.evaluation.totals.cost:,.2f}" in pages[0]
    for route, page in zip(result.evaluation.vans[::-1], pages[::-1]):
        assert page.split()[:2] == ["Van", route.name]
        assert re.findall(r"村 ?(\d+)", page) == [call.id[1:] for call in route.calls if call.id[0] == "村"]


def test_word_holds_the_decision_paper_unless_more_is_asked_for(saved, project):
    def headings(**options):
        target = saved.with_suffix(".docx")
        processing.run("rurallogistics:report", {"RESULT": str(saved), "OUTPUT": str(target), **options})
        return [p.text for p in docx.Document(target).paragraphs if p.style.name.startswith(("Head", "Title", "Sub"))]

    store_heading(project, Heading(county="Fenghuang", office="Post Office"))
    paper = headings(OFFICE="Transport Bureau", DATE="May 2030")
    assert paper[:3] == ["Rural logistics plan for Fenghuang", "Transport Bureau · May 2030", "What is asked for"]
    drivers, whole = headings(CONTENTS=2), headings(CONTENTS=3)
    found = [("What is asked for" in each, "Van V2" in each) for each in (paper, drivers, whole)]
    assert found == [(True, False), (False, True), (True, True)]


def test_the_currency_stays_with_its_result(headless, county, tmp_path):
    given = {**county, "ITERATIONS": 500, "OUTPUT": str(tmp_path / "a.gpkg"), "VAN_INCOME": 0.01, "TRUCK_INCOME": 0}
    saved = processing.run("rurallogistics:plan", {**given, "CURRENCY": "{Rs", "DAYS_A_YEAR": 300})["OUTPUT"]
    answers = [
        processing.run("rurallogistics:subsidy", {"RESULT": saved, **more})["ANSWER"] for more in ({}, {"DAYS": 365})
    ]
    assert [re.findall(r"and \{Rs [\d,]+ in a year of (\d+) days", text) for text in answers] == [["300"], ["365"]]
    page = export(Path(saved), ".html", "report").read_text("utf-8")
    assert ("Cost, {Rs a year" in page, "¥" in page, tr("¥/kg")) == (True, False, "¥/kg")


def test_the_workbooks_tables_hold_numbers_and_no_formula(saved):
    processing.run("rurallogistics:compare", {"RESULT": str(saved), "OTHER": str(saved)})
    path, totals = export(saved, ".xlsx"), read_result(saved).evaluation.totals
    sheets = layers_in(path)
    assert {row["Item"]: row["A day"] for row in sheets["Summary"]}["Total cost"] == pytest.approx(totals.cost)
    assert sum(row["Cost"] for row in sheets["Routes"]) == pytest.approx(totals.cost)
    assert sum(row["kg off"] for row in sheets["Stops"] if row["Route"][0] == "V") == 6660
    assert {"Stations", "Assumptions", "Two plans side by side"} < sheets.keys()
    assert "=1+1" in [row["Stop"] for row in sheets["Stops"]]
    with_formulas = [
        sheet.title for sheet in openpyxl.load_workbook(path) if any(c.data_type == "f" for row in sheet for c in row)
    ]
    assert with_formulas == ["Costs"]


def test_csv_opens_in_excel_with_chinese_and_without_formulas(saved):
    path = export(saved, ".csv").with_name("方案_stops.csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        assert {"'=1+1", "村11"} < {row["Stop"] for row in csv.DictReader(file)}


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson"])
def test_layers(saved, suffix):
    path, vans = export(saved, suffix), read_result(saved).evaluation.vans

    def rows(name):
        return (
            layers_in(path)[name]
            if suffix == ".gpkg"
            else next(iter(layers_in(path.with_stem(f"方案_{name}")).values()))
        )

    assert [(row["route"], row["km"], row["peak_load"]) for row in rows("van_routes")] == [
        (van.name, pytest.approx(van.km, abs=1e-3), van.peak_load) for van in vans
    ]
    assert ({"村11", "=1+1"} < {row["name"] for row in rows("villages")}, len(rows("stations"))) == (True, 3)
    assert suffix != ".shp" or {".prj", ".cpg"} < {file.suffix for file in path.parent.iterdir()}


@pytest.mark.parametrize("suffix", [".kml", ".gpx"])
def test_files_for_navigation(saved, suffix):
    found, vans = layers_in(export(saved, suffix)), read_result(saved).evaluation.vans
    rows = {row.get("Name") or row.get("name"): row["wkt"] for layer in found.values() for row in layer}
    assert [rows[van.name].count(",") for van in vans] == [len(van.calls) + 1 for van in vans]
    assert rows["<script>alert(1)</script>"].startswith("POINT (109.5 28")
    assert ("East" in rows, "Far" in rows, "T1" in rows) == (True, False, True)


@contextmanager
def full_disk():
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (300, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("suffix", [".html", ".docx", ".xlsx", ".csv", ".shp", ".gpx", ".gpkg"])
def test_a_full_disk_gives_a_message_and_keeps_the_old_files(saved, suffix, capfd):
    algorithm = "report" if suffix in (".html", ".docx") else "export"
    folder = export(saved, suffix, algorithm).parent
    before = {path: path.read_bytes() for path in folder.iterdir()}
    with capfd.disabled(), full_disk(), pytest.raises(QgsProcessingException, match="Cannot write"):
        export(saved, suffix, algorithm)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_an_export_never_replaces_its_own_result(saved):
    with pytest.raises(QgsProcessingException, match="holds an input"):
        processing.run("rurallogistics:export", {"RESULT": str(saved), "OUTPUT": str(saved)})


def test_a_plan_writes_its_report_and_an_edit_is_priced_from_the_file(headless, county, tmp_path):
    given = {**county, "ITERATIONS": 2000, "OUTPUT": str(tmp_path / "a.gpkg"), "REPORT": str(tmp_path / "a.xlsx")}
    outputs = processing.run("rurallogistics:plan", given)
    assert "Summary" in layers_in(outputs["REPORT"])
    villages = QgsVectorLayer(outputs["VILLAGES"])
    villages.dataProvider().changeAttributeValues(
        {row.id(): {villages.fields().indexOf("route"): "V2"} for row in villages.getFeatures()}
    )
    given = {"RESULT": outputs["OUTPUT"], "EDITED": str(tmp_path / "b.gpkg"), "OUTPUT": str(tmp_path / "b.html")}
    priced, faults = processing.run("rurallogistics:price", given), (tmp_path / "b.html").read_text("utf-8")
    assert "V2 is called V1 here" in faults
    assert read_result(tmp_path / "a.gpkg").studies == {}
    assert (priced["FAULTS"], "Route V1 carries 6,660 kg" in faults, "its capacity is 6,000 kg" in faults) == (
        2,
        True,
        True,
    )
    assert not (tmp_path / "b.gpkg").exists()
