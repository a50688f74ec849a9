"""Which sections make up each kind of report."""

from __future__ import annotations

from ...layers.results.result import Result
from ...layers.results.verdict import subsidy_study
from ...solver.language import tr
from ...solver.studies.study import KINDS, SUBSIDY, Study
from ..layout.blocks import BYLINE, TITLE, Section, Text
from ..pictures.maps import Maps
from . import annex, driver_sheets, paper
from .particulars import DRIVERS, PAPER, WHOLE, Heading


def sections(result: Result, heading: Heading, contents: str, maps: Maps) -> list[Section]:
    """`contents` is PAPER, DRIVERS or WHOLE."""
    if contents == DRIVERS:
        title = Section(tr("Driver sheets and village timetables"), _bylines(heading, heading.full_title), TITLE)
        return [title, *driver_sheets.handout(result, maps)]
    studies = _studies(result, contents == WHOLE)
    found = [
        Section(heading.full_title, _bylines(heading), TITLE),
        *paper.chapters(result, studies, maps),
        *annex.technical_details(result, studies),
    ]
    return found if contents == PAPER else [*found, *annex.routes(result, maps), *driver_sheets.sheets(result, maps)]


def _bylines(heading: Heading, *above: str) -> list[Text]:
    return [Text(text, BYLINE) for text in (*above, heading.byline(heading.full_title))]


def _studies(result: Result, with_subsidy: bool) -> list[Study]:
    """The subsidy study needs no search, so it can be added once the planner has given the prices."""
    studies, basis = dict(result.studies), result.basis
    if with_subsidy and basis.has_income and basis.has_subsidy and not result.evaluation.faults:
        studies.setdefault(SUBSIDY, subsidy_study(result, {}))
    return [studies[kind] for kind in KINDS if kind in studies]
