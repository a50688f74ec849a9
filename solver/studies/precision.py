"""What is said of a study whose answer is the difference between its first case and the others.

Such a study has the figures `margin`, which is money a day, and `days_a_year`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ..language import tr
from ..model.figures import SAME_COST
from ..text.summary import large_money, large_number
from .effort import Effort
from .study import STOPPED, Case, Study

NOISE = 0.01  # the share of its cost by which a case may miss what a search of its own finds
ENOUGH = 1000  # iterations for each village and case, from which that holds
MOST_NOISE = 0.05
LEAST_SAVING = 0.001  # of the cost


def is_worth_telling(saving: float, cost: float, days_a_year: float) -> bool:
    """Whether a day's saving is a finding: at least a thousandth of the cost, and a year's sum that shows as one."""
    return saving >= LEAST_SAVING * cost and round(large_number(saving * days_a_year), 2) > 0


def margin_of(cases: Sequence[Case], effort: Effort, last_gain: float) -> float:
    """The least difference in cost a day that can be trusted. It is wider where the searches were short.

    `last_gain` is what the last pass typically took off a case's cost. Few villages need few iterations each.
    """
    villages = max(cases[0].villages, 1)
    spent = effort.iterations_done / villages / sum(case.has_plan for case in cases)
    shortfall = max(min(ENOUGH, 100 * villages) / max(spent, 1), 1)
    return max(min(NOISE * math.sqrt(shortfall), MOST_NOISE) * cases[0].cost, last_gain)


def has_settled(study: Study) -> bool:
    return bool(study.figures["margin"] <= 1.001 * NOISE * study.cases[0].cost)


def describe_absence(study: Study) -> str:
    """What stands in place of the figure of a case without a plan."""
    return tr("none yet") if study.terms.get(STOPPED) else tr("no plan")


def describe_margin(study: Study) -> str:
    share = study.figures["margin"] / (study.cases[0].cost or 1)
    values = {
        "yearly": large_money(study.figures["margin"] * study.figures["days_a_year"]),
        "pct": f"{100 * share:.2g}",
    }
    if not has_settled(study):
        return tr(
            "The search had not settled, so a difference of less than ¥{yearly} a year ({pct} % of the cost) is too "
            "small to trust. A longer “Search time” narrows that.",
            **values,
        )
    return tr(
        "A difference of less than ¥{yearly} a year ({pct} % of the cost) is too small to trust: another search "
        "could reverse it.",
        **values,
    )


def describe_other_stations(study: Study) -> str:
    """Says so if the first case has other stations than the plan that was studied. An answer must begin with that."""
    if set(study.cases[0].stations) == set(study.base.stations):
        return ""
    if not _saves(study):
        return tr("These figures start from a plan that the study found, with other stations, at about the same cost.")
    return tr(
        "These figures start from a plan that the study found, with other stations, for ¥{yearly} a year less.",
        yearly=_yearly_saving(study),
    )


def describe_other_routes(study: Study) -> Iterator[str]:
    if _saves(study) and not describe_other_stations(study):
        yield tr(
            "These figures start from a plan that the study found, with the same stations, for ¥{yearly} a year less.",
            yearly=_yearly_saving(study),
        )
    elif study.cases[0].cost < study.base.cost - SAME_COST and not describe_other_stations(study):
        yield tr("These figures start from a plan that the study found, and so differ a little from the plan's own.")


def _saves(study: Study) -> bool:
    return is_worth_telling(study.base.cost - study.cases[0].cost, study.base.cost, study.figures["days_a_year"])


def _yearly_saving(study: Study) -> str:
    return large_money((study.base.cost - study.cases[0].cost) * study.figures["days_a_year"])
