"""The chapter on the years: what one costs and, where they were studied, the cash in each and the subsidy's end."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....layers.results.result import Result
from ....layers.results.verdict import describe_pickups
from ....solver.language import sentences, tr
from ....solver.model.figures import SAME_COST
from ....solver.studies.study import Study
from ....solver.text.spending import describe_investment
from ...layout.blocks import REMARK, Grid, Section, paragraphs
from ..study_sections import cash_flow_finding, finding
from . import tables

OVER_TIME = ("years", "growth")  # the kinds of study that stand here


def years(result: Result, studies: Sequence[Study]) -> Iterator[Section]:
    if result.evaluation.totals.cost:
        remarks = [
            describe_pickups(result),
            tr("Figures are rounded, so their sum may differ a little from the total."),
        ]
        blocks = [
            *paragraphs([sentences(describe_investment(result.problem, result.evaluation, result.plan.is_today))]),
            Grid(tables.costs(result), has_total=True, is_dense=True),
            *paragraphs([sentences(remarks)], REMARK),
        ]
    else:
        blocks = paragraphs([tr("No costs were given.")])
    yield Section(tr("What it costs, year by year") if studies else tr("What it costs each year"), blocks)
    yield from (_cash_flow(result, study) if study.kind == "years" else finding(result, study) for study in studies)


def _cash_flow(result: Result, study: Study) -> Section:
    section = cash_flow_finding(result, study)
    if not study.planned or abs(study.planned[0].cost - result.key_figures.cost) < SAME_COST:
        return section
    remark = tr("The study has planned year 1 anew, so its sums differ from those of the plan.")
    return replace(section, blocks=[*section.blocks, *paragraphs([remark], REMARK)])
