"""From the one file that a county has to its paper, by what a planner can see."""

import json

import docx
import pytest
from counties import wait_for
from workbook_files import write_workbook

from rural_logistics.layers.inputs.declared.options import AT_TOWNSHIP
from rural_logistics.layers.positions import Mark
from rural_logistics.ui.stored import ENTRY
from support import shared


def start(planner, workbook):
    planner.open_file("VSP", workbook)
    planner.set("MISSING_POSITIONS", AT_TOWNSHIP)
    planner.set("PARCEL_KG", 1.5)
    planner.type_centre("青山社")
    planner.set(planner.dock.data.sites.figures.widgets["RENT"], 3650)


def words_in(path):
    paper = docx.Document(path)
    cells = (cell for table in paper.tables for row in table.rows for cell in row.cells)
    return "\n".join(each.text for each in (*paper.paragraphs, *cells))


def candidates(dock):
    return {candidate.name for candidate in dock.survey.county.candidates}


def test_a_workbook_becomes_a_word_paper_in_twelve_entries(in_chinese, planner, workbook, tmp_path):
    dock = planner.dock
    start(planner, workbook)
    assert "待规划 24 个村。3 个村缺少坐标。每日配送 1,524 件。" in dock.county.villages.text()
    assert not planner.needs_scrolling()
    planner.turn_to(2)
    planner.set("VAN_INCOME_PER_PARCEL", 0.3)
    assert not planner.needs_scrolling()
    planner.press(dock.bar.run)
    assert "每年所需补贴" in dock.results.text.toPlainText()
    assert dock.results.text.verticalScrollBar().maximum() == 0
    planner.save_paper(tmp_path / "报告.docx")
    assert planner.entries == 11
    problem = dock.results.result.problem
    assert (problem.cdcs[0].name, len(problem.villages), problem.vans.income) == ("青山社区", 24, pytest.approx(0.2))
    assert [station.rent for station in problem.stations] == pytest.approx([120] * len(problem.stations))
    assert "青山社区" in words_in(tmp_path / "报告.docx")


@pytest.mark.full
def test_kargil_becomes_a_word_paper_in_twenty_entries(planner, tmp_path):
    dock = planner.dock
    planner.open_file("VSP", shared("data/roads/kargil.gpkg"))
    assert dock.data.has("ROADS")
    planner.set("DELIVERY_RATE", 0.05)
    planner.set("PICKUP_RATE", 0.01)
    planner.type_centre("Kargil Town")
    planner.set(dock.data.sites.figures.widgets["RENT"], 9000)
    planner.turn_to(2)
    planner.set("CURRENCY", "₹")
    planner.set("VAN_INCOME", 4)
    planner.press(dock.bar.run)
    planner.save_paper(tmp_path / "paper.docx")
    assert planner.entries == 12
    result = dock.results.result
    assert (result.village_count, len(result.served.villages) == 320, result.geography.roads is not None) == (
        320,
        True,
        True,
    )
    assert "₹" in words_in(tmp_path / "paper.docx")


def test_the_first_page_marks_what_the_file_lacks_until_it_is_given(planner, workbook):
    def marked():
        return {key for key in planner.seen() if planner.dock.form.rows[key].autoFillBackground()}

    assert planner.seen() == {"VSP"}
    planner.open_file("VSP", workbook)
    assert marked() == {"MISSING_POSITIONS", "PARCEL_KG", "CDC_POINT", "SUGGESTED_RENT"}
    assert not planner.dock.county.faults.isVisible()
    start(planner, workbook)
    assert marked() == set()


def test_places_are_set_on_the_map_and_come_back_with_the_project(planner, workbook, project, tmp_path):
    dock, sites = planner.dock, planner.dock.data.sites
    start(planner, workbook)
    planner.press(sites.chooser.on_map)
    planner.click_map((109.45, 27.9))
    assert (sites.centre[:2], dock.canvas.mapTool()) == (pytest.approx((109.45, 27.9), abs=1e-3), None)
    before = candidates(dock)
    new = next(village for village in dock.survey.county.villages if village.name not in before)
    planner.press(sites.edit)
    planner.click_map((109.62, 28))
    planner.click_map((new.lon + 0.0005, new.lat))
    assert (before - candidates(dock), candidates(dock) - before) == ({"白水社区"}, {new.name})
    planner.press(dock.bar.run)
    assert not sites.edit.isChecked()
    assert {station.name for station in dock.results.result.problem.stations} == candidates(dock)
    state, result = sites.state(), dock.results.result
    assert project.write(str(tmp_path / "county.qgz"))
    assert json.loads(project.readEntry(*ENTRY)[0])["version"] == 3
    project.clear()
    assert sites.state() == {}
    dock.settings.restore_from(result)
    assert sites.state() == state
    project.clear()
    project.read(str(tmp_path / "county.qgz"))
    assert sites.state() == state


def test_a_second_click_takes_an_added_candidate_away(planner, workbook):
    start(planner, workbook)
    before = candidates(planner.dock)
    planner.press(planner.dock.data.sites.edit)
    for count in (1, 0):
        planner.click_map((109.58, 28.1))
        assert len(candidates(planner.dock) - before) == count


def test_a_name_that_fits_no_place_or_several_leaves_the_centre_as_it_was(planner, workbook):
    start(planner, workbook)
    for text in ("无此村", "白水"):
        planner.type_centre(text)
        assert planner.dock.data.sites.chooser.box.currentText() == planner.dock.data.sites.centre.name == "青山社区"


def test_a_workbook_that_holds_the_centre_and_stations_fills_them_in(planner, whole_book):
    planner.open_file("VSP", whole_book)
    county = planner.dock.survey.county
    assert [place.name for place in (*county.centres, *county.candidates)] == ["县城", "甲站"]
    assert planner.seen().isdisjoint({"CDC_POINT", "SUGGESTED_RENT"})


def test_the_samples_places_do_not_follow_to_a_real_county(planner, workbook, project):
    planner.press(planner.dock.county.sample)
    planner.open_file("VSP", workbook)
    project.layersRemoved.emit([])  # on which empty pickers are offered layers
    planner.wait()
    assert (planner.dock.data.has("CDC"), planner.dock.data.has("TDS")) == (False, False)


def test_a_dock_that_is_not_seen_reads_nothing(planner, workbook):
    dock = planner.dock
    dock.hide()
    dock.data.pickers["VSP"].set_file(str(workbook))
    planner.wait()
    assert (dock.survey.runner.is_free(), dock.survey.county.villages, dock.site_tools.sketch.isVisible()) == (
        True,
        (),
        False,
    )
    dock.show()
    wait_for(lambda: dock.survey.county.villages)


@pytest.mark.parametrize(("east", "is_kept"), [(0.01, True), (3, False)])
def test_the_centre_stays_for_a_new_list_of_the_same_county_only(planner, whole_book, tmp_path, east, is_kept):
    planner.open_file("VSP", whole_book)
    planner.dock.data.sites.add(Mark(109.55, 28.02))
    (tmp_path / "new.csv").write_text(f"name,lon,lat,delivery\nA,{109.5 + east},28,50\nB,{109.6 + east},28,50")
    planner.open_file("VSP", tmp_path / "new.csv")
    assert (planner.dock.data.has("CDC"), bool(planner.dock.data.sites.added)) == (is_kept, is_kept)


def test_a_village_that_stands_in_for_its_position_is_not_offered_as_the_centre(planner, workbook):
    start(planner, workbook)
    names = {place.name for place in planner.dock.data.sites.chooser.places}
    assert ("青山4村" in names, "青山5村" in names) == (True, False)


def test_the_sample_sets_the_planners_figures_aside_and_gives_them_back(planner, workbook):
    own = {"DELIVERY_RATE": 0.1, "CURRENCY": "€", "TRUCK_CAPACITY": 3500}
    planner.dock.controls.set_values(planner.dock.controls.values() | own)
    planner.press(planner.dock.county.sample)
    assert [key for key, value in own.items() if planner.dock.controls.values()[key] == value] == []
    planner.open_file("VSP", workbook)
    assert {key: planner.dock.controls.values()[key] for key in own} == own


def test_a_demand_sheet_goes_with_the_workbook_that_brought_it(planner, workbook, tmp_path):
    places = [["村名", "经度", "纬度"], ["青山1村", 109.5, 28], ["青山2村", 109.52, 28]]
    demand = [["村名", "配送量"], ["青山1村", 7], ["青山2村", 9]]
    planner.open_file("VSP", write_workbook(tmp_path / "two.xlsx", {"行政村": places, "业务量": demand}))
    assert (planner.dock.data.has("DEMAND"), planner.dock.survey.county.delivery_kg) == (True, 16)
    planner.open_file("VSP", workbook)
    assert not planner.dock.data.has("DEMAND")


def test_places_without_layers_can_be_given_an_investment(planner, workbook):
    dock, widgets = planner.dock, planner.dock.data.sites.figures.widgets
    start(planner, workbook)
    planner.set(widgets["INVESTMENT"], 50_000)
    dock.steps.reveal("CDC_INVESTMENT")
    planner.wait()
    planner.set(widgets["CDC_INVESTMENT"], 900_000)
    planner.set(widgets["CDC_LIFE"], 20)
    planner.press(dock.bar.run)
    result, state = dock.results.result, dock.data.sites.state()
    assert {station.investment for station in result.problem.stations} == {50_000}
    assert (result.problem.cdcs[0].investment, result.problem.cdcs[0].life) == (900_000, 20)
    dock.data.sites.restore({}, {})
    dock.settings.restore_from(result)
    assert dock.data.sites.state() == state
