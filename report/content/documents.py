"""Which sections make up each kind of report."""

from __future__ import annotations

from dataclasses import replace

from ...layers.results.result import Result
from ...layers.results.verdict import study_without_search
from ...solver.language import tr
from ...solver.studies.catalogue import CATALOGUE, kinds
from ...solver.studies.study import Study
from ..layout.blocks import BYLINE, TITLE, Section, Text
from ..pictures.maps import Maps
from . import driver_sheets
from .annex import annexes
from .changed_sheets import changed_sheets
from .paper.chapters import chapters
from .particulars import CHANGED, DRIVERS, WHOLE, Heading


def sections(result: Result, heading: Heading, contents: str, maps: Maps) -> list[Section]:
    """`contents` is PAPER, DRIVERS, WHOLE or CHANGED."""
    if contents == CHANGED:
        title = Section(tr("Driver sheets that have changed"), _bylines(heading, heading.full_title), TITLE)
        return [title, *changed_sheets(result, maps)]
    if contents == DRIVERS:
        title = Section(tr("Driver sheets and village timetables"), _bylines(heading, heading.full_title), TITLE)
        return [title, *driver_sheets.handout(result, maps)]
    studies = _studies(result, contents == WHOLE)
    if result.plan.is_today and not heading.title:
        named = tr("Today's rural logistics in {county}", county=heading.county)
        heading = replace(heading, title=named if heading.county else tr("Today's rural logistics"))
    return [
        Section(heading.full_title, _bylines(heading), TITLE),
        *chapters(result, studies, maps),
        *annexes(result, studies, maps, contents == WHOLE),
        *(driver_sheets.sheets(result, maps) if contents == WHOLE else ()),
    ]


def _bylines(heading: Heading, *above: str) -> list[Text]:
    return [Text(text, BYLINE) for text in (*above, heading.byline(heading.full_title))]


def _studies(result: Result, is_whole: bool) -> list[Study]:
    """The result's studies in the catalogue's order. A whole report adds some that need only the planner's prices."""
    studies = dict(result.studies)
    if is_whole and result.basis.has_income and result.basis.has_subsidy and not result.evaluation.faults:
        studies = {kind.name: study_without_search(result, kind, {}) for kind in kinds() if kind.is_in_every_report}
        studies.update(result.studies)
    return [studies[name] for name in CATALOGUE if name in studies]
