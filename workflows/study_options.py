"""The studies' terms as options, and their help, for the dock and Processing."""

from __future__ import annotations

from ..layers.inputs.declared.options import Option
from ..solver.language import tr
from ..solver.studies.study import COMPARISON, EDIT, GROWTH, PEAK, SAFETY, SERVICE, STATIONS, SUBSIDY
from ..solver.studies.terms import terms_of


def study_options(kind: str) -> list[Option]:
    return [
        Option(
            t.name.upper(),
            kind,
            t.label,
            t.help,
            t.default,
            t.unit,
            t.least,
            t.most,
            int(isinstance(t.default, float)),
            t.zero,
        )
        for t in terms_of(kind)
    ]


def study_help(kind: str) -> str:
    return {
        SUBSIDY: tr("Shows profit over both subsidy rates, and the least subsidy that breaks even or earns a margin."),
        GROWTH: tr("Plans again for larger demands, and finds when the firm is profitable without a subsidy."),
        SAFETY: tr("Plans again for each safety from 50 to 100 %, and sets cost against the risk of overflow."),
        STATIONS: tr("Finds the cheapest plan with 1, 2, 3 … stations open."),
        SERVICE: tr("Plans the week for each service, from daily to twice a week, and sets cost against the wait."),
        PEAK: tr("Finds how much more demand this plan's stations and vehicles can take, and what a peak would need."),
        COMPARISON: tr("Sets two saved results side by side, such as today's stations against the free choice."),
        EDIT: tr(
            "In the result's Villages layer, change a village's Route or Stop number; then price the edits. "
            "Every broken rule is named. A valid plan becomes a new result."
        ),
    }[kind]
