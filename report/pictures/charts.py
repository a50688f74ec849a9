"""The charts of the dock and the report."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...solver.language import tr
from ...solver.model.plan import Curve, TradeOff
from ...solver.studies.answers import break_even, least_subsidy
from ...solver.studies.study import GROWTH, PARCEL_KG, PEAK, SAFETY, SERVICE, STATIONS, SUBSIDY, Case, Study
from .figures import BLUE, GREEN, GREY, INK, ORANGE, Chart, plain_numbers


def _mark(axes: Any, x: float, y: float, label: str) -> None:
    axes.plot(x, y, "o", color=ORANGE, markersize=10, markerfacecolor="none", markeredgewidth=2, label=label)


def error_curve(curve: Curve, chosen: int) -> Chart:
    def draw(axes: Any) -> None:
        axes.plot(curve.counts, curve.errors, "o-", color=BLUE, markersize=3.5)
        _mark(axes, curve.elbow, curve.errors[curve.counts.index(curve.elbow)], tr("Elbow"))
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
            _mark(axes, costs[chosen], losses[chosen], tr("This plan"))
            axes.legend(frameon=False)
        axes.set(xlabel=tr("Operating cost, ¥ a day"), ylabel=tr("Service loss, ¥ a day"))
        axes.xaxis.get_major_locator().set_params(nbins=5)
        plain_numbers(axes.xaxis, axes.yaxis)

    return draw


def of_study(study: Study) -> Chart:
    charts = {SUBSIDY: _subsidy, GROWTH: _growth, SAFETY: _safety, STATIONS: _stations, SERVICE: _service, PEAK: _peak}
    return partial(charts.get(study.kind, _comparison), study)


def _subsidy(study: Study, axes: Any) -> None:
    """The paper's Figure 5. Profit depends only on the sum of the rates, so break-even is a straight line."""
    from matplotlib.colors import Normalize

    base, kg = study.base, study.terms.get(PARCEL_KG) or 1  # for which a rate is paid
    own = study.terms["truck"] * kg, study.terms["van"] * kg
    even, target = (
        least_subsidy(base, margin) * kg / (base.freight or np.inf) for margin in (0, study.terms["margin"])
    )
    top = 1.25 * max(target, *own) or 1.0
    rates = np.linspace(0, top, 120)
    profit = base.income - base.cost + base.freight / kg * np.add.outer(rates, rates)
    reach = float(np.abs(profit).max()) or 1.0
    image = axes.imshow(
        profit, "RdBu", Normalize(-reach, reach), aspect="auto", origin="lower", extent=(0, top, 0, top)
    )
    bar = axes.figure.colorbar(image, ax=axes, boundaries=np.linspace(profit.min(), profit.max() + 1e-6, 100))
    bar.set_ticks([tick for tick in _round_ticks(profit.min(), profit.max()) if profit.min() <= tick <= profit.max()])
    bar.set_label(tr("Profit, ¥ a day"))
    plain_numbers(bar.ax.yaxis)
    if even:
        axes.plot([0, even], [even, 0], color=INK, label=tr("Break-even"))
    if target > even:
        axes.plot([0, target], [target, 0], "--", color=INK, label=tr("Target margin"))
    _mark(axes, *own, tr("The rates that are set"))
    unit = tr("¥/parcel") if study.terms.get(PARCEL_KG) else tr("¥/kg")
    axes.set_xlabel(tr("Subsidy for all freight, set under Trucks, {unit}", unit=unit))
    axes.set_ylabel(tr("Set under Vans, {unit}", unit=unit))
    axes.set(xlim=(0, top), ylim=(0, top))
    axes.grid(False)
    _legend_above(axes)


def _round_ticks(low: float, high: float) -> Sequence[float]:
    from matplotlib.ticker import MaxNLocator

    return MaxNLocator(5).tick_values(low, high)


def _legend_above(axes: Any) -> None:
    columns = 3 if axes.figure.get_figwidth() > 5 else 2
    axes.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncol=columns,
        frameon=False,
        borderpad=0,
        columnspacing=1,
        handletextpad=0.4,
    )


def _growth(study: Study, axes: Any) -> None:
    """The paper's Figure 6."""
    cases = study.planned
    axes.plot(
        [case.value for case in cases], [case.income - case.cost for case in cases], "o-", color=BLUE, markersize=4
    )
    axes.axhline(0, color=INK, linewidth=0.8)
    if (even := break_even(study)) and even.value > 1:
        _mark(axes, even.value, even.income - even.cost, tr("Break-even"))
        _legend_above(axes)
    axes.set(xlabel=tr("Multiple of demand"), ylabel=tr("Profit without subsidy"))
    plain_numbers(axes.yaxis)


def _safety(study: Study, axes: Any) -> None:
    cases, risk = study.planned, axes.twinx()
    percents = [case.value for case in cases]
    axes.plot(percents, [case.cost for case in cases], "o-", color=BLUE, markersize=4, label=tr("Cost"))
    axes.plot([], [], "s--", color=ORANGE, markersize=4, label=tr("Overflows"))
    own: dict[str, Any] = {"markersize": 10, "markerfacecolor": "none", "color": INK, "clip_on": False}
    axes.plot(study.base.value, study.base.cost, "o", label=tr("This plan"), **own)
    risk.plot(study.base.value, 100 * study.base.overflow, "s", **own)
    risk.plot(percents, [100 * case.overflow for case in cases], "s--", color=ORANGE, markersize=4, clip_on=False)
    axes.set(xlabel=tr("Safety, %"), ylabel=tr("Cost, ¥ a day"))
    risk.set(ylabel=tr("Days with an overflow, %"), ylim=(0, max(risk.get_ylim()[1], 1)))
    risk.spines["top"].set_visible(False)
    if cases:  # a span of at least 4 %, so that a few yuan do not look like a cliff
        low, high = axes.get_ylim()
        axes.set_ylim(min(low, 0.98 * cases[0].cost), max(high, 1.02 * cases[0].cost))
    plain_numbers(axes.yaxis)
    _legend_above(axes)


def _stacked(axes: Any, places: Sequence[float], cases: Sequence[Case], width: float) -> None:
    bottom = np.zeros(len(cases))
    for key, label, colour in (
        ("vehicles", tr("Vehicles"), BLUE),
        ("rent", tr("Rent"), GREEN),
        ("penalty", tr("Penalties"), ORANGE),
        ("carriers", tr("Carriers"), GREY),
    ):
        heights = [getattr(case, key) for case in cases]
        axes.bar(
            places, heights, width, bottom, color=colour, label=label if any(heights) or key == "vehicles" else None
        )
        bottom = bottom + heights
    for place, case in zip(places, cases):
        axes.annotate(
            f"{case.cost:,.0f}", (place, case.cost), (0, 2), textcoords="offset points", ha="center", fontsize=7
        )
    axes.set(ylabel=tr("Cost, ¥ a day"), ylim=(0, 1.12 * max(bottom, default=0) or 1))
    axes.grid(False, axis="x")
    plain_numbers(axes.yaxis)
    _legend_above(axes)


def _stations(study: Study, axes: Any) -> None:
    _stacked(axes, range(len(study.planned)), study.planned, 0.7)
    axes.set_xticks(range(len(study.planned)))
    labels = [f"{case.value:g}" + (f"\n({len(case.idle)})" if case.idle else "") for case in study.planned]
    has_idle = any(case.idle for case in study.planned)
    axes.set(xticklabels=labels, xlabel=tr("Open stations (of which idle)") if has_idle else tr("Open stations"))


def _service(study: Study, axes: Any) -> None:
    cases = study.planned[::-1]
    _stacked(axes, range(len(cases)), cases, 0.6)
    axes.set_xticks(range(len(cases)))
    labels = [f"{case.value:g}\n({case.wait:.1f})" for case in cases]
    axes.set(xticklabels=labels, xlabel=tr("Visits a week (mean wait in days)"))


def _peak(study: Study, axes: Any) -> None:
    cases, bottom = study.planned, np.zeros(len(study.planned))
    for heights, label, colour in (
        ([case.vans + case.trucks - case.hired_vans - case.hired_trucks for case in cases], tr("Own vehicles"), BLUE),
        ([case.hired_vans for case in cases], tr("Vans to hire"), ORANGE),
        ([case.hired_trucks for case in cases], tr("Trucks to hire"), INK),
    ):
        axes.bar(range(len(cases)), heights, 0.5, bottom, color=colour, label=label)
        bottom = bottom + heights
    axes.set_xticks(range(len(cases)))
    axes.set(xticklabels=[f"{case.value:g}" for case in cases], xlabel=tr("Multiple of demand"), ylabel=tr("Vehicles"))
    axes.yaxis.get_major_locator().set_params(integer=True)
    axes.grid(False, axis="x")
    _legend_above(axes)


def _comparison(study: Study, axes: Any) -> None:
    cases = [study.base, *study.cases]
    _stacked(axes, range(len(cases)), cases, 0.45)
    axes.set_xticks(range(len(cases)))
    axes.set(xticklabels=[case.name[-24:].replace("$", r"\$") for case in cases], xlim=(-0.6, len(cases) - 0.4))
