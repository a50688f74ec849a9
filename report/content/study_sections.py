"""A study in a document. The paper shows its chart or its table, whichever says more, and the annex the other."""

from __future__ import annotations

from dataclasses import replace

from ...solver.language import sentences, tr
from ...solver.studies import answers
from ...solver.studies.study import COMPARISON, EDIT, GROWTH, PEAK, SAFETY, SERVICE, STATIONS, SUBSIDY, SWEEPS, Study
from ...solver.studies.tables import study_table, table_cases
from ...solver.text.summary import large_money
from ...solver.text.tabular import Table
from ..layout.blocks import (
    REMARK,
    SUBHEADING,
    TITLE,
    WIDTH_MM,
    Block,
    Grid,
    Picture,
    Section,
    paragraphs,
    without_empty_columns,
)
from ..pictures import charts
from ..pictures.figures import Chart, can_draw, describe_lack, render


def chart_block(description: str, chart: Chart) -> Block:
    if not can_draw():
        return paragraphs([describe_lack()], REMARK)[0]
    return Picture(description, lambda height_mm: render(chart, (WIDTH_MM / 25.4, height_mm / 25.4)).png, 45, 58)


def _title(study: Study) -> str:
    """The dock asks a question, where a paper names a subject."""
    return {
        SUBSIDY: tr("The subsidy"),
        GROWTH: tr("When the subsidy can end"),
        SAFETY: tr("Safety against cost"),
        STATIONS: tr("The number of stations"),
        SERVICE: tr("How often vans call"),
        PEAK: tr("The peak season"),
        COMPARISON: tr("Two plans side by side"),
        EDIT: tr("The price of an edited plan"),
    }[study.kind]


def _table(study: Study) -> Grid:
    """A case without a plan has a remark instead of a blank row."""
    table = study_table(study)
    if study.kind in SWEEPS and study.planned:
        table = replace(table, rows=[row for row, case in zip(table.rows, table_cases(study)) if case.has_plan])
    if study.kind == SUBSIDY:
        table = _with_large_money(table, table.header.index(tr("Subsidy a year")))
    rows = [row for row in table.rows if any(cell is not None for cell in row[1:])]
    return Grid(without_empty_columns(replace(table, rows=rows or table.rows)), is_dense=True)


def _with_large_money(table: Table, column: int) -> Table:
    header, rows = list(table.header), [list(row) for row in table.rows]
    header[column] = tr("Subsidy, ¥ a year")
    for row in rows:
        row[column] = large_money(float(row[column] or 0))
    return Table(table.title, header, rows)


def _views(study: Study) -> list[Block]:
    """The one that says more comes first."""
    views = [chart_block(_title(study), charts.of_study(study)), _table(study)]
    return views if study.kind in SWEEPS and can_draw() else views[::-1]


def _unit(study: Study, view: Block) -> list[Block]:
    text = tr("Money is in ¥.") if study.kind == SUBSIDY else tr("Money is in ¥ a day.")
    return paragraphs([text] * isinstance(view, Grid), REMARK)


def finding(study: Study) -> Section:
    view = _views(study)[0]
    remarks = [*_unit(study, view), *paragraphs([sentences(answers.remarks(study))], REMARK)]
    return Section(_title(study), [*paragraphs([answers.answer(study)]), view, *remarks], SUBHEADING)


def evidence(study: Study) -> Section:
    view = _views(study)[1]
    return Section(_title(study), [view, *_unit(study, view)], SUBHEADING)


def whole_study(study: Study) -> Section:
    """As a document of its own."""
    blocks = [*paragraphs([answers.answer(study)]), *_views(study), *paragraphs(answers.remarks(study), REMARK)]
    return Section(answers.titles()[study.kind], blocks, TITLE)
