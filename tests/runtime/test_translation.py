"""Every text has its Simplified Chinese, and it reaches the dock, the worker, the layers and the report."""

import ast
import json
import re
from string import Formatter

import pytest
from qgis import processing
from qgis.core import QgsApplication, QgsProcessingException, QgsVectorLayer
from qgis.PyQt.QtWidgets import QAbstractButton, QLabel

from rural_logistics.layers.inputs.declared.findings import FAULT
from rural_logistics.layers.inputs.reader import read_inputs
from rural_logistics.runtime import translation
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.language import tr
from rural_logistics.ui.dock import Dock
from scripts.demo import sample_inputs
from scripts.translations import source_texts
from support import ROOT

CHINESE = translation.catalogue(translation.FOLDER / "zh_CN.ts")


@pytest.fixture
def chinese(plugin):
    translation.install("zh_CN")
    QgsApplication.processingRegistry().providerById("rurallogistics").refreshAlgorithms()


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_is_translated_with_the_same_placeholders():
    assert [text for text in source_texts() if text not in CHINESE] == []
    assert [text for text in CHINESE if placeholders(text) != placeholders(CHINESE[text])] == []
    assert set(CHINESE) == set(source_texts())


def test_the_chinese_has_an_offices_words_and_punctuation():
    wrong = r"超载|罚金|¥|\b(kg|km)\b|[一-鿿][,:;()?]|[,:;()?][一-鿿]| %"
    texts = {
        source: re.sub(r"{.*?}", "0", text) for source, text in CHINESE.items() if not source.startswith("logistics,")
    }
    assert [text for text in texts.values() if re.search(wrong, text)] == []


def test_money_has_its_unit_where_the_currency_can_replace_it():
    assert [text for source, text in CHINESE.items() if ("¥" in source) != ("元" in text.replace("单元", ""))] == []
    assert [text for source, text in CHINESE.items() if "¥" in source and "单元" in text] == []
    assert [text for text in CHINESE.values() if re.search(r"{yearly\w*}(?! 万元)", text)] == []


def test_the_sample_is_all_chinese_and_reads_as_in_english(chinese, project):
    inputs = sample_inputs(project)
    rows = [row for layer in project.mapLayers().values() for row in layer.getFeatures()]
    texts = {text for row in rows for text in (*row.fields().names(), *row.attributes()) if isinstance(text, str)}
    texts |= {row["id"] for row in inputs.values["VAN_TYPES"]}
    assert [text for text in texts if re.search("[A-Za-z]", text)] == []

    def read(inputs):
        reading = read_inputs(inputs, lambda: None)
        assert [str(each) for each in reading.findings if each.weight or each.level == FAULT] == []
        figures = re.findall(r"(?<=[ \[])\d[\d.]*", json.dumps(problem_to_json(reading.problem)))
        fields = {key for sheet in reading.sheets.values() for key in sheet.mapping}
        return [figure for figure in figures if "." in figure], fields, len(reading.findings)

    in_chinese = read(inputs)
    translation.uninstall()
    assert read(sample_inputs(project)) == in_chinese


def test_the_compiled_file_is_up_to_date(chinese):
    values = dict.fromkeys(set().union(*map(placeholders, CHINESE)), 1)
    assert [text for text in CHINESE if tr(text, **values) != CHINESE[text].format(**values)] == []


def test_no_error_is_raised_with_untranslated_words():
    raised = [
        (path.name, node.lineno)
        for folder in ("algorithms", "layers", "report", "runtime", "solver", "ui", "workflows")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call)
        and re.search(r"(Error|\.fault|\.note)$", ast.unparse(node.func))
        and any(isinstance(argument, (ast.Constant, ast.JoinedStr)) for argument in node.args)
    ]
    assert raised == []


def test_the_dock_has_no_english_left(chinese, qgis_iface):
    dock = Dock(qgis_iface)
    texts = [widget.text() for widget in dock.widget().findChildren((QLabel, QAbstractButton))]
    dock.shut_down()
    dock.deleteLater()
    assert "乡镇配送站（TDS）" in texts
    assert [text for text in texts if re.search("[a-z]{3}", text.replace("Python", ""))] == []


def test_the_worker_the_layers_and_the_report_speak_chinese(chinese, county, tmp_path):
    with pytest.raises(QgsProcessingException, match="村11需要 610 公斤"):
        processing.run("rurallogistics:plan", {**county, "VAN_CAPACITY": 605})
    outputs = processing.run(
        "rurallogistics:plan", {**county, "ITERATIONS": 500, "REPORT": str(tmp_path / "报告.html")}
    )
    vans = QgsVectorLayer(outputs["VAN_ROUTES"])
    assert vans.attributeDisplayName(vans.fields().indexOf("km")) == "里程（公里）"
    del vans  # QGIS keeps the frames of the exception above, and a layer that outlives QGIS crashes Python
    page = re.sub(r"<style>.*</style>|<[^>]*>|&\w+;", " ", (tmp_path / "报告.html").read_text("utf-8"), flags=re.DOTALL)
    assert set(re.findall("[A-Za-z]{3,}", page)) <= {"West", "East", "Far", "Rural", "Logistics", "Planner"}


def test_the_language_is_the_one_that_qgis_shows(qgis_app, monkeypatch):
    """`qgis --lang zh-Hans` leaves the settings' locale as it was."""
    monkeypatch.setattr(qgis_app, "translation", lambda: "zh-Hans")
    translation.install()
    word = tr("Run")
    translation.uninstall()
    assert word == "运行"
