"""A study in a document. The paper shows its chart or its table, whichever says more, and the whole report both."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ...layers.results.result import Result
from ...solver.language import labelled, sentences, split_sentences, tr
from ...solver.studies.catalogue import answer, kind_of, remarks
from ...solver.studies.study import Study
from ...solver.studies.terms import budget_terms
from ...solver.text.tabular import Table, as_text
from ..layout.blocks import (
    HEIGHT_MM,
    REMARK,
    SUBHEADING,
    TITLE,
    WIDTH_MM,
    Block,
    Grid,
    Picture,
    Section,
    Text,
    paragraphs,
    without_columns,
    without_zero_columns,
)
from ..layout.pagination import least_height
from ..layout.typesetting import is_figure
from ..pictures import charts
from ..pictures.figures import Chart, can_draw, describe_lack, render
from .key_figures import without_codes

CHART_MM, MAP_MM = (45, 58), (60, 85)  # the least and the most height
LOWEST_CHART_MM = 40  # even where long texts then take a study over half a page
KEPT_MM = 85  # an answer stays on its chart's page, unless that could leave more than this empty


def chart_block(description: str, chart: Chart, heights_mm: tuple[float, float] = CHART_MM) -> Block:
    if not can_draw():
        return paragraphs([describe_lack()], REMARK)[0]
    return Picture(description, lambda height_mm: render(chart, (WIDTH_MM / 25.4, height_mm / 25.4)).png, *heights_mm)


def finding(result: Result, study: Study, is_brief: bool = False) -> Section:
    """The answer, and the chart or the table, in half a page: a chart is as high as the texts leave room for."""
    has_view = not is_brief and kind_of(study.kind).has_figures(study)
    views = _views(study, partial(without_codes, result))[:1] if has_view else []
    section = _section(result, study, views)
    if views and isinstance(chart := views[0], Picture):
        most = min(max(chart.least_mm + HEIGHT_MM / 2 - least_height(section), LOWEST_CHART_MM), chart.most_mm)
        section = _section(result, study, [replace(chart, least_mm=min(chart.least_mm, most), most_mm=most)])
    answered, *rest = section.blocks
    if views and isinstance(answered, Text) and least_height(replace(section, blocks=section.blocks[:2])) <= KEPT_MM:
        return replace(section, blocks=[replace(answered, keeps_next=True), *rest])
    return section


def cash_flow_finding(result: Result, study: Study) -> Section:
    """The study of the years, whose sums are the request: its table, then its chart, and each remark by itself.

    The purchases would crowd the sums, so the later years' follow the table. The answer has the first year's.
    """
    views = sorted(_views(study, partial(without_codes, result)), key=lambda view: not isinstance(view, Grid))
    if views and isinstance(grid := views[0], Grid) and (heading := tr("Built and bought")) in grid.table.header:
        column = grid.table.header.index(heading)
        later = [labelled(tr("Year {number}", number=r[0]), r[column]) for r in grid.table.rows[1:] if r[column]]
        bought = tr("Built and bought later. {years}.", years=tr("; ").join(later)) if later else ""
        views[:1] = [replace(grid, table=without_columns(grid.table, [heading])), *paragraphs([bought], REMARK)]
    return _section(result, study, views, joins_remarks=False)


def evidence(result: Result, study: Study) -> Section:
    """What the paper left out. It may be nothing."""
    views = [] if study.kind == "years" else _views(study, partial(without_codes, result))[1:]
    return Section(kind_of(study.kind).subject, _with_units(study, views), SUBHEADING)


def whole_study(study: Study) -> Section:
    """The study as a document of its own."""
    blocks = [*paragraphs([answer(study)]), *_with_units(study, _views(study)), *paragraphs(remarks(study), REMARK)]
    return Section(kind_of(study.kind).title, blocks, TITLE)


def _section(result: Result, study: Study, views: list[Block], joins_remarks: bool = True) -> Section:
    def for_reader(text: str) -> str:
        """The reader of a paper cannot search longer, so that advice is left out."""
        advice = f"“{budget_terms()[0].label}”"
        return without_codes(result, sentences(part for part in split_sentences(text) if advice not in part))

    texts = [*map(for_reader, remarks(study))]
    blocks = [*paragraphs([for_reader(answer(study))]), *_with_units(study, views)]
    blocks += paragraphs([sentences(texts)] if joins_remarks else texts, REMARK)
    return Section(kind_of(study.kind).subject, blocks, SUBHEADING)


def _views(study: Study, reword: Callable[[str], str] = str) -> list[Block]:
    """The chart and the table; the one that says more comes first. Neither is shown if they would say nothing."""
    kind = kind_of(study.kind)
    table = kind.paper_table(study)
    rows = [row for row in table.rows if any(cell is not None for cell in row[1:])] or table.rows
    table = without_zero_columns(
        replace(table, rows=[[reword(c) if isinstance(c, str) else c for c in r] for r in rows])
    )
    if _says_nothing(table):
        return []
    grid = Grid(table, is_dense=True)
    chart = chart_block(kind.subject, charts.of_study(study), MAP_MM if kind.draws_map else CHART_MM)
    return [chart, grid] if kind.searches and can_draw() else [grid, chart]


def _says_nothing(table: Table) -> bool:
    """Whether it held only zeros, or all its rows have the same figures."""
    figures = [tuple(filter(is_figure, row[1:])) for row in as_text(table)[1:]]
    return not any(figures) or (len(figures) > 1 and len(set(figures)) == 1)


def _with_units(study: Study, views: list[Block]) -> list[Block]:
    unit = paragraphs([kind_of(study.kind).money_unit()], REMARK)
    return [block for view in views for block in ([view, *unit] if isinstance(view, Grid) else [view])]
