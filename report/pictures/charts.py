"""The charts of the dock and the report."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...solver.language import tr
from ...solver.model.plan import Curve, TradeOff
from ...solver.studies.catalogue import kind_of
from ...solver.studies.drawing import BLUE, GREY, mark, plain_numbers
from ...solver.studies.study import Study
from .figures import Chart


def error_curve(curve: Curve, chosen: int) -> Chart:
    def draw(axes: Any) -> None:
        axes.plot(curve.counts, curve.errors, "o-", color=BLUE, markersize=3.5)
        mark(axes, curve.elbow, curve.errors[curve.counts.index(curve.elbow)], tr("Elbow"))
        axes.axvline(chosen, color=GREY, linestyle="--", label=f"K = {chosen}")
        axes.set(xlabel=tr("Number of clusters"), ylabel=tr("Squared error, km²"))
        axes.set_ylim(bottom=0)
        axes.xaxis.get_major_locator().set_params(integer=True)
        plain_numbers(axes.yaxis)
        axes.legend(frameon=False)

    return draw


def front(choices: Sequence[TradeOff], chosen: int | None) -> Chart:
    def draw(axes: Any) -> None:
        costs, losses = [choice.operating_cost for choice in choices], [choice.service_loss for choice in choices]
        axes.step(costs, losses, where="post", color=GREY, linewidth=0.8)
        axes.plot(costs, losses, "o", color=BLUE, markersize=5)
        if chosen is not None:
            mark(axes, costs[chosen], losses[chosen], tr("This plan"))
            axes.legend(frameon=False)
        axes.set(xlabel=tr("Operating cost, ¥ a day"), ylabel=tr("Service loss, ¥ a day"))
        axes.xaxis.get_major_locator().set_params(nbins=5)
        plain_numbers(axes.xaxis, axes.yaxis)

    return draw


def of_study(study: Study) -> Chart:
    return partial(kind_of(study.kind).draw, study)
