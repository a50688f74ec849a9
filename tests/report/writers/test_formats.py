"""Word, PDF and HTML show the same sections. Word is read back with python-docx, and PDF with Poppler."""

import io
import re
import subprocess
import sys
from dataclasses import replace
from html import unescape

import docx as python_docx
import pytest
from documents import lines_of, sections_of
from hypothesis import given, settings
from hypothesis import strategies as st

from rural_logistics.report.content.particulars import PAPER
from rural_logistics.report.layout.blocks import (
    CHAPTER,
    HEIGHT_MM,
    SUBHEADING,
    TITLE,
    WIDTH_MM,
    Grid,
    Picture,
    Section,
    Text,
)
from rural_logistics.report.layout.pagination import paginate
from rural_logistics.report.layout.typesetting import SetTable
from rural_logistics.report.writers.docx_file import docx
from rural_logistics.report.writers.html_file import html
from rural_logistics.report.writers.pdf_file import pdf
from rural_logistics.solver.text.tabular import Rough, Table, as_text

HOSTILE = "</w:t><b>&amp; {{7*7}} ]]> 𠮷村"


def read_word(data):
    document, lines = python_docx.Document(io.BytesIO(data)), []
    for part in document.iter_inner_content():
        if isinstance(part, python_docx.table.Table):
            lines += [" | ".join(cell.text for cell in row.cells) for row in part.rows]
        else:
            lines.append(part.text)
    return document, [line for line in lines if line]


def test_word_has_real_headings_tables_pictures_and_page_numbers(result, monkeypatch):
    for library in ("jinja2", "matplotlib", "lxml.etree"):  # which not every QGIS has
        monkeypatch.setitem(sys.modules, library, None)
    parts = sections_of(result, PAPER)
    data = docx(parts, "Transport Bureau")
    monkeypatch.undo()
    document, lines = read_word(data)
    expected = lines_of(*parts)
    assert lines[:3] + lines[4:8] + lines[9:] == expected[:3] + expected[5:9] + expected[13:]
    assert lines[3] == "Subsidy needed a year\n¥98,039 | Cost a year\n¥285,284"
    assert lines[8] == "Villages served\n2 | Visits to each\ndaily | Stations\n1 | Vehicles\n2"
    styled = {name: [p.text for p in document.paragraphs if p.style.name == name] for name in ("Title", "Heading 1")}
    assert styled == {"Title": [parts[0].title], "Heading 1": [s.title for s in parts if s.style == CHAPTER]}
    assert all("tblHeader" in table.rows[0]._tr.xml for table in document.tables[2:])
    assert [round(shape.width.mm) for shape in document.inline_shapes] == [WIDTH_MM]
    assert re.findall(r'instr=" (\w+) "', document.sections[0].footer._element.xml) == ["PAGE", "NUMPAGES"]
    assert (round(document.sections[0].page_width.mm), document.core_properties.author) == (210, "Transport Bureau")


def test_text_stays_text_in_every_format(qgis_app):
    parts = [Section(HOSTILE, [Text(HOSTILE + "\x0b!"), Grid(Table("", [HOSTILE], [[HOSTILE]]))], TITLE)]
    document, lines = read_word(docx(parts, HOSTILE))
    assert (lines, document.core_properties.title) == ([HOSTILE, HOSTILE + " !", HOSTILE, HOSTILE], HOSTILE)
    page = html(parts).decode()
    assert ("<b>" in page, unescape(page).count(HOSTILE)) == (False, 5)
    assert read_pdf(pdf(parts))[0].count("</w:t><b>&amp; {{7*7}} ]]>") == 4


def read_pdf(data):
    return (
        subprocess.run(["pdftotext", "-layout", "-", "-"], input=data, capture_output=True, check=True)
        .stdout.decode()
        .split("\f")[:-1]
    )


def test_a_long_table_runs_on_under_its_heading_and_loses_no_row(qgis_app):
    table = Table("", ["Village", "Freight"], [[f"village{number}", number] for number in range(120)])
    pages = read_pdf(pdf([Section("Long", [Grid(table)])]))
    assert [page.count("Freight") for page in pages] == [1, 1, 1]
    assert re.findall(r"village(\d+)", "".join(pages)) == [str(number) for number in range(120)]
    assert "Page 3 of 3" in pages[2]


BLOCKS = st.one_of(
    st.integers(1, 200).map(lambda words: Text("word " * words)),
    st.integers(1, 70).map(lambda rows: Grid(Table("", ["a", "b"], [["text", 1]] * rows))),
    st.just(Picture("", bytes, 45, 58)),
)


@settings(max_examples=30)
@given(st.lists(st.lists(BLOCKS, max_size=4), min_size=1, max_size=8))
def test_no_page_but_the_last_is_half_empty_or_ends_with_a_heading(qgis_app, contents):
    parts = [Section("Heading", blocks or [Text("word")], SUBHEADING) for blocks in contents]
    *pages, last = paginate([Section("Heading"), *parts], HEIGHT_MM)
    assert all(page.used > 0.7 * HEIGHT_MM for page in pages)
    ends = [page.strips[-1] for page in (*pages, last)]
    assert all(top + strip.height <= HEIGHT_MM + 1e-6 and not strip.keeps_next for top, strip in ends)


def test_an_answer_stays_on_the_page_of_its_chart(qgis_app):
    study = Section("Study", [Text("word " * 90, keeps_next=True), Picture("", bytes, 45, 58)], SUBHEADING)
    _, second = paginate([Section("Before", [Picture("", bytes, 190, 190)]), study], HEIGHT_MM)
    assert second.strips[0][1].boxes[0].lines == ["1.1 Study"]


def test_a_line_in_word_can_break_between_latin_names_in_a_chinese_list(qgis_app):
    _, lines = read_word(docx([Section("村", [Text("Sapi、Drass、上河村、下河村")])], ""))
    assert lines[-1] == "Sapi、 Drass、上河村、下河村"


def test_a_drivers_map_fills_its_page(result):
    pages = paginate(sections_of(result), HEIGHT_MM)
    assert [page.used > 0.9 * HEIGHT_MM for page in pages[-2:]] == [True, True]


def test_long_names_give_way_before_numbers(qgis_app):
    short = Table("", ["Name", "Cost"], [["a", 1234567.0]])
    long = SetTable(Grid(replace(short, rows=[["a very long name " * 30, 1234567.0]])))
    assert (sum(long.widths), 19 < long.widths[1] < 30) == (pytest.approx(WIDTH_MM), True)


@pytest.mark.parametrize(
    ("column", "texts"),
    [([1234.4, 20.6, 0.3, 0], ["1,234", "21", "<1", "0"]), ([2.26, 0.01, 40], ["2.3", "<0.1", "40.0"])],
)
def test_kg_and_km_are_whole_unless_they_are_small(column, texts):
    assert [row[0] for row in as_text(Table("", [""], [[Rough(value)] for value in column]))[1:]] == texts
