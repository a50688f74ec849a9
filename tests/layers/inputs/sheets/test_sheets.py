"""Workbooks and files with several sheets, layers or folders: what is read, and what is said of the rest."""

import struct
import zipfile

import openpyxl
import pytest
from counties import faults, read, reading_of
from osgeo import gdal
from workbook_files import FORMATS, write_workbook

from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.inputs.sheets.leftovers import describe_unused

pytestmark = pytest.mark.usefixtures("qgis_app")

HEADER = ["名称", "经度", "纬度", "配送量"]
NORTH = [["上河村", 109.51, 28.01, 85], ["下河村", 109.52, 28.02, 120]]
SOUTH = [["柳树村", 109.53, 27.91, 60], ["石板村", 109.54, 27.92, 150]]


def villages(source, **more):
    problem, notes = read(VSP=source, **more)
    return {village.name: village.delivery for village in problem.villages}, "\n".join(notes)


def kg_of(*groups):
    return {row[0]: row[3] for rows in groups for row in rows}


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("margin", [0, 2])
def test_an_office_form_with_every_kind_of_row(tmp_path, form, margin):
    rows = [
        ["某县村级物流网点月配送量统计表"],
        ["填报单位：某县交通运输局", "", "", "", "", "", "填报日期：2026年3月5日"],
        ["村名", "坐标", "", "货量（吨）", "", "", "最晚时间"],
        ["", "经度", "纬度", "配送量", "揽收量", "", ""],
        ["", "", "", "", "下限", "上限", ""],
        ["一、云岭镇"],
        ["上河村", 109.51, 28.01, 3.65, 0.365, 0.73, "11:00"],
        ["下河村", 109.52, 28.02, 7.3, 0.365, 0.73, ""],
        ["已撤村", 109.52, 28.03, 9, 0, 0, ""],
        ["云岭镇小计", "", "", 10.95],
        ["松坪乡"],
        ["柳树村", 109.53, 27.91, 3.65, 0, 0.73, ""],
        ["全县合计", "", "", 14.6],
        ["填表人：甲", "", "审核人：乙", "", "负责人（签字）"],
    ]
    merges = [(0, 0, 0, 6), (2, 0, 4, 0), (2, 1, 2, 2), (2, 3, 2, 5), (3, 4, 3, 5), (2, 6, 4, 6), (6, 6, 7, 6)]
    rows = [[]] * margin + [[""] * margin + row for row in rows]
    merges = [tuple(number + margin for number in merge) for merge in merges]
    path = write_workbook(tmp_path / "表.xls", {"表1": rows}, merges, [8 + margin], form=form)
    problem, notes = read(VSP=path)
    assert [
        (v.name, round(v.delivery), round(v.pickup.low), round(v.pickup.high), v.window) for v in problem.villages
    ] == [
        ("上河村", 120, 12, 24, (0, 300)),
        ("下河村", 240, 12, 24, (0, 300)),
        ("柳树村", 120, 0, 24, None),
    ]
    left_out = {row.number - margin: why for row, why in reading_of(VSP=path).sheets["VSP"].left_out.items()}
    assert left_out == {
        6: "a heading",
        9: "hidden",
        10: "a total",
        11: "a heading",
        13: "a total",
        14: "a remark or signature",
    }
    assert "已撤村" in "".join(notes)
    assert "“填表人”" in "".join(notes)  # without the name, which the paper's annex would print
    assert "add up to" not in "".join(notes)


def test_ods_keeps_its_layout(tmp_path):
    def row(cells, more=""):
        texts = (f'<table:table-cell office:value-type="string"><text:p>{c}</text:p></table:table-cell>' for c in cells)
        return f"<table:table-row {more}>{''.join(texts)}</table:table-row>"

    blank = '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>'
    rows = blank + row(HEADER) + row(NORTH[0]) + blank + row(NORTH[1], 'table:visibility="filter"') + row(SOUTH[0])
    with zipfile.ZipFile(tmp_path / "v.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<office:document-content><office:body><office:spreadsheet><table:table table:name="a">{rows}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    assert villages(tmp_path / "v.ods")[0] == kg_of(NORTH[:1], SOUTH[:1])


@pytest.mark.parametrize("form", ["xlsx", "xls"])
def test_formulas_without_results_stop_the_run(tmp_path, form):
    path = write_workbook(tmp_path / f"v.{form}", {"a": [HEADER, NORTH[0], [*NORTH[1][:3], "=D2*2"]]})
    assert "saved without their results, as in 下河村 (row 3)" in faults(VSP=path)[0]


def test_an_xls_formula_gives_its_stored_result(tmp_path):
    path = write_workbook(tmp_path / "v.xls", {"a": [HEADER, NORTH[0], [*NORTH[1][:3], "=D2*2"]]})
    path.write_bytes(path.read_bytes().replace(struct.pack("<Q", 0xFFFF000000000003), struct.pack("<d", 170)))
    assert villages(path)[0] == {"上河村": 85, "下河村": 170}


@pytest.mark.parametrize("form", ["xlsx", "xls", "xml"])
def test_townships_are_read_together_and_the_other_sheets_are_listed(tmp_path, form):
    sheets = {
        "农村物流填表说明": [["填表说明"], ["每村一行。"]],
        "云岭镇": [HEADER, *NORTH],
        "柳村镇": [["柳村镇各村"], [*HEADER[::-1], "备注"], *(row[::-1] for row in SOUTH)],
        "云岭镇 (2)": [HEADER, *NORTH],
        "旧表": [HEADER, ["旧村", 109.5, 28, 1]],
    }
    path = write_workbook(tmp_path / "v.xlsx", sheets, hidden_sheets=["旧表"], form=form)
    found, notes = villages(path)
    assert found == kg_of(NORTH, SOUTH)
    assert "“旧表” (hidden), “农村物流填表说明” (no positions), “云岭镇 (2)” (a copy of “云岭镇”)" in notes
    assert villages(path, choices={"VSP": Choices(sheets=("旧表",))})[0] == {"旧村": 1}
    assert villages(f"{path}|layername=柳村镇")[0] == kg_of(SOUTH)
    assert "has no sheet or layer “无”" in faults(VSP=f"{path}|layername=无")[0]
    assert "Fields not used: “备注” (empty)" in list(describe_unused(reading_of(VSP=path).sheets["VSP"]))


@pytest.mark.parametrize(
    ("second", "says"),
    [
        ([HEADER, *([*row[:3], 7] for row in NORTH)], "with the same places: 甲, 乙"),
        ([["单位：吨"], HEADER, *SOUTH], "do not go together: 甲, 乙"),
        ([[*HEADER[:3], "配送量（吨）"], *SOUTH], "do not go together: 甲, 乙"),
    ],
)
def test_sheets_that_fit_equally_but_do_not_add_up_stop_the_run(tmp_path, second, says):
    assert says in faults(VSP=write_workbook(tmp_path / "v.xlsx", {"甲": [HEADER, *NORTH], "乙": second}))[0]


@pytest.mark.parametrize("gap", [[], [""]])
def test_blocks_side_by_side(tmp_path, gap):
    rows = [
        HEADER + gap + HEADER,
        NORTH[0] + gap + SOUTH[0],
        NORTH[1] + gap + SOUTH[1],
        ["", "", "", "", *gap, "三村", 109.5, 28, 5],
    ]
    assert villages(write_workbook(tmp_path / "v.xlsx", {"a": rows}))[0] == kg_of(NORTH, SOUTH) | {"三村": 5}


def test_a_total_that_disagrees_and_a_village_without_position_are_not_passed_over(tmp_path):
    path = write_workbook(
        tmp_path / "v.xlsx", {"a": [HEADER, *NORTH, ["云岭镇", "", "", 205], *SOUTH, ["合计", "", "", 500]]}
    )
    assert "total of “配送量” is 500, but the rows that were read add up to 415" in villages(path)[1]
    path = write_workbook(tmp_path / "w.xlsx", {"a": [HEADER, *NORTH, ["新村"], ["老村", "", "", 205]]})
    assert "no position is given for 2 of them: 新村 (row 4), 老村 (row 5)." in faults(VSP=path)[0]


def test_the_planner_overrules_rows_header_and_encoding(tmp_path):
    (tmp_path / "v.csv").write_bytes("강촌,109.5,28,5\n合計,109.6,28,6\n산촌,109.7,28,7\n".encode("euc-kr"))
    choices = Choices(header=(0, 0), encoding="EUC-KR", keep=("合計|109.6|28|6",), leave_out=("산촌|109.7|28|7",))
    fields = {"VSP_NAME": "A", "VSP_X": "B", "VSP_Y": "C", "DELIVERY": "D"}
    assert villages(tmp_path / "v.csv", expressions=fields, choices={"VSP": choices})[0] == {"강촌": 5, "合計": 6}


ALL_LEVELS = """名称,类别,经度,纬度,配送量
县仓,县级物流中心,109.4,28,
甲站,乡镇快递站,109.5,28,
甲村,村级服务点,109.6,28,5
乙村,社区,109.7,28,6
"""


def test_one_file_for_all_three_levels(tmp_path):
    (path := tmp_path / "all.csv").write_text(ALL_LEVELS, "utf-8")
    problem, _ = read(CDC=path, TDS=path, VSP=path)
    assert [[p.name for p in group] for group in (problem.cdcs, problem.stations, problem.villages)] == [
        ["县仓"],
        ["甲站"],
        ["甲村", "乙村"],
    ]
    path.write_text(ALL_LEVELS + "丙,其他,109.8,28,7\n", "utf-8")
    assert "does not say what row 6 is (“其他”)" in faults(CDC=path, TDS=path, VSP=path)[0]
    path.write_text("name,lon,lat,delivery\na,109.5,28,1\nb,109.6,28,1\n")
    assert "the same 2 rows are given as centres, stations and villages" in faults(CDC=path, TDS=path, VSP=path)[0]


@pytest.mark.parametrize("suffix", ["csv", "gpkg", "geojson"])
def test_a_subset_applies_to_any_source(tmp_path, suffix):
    (tmp_path / "a.csv").write_text(ALL_LEVELS, "utf-8")
    if suffix != "csv":
        gdal.VectorTranslate(str(tmp_path / f"a.{suffix}"), str(tmp_path / "a.csv"))
    assert villages(f"{tmp_path}/a.{suffix}|subset=\"名称\" LIKE '%村'")[0] == {"甲村": 5, "乙村": 6}
    assert faults(VSP=f'{tmp_path}/a.{suffix}|subset="nom" = 1')


def test_a_zip_with_gbk_names_and_tables_in_it(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for stand_in, rows in (("XXXX", NORTH), ("YYYY", SOUTH)):
            archive.writestr(f"../{stand_in}.csv", "\n".join(",".join(map(str, row)) for row in [HEADER, *rows]))
    data = (
        (tmp_path / "a.zip").read_bytes().replace(b"XXXX", "村级".encode("gbk")).replace(b"YYYY", "乡镇".encode("gbk"))
    )
    (tmp_path / "a.zip").write_bytes(data)
    found, notes = villages(tmp_path / "a.zip")
    assert (found, "“乡镇” (named as Stations)" in notes) == (kg_of(NORTH), True)


def test_kml_with_folders_a_track_and_fields_in_descriptions(tmp_path):
    def placemark(name, x, y, kg):
        fields = f"<![CDATA[<table><tr><td>配送量</td><td>{kg}</td></tr></table>]]>"
        point = f"<Point><coordinates>{x},{y}</coordinates></Point>"
        return f"<Placemark><name>{name}</name><description>{fields}</description>{point}</Placemark>"

    track = "<Placemark><name>路</name><LineString><coordinates>109,28 110,28</coordinates></LineString></Placemark>"
    folders = (
        f"<Folder><name>{n}</name>{track}{''.join(placemark(*row) for row in rows)}</Folder>"
        for n, rows in (("云岭镇", NORTH), ("柳村镇", SOUTH))
    )
    (tmp_path / "v.kml").write_text(f"<kml><Document>{''.join(folders)}</Document></kml>", "utf-8")
    found, notes = villages(tmp_path / "v.kml")
    assert (found, "rows left out (a line or an area)" in notes) == (kg_of(NORTH, SOUTH), True)


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("v.kml", b'<!DOCTYPE a [<!ENTITY b "c">]><kml/>', "is damaged"),
        ("v.kml", b"<kml><Folder>", "is damaged"),
        ("v.xls", b"<html><frameset></frameset></html>", "a web page without a table"),
        ("v.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "cannot be read"),
    ],
)
def test_damaged_files_are_refused_with_a_fix(tmp_path, name, content, says):
    (tmp_path / name).write_bytes(content)
    assert says in faults(VSP=tmp_path / name)[0]


def test_a_row_of_dashes_and_a_total_that_adds_up_the_coordinates_too(tmp_path):
    rows = [HEADER, ["", "-", "-", "/"], *NORTH, ["Total", 219.03, 56.03, 205]]
    assert villages(write_workbook(tmp_path / "v.xlsx", {"a": rows}))[0] == kg_of(NORTH)


def test_a_summary_stands_for_its_townships_and_a_township_is_no_level(tmp_path):
    sheets = {"云岭镇": [HEADER, *NORTH], "城关社区": [HEADER, ["示例：某村", 109.5, 28, 9], *SOUTH]}
    assert villages(write_workbook(tmp_path / "v.xlsx", sheets))[0] == kg_of(NORTH, SOUTH)
    sheets = {"汇总": [HEADER, *NORTH, *SOUTH], "甲": [HEADER, *NORTH], "乙": [HEADER, *SOUTH]}
    assert villages(write_workbook(tmp_path / "w.xlsx", sheets))[0] == kg_of(NORTH, SOUTH)


def test_units_in_a_number_format_and_under_a_heading(tmp_path):
    book = openpyxl.load_workbook(write_workbook(tmp_path / "v.xlsx", {"a": [HEADER, ["村", 109.5 / 24, 28, 1.5]]}))
    book.active["D2"].number_format, book.active["B2"].number_format = '0.0"吨"', '[h]"°"mm"′"ss"″"'
    book.save(tmp_path / "v.xlsx")
    (village,) = read(VSP=tmp_path / "v.xlsx")[0].villages
    assert (village.x, village.delivery) == (109.5, 1500)
    path = write_workbook(tmp_path / "w.xlsx", {"a": [HEADER, *NORTH, ["松坪乡（单位：斤）"], *SOUTH]})
    assert "names a unit for the rows below it" in faults(VSP=path)[0]


def test_the_points_of_a_gps_track_are_no_villages(tmp_path):
    track = '<trk><trkseg><trkpt lon="109.5" lat="28.1"/><trkpt lon="109.6" lat="28.1"/></trkseg></trk>'
    (tmp_path / "v.gpx").write_text(
        f'<gpx version="1.1"><wpt lon="109.5" lat="28.01"><name>a</name></wpt>{track}</gpx>'
    )
    assert villages(tmp_path / "v.gpx", expressions={"DELIVERY": "5"})[0] == {"a": 5}
