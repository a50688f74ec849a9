"""Tables and shapefiles as offices save them, read from their paths and from layers."""

import zipfile
from functools import cache
from urllib.parse import quote

import pytest
from counties import faults, read, reading_of, small_county
from osgeo import ogr
from qgis import processing
from qgis.core import QgsProcessingException, QgsVectorFileWriter, QgsVectorLayer

from support import shared

pytestmark = pytest.mark.usefixtures("qgis_app")

ROWS = [
    ["名称", "编号", "配送量", "经度", "纬度"],
    ["瓦场村", "001", "74.2", "109.5", "28.01"],
    ["新村", "002", "1200", "109.52", "28"],
]
EXPECTED = [("瓦场村", "001", 74.2, 109.5, 28.01), ("新村", "002", 1200, 109.52, 28)]


def villages(source, **more):
    return [(v.name, v.id, v.delivery, v.x, v.y) for v in read(VSP=source, **more)[0].villages]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "gbk"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("is_titled", [False, True])
def test_text_tables(tmp_path, encoding, separator, is_titled):
    rows = (
        [["2026年村级站点, 一览表"], [], *ROWS, ["", "", "", "", ""], ["合计", "", "1274.2"], ["制表人：办公室"]]
        if is_titled
        else ROWS
    )
    text = "\r\n".join(map(separator.join, rows))
    (tmp_path / "村.csv").write_bytes((text.replace(".", ",") if separator == ";" else text).encode(encoding))
    assert villages(tmp_path / "村.csv") == EXPECTED


def test_a_workbook_with_a_cover_sheet_a_title_and_a_total(tmp_path):
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(tmp_path / "county.xlsx"))
    for name, rows in (("封面", [["报送单位"]]), ("Sheet2", [*ROWS, ["Total", "", "1274.2"]])):
        sheet = book.CreateLayer(name)
        for title in ("一览表", " ", "  ", "   ", "    "):
            sheet.CreateField(ogr.FieldDefn(title))
        for row in rows:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, cell in enumerate(row):
                feature.SetField(index, cell)
            sheet.CreateFeature(feature)
    book = None
    assert villages(tmp_path / "county.xlsx") == EXPECTED
    assert villages(QgsVectorLayer(f"{tmp_path / 'county.xlsx'}|layername=Sheet2")) == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8", "gbk"])
def test_a_damaged_byte_garbles_only_its_own_name_and_is_noted(tmp_path, encoding):
    (tmp_path / "v.csv").write_bytes("\n".join(map(",".join, ROWS)).encode(encoding).replace(b",002", b"\xff,002"))
    problem, notes = read(VSP=tmp_path / "v.csv")
    assert (problem.villages[0].name, "names may be garbled" in " ".join(notes)) == ("瓦场村", True)


def test_a_village_called_sum_is_no_total(tmp_path):
    (tmp_path / "v.csv").write_text("name,delivery,lon,lat\nSum,1,109.5,28\nSum,1,,\n")
    assert villages(tmp_path / "v.csv") == [("Sum", "Sum", 1, 109.5, 28)]


def test_a_unit_above_the_table_counts(tmp_path):
    (tmp_path / "v.csv").write_text(
        "填报单位：某乡,,单位：吨、元\n配送量,揽收量_公斤_,经度,纬度\n0.85,20,109.5,28\n", "utf-8"
    )
    (village,) = read(VSP=tmp_path / "v.csv")[0].villages
    assert (village.delivery, village.pickup.likely) == (850, 20)


def test_a_text_layer_does_not_lose_the_rows_that_qgis_drops(tmp_path):
    (tmp_path / "v.csv").write_text("delivery,东,北\n1,109.5,28\n2,109°30′36″,28\n", "utf-8")
    layer = QgsVectorLayer(
        f"{(tmp_path / 'v.csv').as_uri()}?xField={quote('东')}&yField={quote('北')}&crs=EPSG:4326", "v", "delimitedtext"
    )
    assert (layer.featureCount(), [village[3] for village in villages(layer)]) == (1, [109.5, 109.51])


def test_faults_of_a_table_name_the_spreadsheets_row(tmp_path):
    (tmp_path / "v.csv").write_text("Title\nname,delivery,lon,lat\na,1,109.5,28\nb,1,,\nc,1,5,109.5,28\nd,1,1o9,28\n")
    found = "\n".join(faults(VSP=tmp_path / "v.csv"))
    for expected in ("1 of them: b (row 4)", "c (row 5) has more cells than the header", "d (row 6) has “1o9”"):
        assert expected in found


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (b"", "empty"),
        (b"a,b\n1,2", "no coordinates"),
        (b"PK\x03\x04junk", "cannot be read"),
        (b'delivery,x,y,remark\n1,109.5,28,"oh\n2,109.5,28,\n', "Check its quotation marks"),
        ("配送量(,x,y\n1,109.5,28".encode(), "is cut off or unknown"),
        ("配送量（件）,x,y\n1,109.5,28".encode(), "is in parcels/day, not in kg"),
        ("配送量（箱）,x,y\n1,109.5,28".encode(), "is cut off or unknown"),
    ],
)
def test_what_is_no_table_of_places(tmp_path, content, says):
    (tmp_path / "v.csv").write_bytes(content)
    assert says in faults(VSP=tmp_path / "v.csv")[0]


@pytest.fixture
def gbk_shapefile(tmp_path):
    layer = small_county()["VSP"]
    layer.dataProvider().renameAttributes({0: "名称", 1: "配送量"})
    layer.updateFields()
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "ESRI Shapefile", "GBK"
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(tmp_path / "v.shp"), layer.transformContext(), options)
    (tmp_path / "v.cpg").unlink()
    return tmp_path / "v.shp"


@pytest.mark.parametrize("cpg", [None, "UTF-8", "GBK"])
def test_gbk_is_read_whatever_the_file_claims_with_edits_and_without_touching_the_layer(gbk_shapefile, cpg):
    if cpg:
        gbk_shapefile.with_suffix(".cpg").write_text(cpg)
    layer = QgsVectorLayer(str(gbk_shapefile))
    encoding = layer.dataProvider().encoding()
    layer.startEditing()
    layer.changeAttributeValue(1, 0, "改名")
    assert [(v.name, v.delivery) for v in read(VSP=layer)[0].villages[:3]] == [
        ("村0", 500),
        ("改名", 510),
        ("村2", 520),
    ]
    assert layer.dataProvider().encoding() == encoding


def test_a_zip_with_a_folder_and_several_shapefiles(gbk_shapefile, tmp_path):
    with zipfile.ZipFile(tmp_path / "数据.zip", "w") as archive:
        for part in tmp_path.glob("v.*"):
            archive.write(part, f"农村/rivers{part.suffix}")
            archive.write(part, f"农村/villages{part.suffix}")
    assert villages(tmp_path / "数据.zip")[0][0] == "村0"
    assert "holds several layers" in faults(CDC=tmp_path / "数据.zip")[0]


def test_processing_takes_a_table_that_gdal_refuses_and_explains_a_lone_shp(headless, county, tmp_path):
    (tmp_path / "v.csv").write_bytes("\n".join(map(",".join, [["一览表"], [], *ROWS])).encode("gbk"))
    given = {**county, "ITERATIONS": 500, "VSP": str(tmp_path / "v.csv")}
    assert processing.run("rurallogistics:plan", given)["INCOME"] == pytest.approx(5 * 1274.2)
    (tmp_path / "alone.shp").write_bytes(b"\0\0\x27\x0a")
    with pytest.raises(QgsProcessingException, match=r"Ask for its \.shx, \.dbf, \.prj files"):
        processing.run("rurallogistics:plan", given | {"VSP": str(tmp_path / "alone.shp")})


def test_check_data_lists_what_the_reader_and_the_solver_find_at_once(headless, county):
    given = {
        **county,
        "DELIVERY": "if(name = '村1', 'lots', delivery)",
        "VAN_CAPACITY": 605,
        "OUTPUT": "TEMPORARY_OUTPUT",
    }
    outputs = processing.run("rurallogistics:check", given)
    found = [row for row in outputs["OUTPUT"].getFeatures() if row["level"] == "fault"]
    assert [(row["layer"], row["feature"]) for row in found] == [
        ("Villages", "村1 (row 2)"),
        ("Villages", "村11 (row 12)"),
    ]
    assert (found[0].geometry().asWkt(2), outputs["FAULTS"]) == ("Point (109.53 28)", 2)


@cache
def fenghuang(form, as_layers=False):
    folder = shared(f"data/fenghuang/{form}")
    paths = {role.upper(): folder / f"{role}.{'csv' if 'csv' in form else 'shp'}" for role in ("cdc", "tds", "vsp")}
    return read(**{role: QgsVectorLayer(str(path)) if as_layers else path for role, path in paths.items()})[0]


@pytest.mark.parametrize("form", ["gbk-gauss-kruger", "text-numbers", "multipoint-z-mercator", "csv-gbk-title"])
def test_every_form_of_fenghuang_is_the_same_problem(form):
    clean = fenghuang("clean")
    for other in (fenghuang(form), *([] if "csv" in form else [fenghuang(form, as_layers=True)])):
        for group in ("cdcs", "stations", "villages"):
            ours, theirs = ([vars(place) for place in getattr(problem, group)] for problem in (clean, other))
            assert [p | {"x": 0, "y": 0} for p in ours] == [p | {"x": 0, "y": 0} for p in theirs]
            assert [p[axis] for p in theirs for axis in "xy"] == pytest.approx(
                [p[a] for p in ours for a in "xy"], abs=8e-6
            )


@pytest.mark.parametrize(
    ("file", "rows", "says"),
    [
        ("gongyi-polygons-no-prj/gy2_poly.shp", 1276, "zone 19 was assumed"),
        ("phitsanulok-multipoint/Village.shp", 888, "no field holds the delivery"),
        ("senegal-csv/old_villages.csv", 466, "do not reveal it"),
        ("senegal-text-population/villages.shp", 35, "To estimate it from “population”"),
        ("sikkim-zipped/Sikkim.zip", 1045, "To estimate it from “TOT_POPULA”"),
        ("sudan-shp-alone/Villages.shp", 0, "only one part of a shapefile"),
    ],
)
def test_files_as_published(file, rows, says):
    sheet = reading_of(VSP=shared(f"data/as-published/{file}")).sheets["VSP"]
    assert (len(sheet.rows), says in "\n".join(map(str, sheet.findings))) == (rows, True)
