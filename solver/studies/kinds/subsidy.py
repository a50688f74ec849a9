"""The least subsidy that breaks even or earns a margin. Income does not depend on the plan, so nothing is searched."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...language import amount, tr
from ...model.plan import Plan
from ...model.problem import Problem
from ...text.summary import describe_rate, large_money, money, rate_for
from ...text.tabular import Cell, Table
from ..drawing import INK, legend_above, mark, plain_numbers
from ..effort import Effort
from ..kind import FUNDING, Kind
from ..study import Study
from ..terms import Term

PARCEL_KG = "parcel_kg"  # a term, where the planner counts parcels


class Subsidy(Kind):
    name = "subsidy"
    purpose = FUNDING
    rests_on_income = True
    is_in_every_report = True

    def __init__(self) -> None:
        self.title = tr("How much subsidy?")
        self.subject = tr("The subsidy")
        self.help = tr(
            "Shows profit over both subsidy rates, and the least subsidy that breaks even or earns a margin."
        )
        margin = tr("Profit as a share of cost. At 0 the operator just breaks even.")
        days = tr("On which the operator drives. If it is not given, they are the plan's own.")
        self.terms = [
            Term("margin", tr("Target margin"), margin, 0.0, 0, 500, "%"),
            Term("days", tr("Days a year"), days, 365, 1, 366),
        ]

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        return replace(study, terms={**study.terms, "truck": problem.trucks.subsidy, "van": problem.vans.subsidy})

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        return replace(study, terms={**study.terms, PARCEL_KG: parcel_kg})

    def answer(self, study: Study) -> str:
        base, margin = study.base, study.terms["margin"]
        if not (needed := base.least_subsidy(margin)):
            profit = money(base.income - base.cost)
            return tr("No subsidy is needed: without one the profit is ¥{profit} a day.", profit=profit)
        if not base.freight:
            return tr("Breaking even needs a subsidy of ¥{needed} a day.", needed=money(base.least_subsidy()))
        values = {
            "rate": describe_rate(needed, base.freight, study.terms.get(PARCEL_KG, 0)),
            "day": money(needed),
            "yearly": large_money(needed * study.terms["days"]),
            "days": amount(study.terms["days"]),
            "goal": tr("earn a margin of {pct} %", pct=amount(margin)) if margin else tr("break even"),
        }
        return tr(
            "To {goal} the operator needs {rate} on all freight; that costs the government "
            "¥{day} a day and ¥{yearly} in a year of {days} days.",
            **values,
        )

    def table(self, study: Study) -> Table:
        base, margin = study.base, study.terms["margin"]
        subsidies = {tr("No subsidy"): 0.0, tr("Break-even"): base.least_subsidy()}
        if margin:
            subsidies[tr("Target margin")] = base.least_subsidy(margin)
        subsidies[tr("The rates that are set")] = base.subsidy
        parcel_kg = study.terms.get(PARCEL_KG)

        def rate(subsidy: float) -> float:
            return rate_for(subsidy, base.freight / parcel_kg) if parcel_kg else 1000 * rate_for(subsidy, base.freight)

        rows: list[list[Cell]] = [
            [name, rate(day), day, day * study.terms["days"], base.income + day - base.cost]
            for name, day in subsidies.items()
        ]
        rates = tr("Subsidy a parcel") if parcel_kg else tr("Subsidy a tonne")
        header = [tr("Item"), rates, tr("Subsidy a day"), tr("Subsidy a year"), tr("Profit a day")]
        return Table(self.title, header, rows)

    def paper_table(self, study: Study) -> Table:
        table = self.table(study)
        column = table.header.index(tr("Subsidy a year"))
        table.header[column] = tr("Subsidy, ¥ a year")
        for row in table.rows:
            row[column] = large_money(float(row[column] or 0))
        return table

    def money_unit(self) -> str:
        return tr("Money is in ¥.")

    def draw(self, study: Study, axes: Any) -> None:
        """The paper's Figure 5. Profit depends only on the sum of the rates, so break-even is a straight line."""
        from matplotlib.ticker import MaxNLocator

        base = study.base
        kg = study.terms.get(PARCEL_KG) or 1  # for which a rate is paid
        own = study.terms["truck"] * kg, study.terms["van"] * kg
        even, target = (base.least_subsidy(pct) * kg / (base.freight or np.inf) for pct in (0, study.terms["margin"]))
        top = 1.25 * max(target, *own) or 1.0
        rates = np.linspace(0, top, 120)
        profit = base.income - base.cost + base.freight / kg * np.add.outer(rates, rates)
        low, high = profit.min(), profit.max()
        reach = float(max(-low, high)) or 1.0
        extent = (0, top, 0, top)
        image = axes.imshow(profit, "RdBu", vmin=-reach, vmax=reach, aspect="auto", origin="lower", extent=extent)
        bar = axes.figure.colorbar(image, ax=axes, boundaries=np.linspace(low, high + 1e-6, 100))
        bar.set_ticks([tick for tick in MaxNLocator(5).tick_values(low, high) if low <= tick <= high])
        bar.set_label(tr("Profit, ¥ a day"))
        plain_numbers(bar.ax.yaxis)
        if even:
            axes.plot([0, even], [even, 0], color=INK, label=tr("Break-even"))
        if target > even:
            axes.plot([0, target], [target, 0], "--", color=INK, label=tr("Target margin"))
        mark(axes, *own, tr("The rates that are set"))
        unit = tr("¥/parcel") if study.terms.get(PARCEL_KG) else tr("¥/kg")
        axes.set_xlabel(tr("Subsidy for all freight, set under Trucks, {unit}", unit=unit))
        axes.set_ylabel(tr("Set under Vans, {unit}", unit=unit))
        axes.set(xlim=(0, top), ylim=(0, top))
        axes.grid(False)
        legend_above(axes)
