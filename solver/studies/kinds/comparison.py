"""Two plans side by side."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from ...language import listed, sentences, tr
from ...model.changes import changed_station
from ...model.figures import SAME_COST
from ...model.plan import Plan
from ...model.problem import Problem
from ...text.summary import money, roughly
from ...text.tabular import Cell, Rough, Table, rough
from ..differences import assumptions_of, differences
from ..drawing import cost_bars
from ..kind import Kind
from ..study import Case, Study
from ..tables import figures

SMALL_GAP = 0.01  # of the cost; in the benchmarks, two seeds often end so far apart
# A term: the money a day by which the rounds of either search ended apart. Release 1.1 stored an estimate as "noise",
# which is not read.
NOISE = "rounds_apart"

Named = tuple[str, Problem, Plan]


class Comparison(Kind):
    name = "comparison"
    algorithm = "compare"
    takes_other = True

    def __init__(self) -> None:
        self.title = self.subject = tr("Two plans side by side")
        self.help = tr("Sets two saved results side by side, such as today's stations against the free choice.")

    def answer(self, study: Study) -> str:
        base, other = study.base, study.cases[0]
        if not (base.has_plan and other.has_plan):
            return tr("The plan cannot be priced.")
        gap = abs(other.cost - base.cost)
        values = {"other": other.name, "base": base.name, "gap": money(gap)}
        if gap < 0.005:
            text = tr("“{other}” costs the same as “{base}”.", **values)
        elif other.cost > base.cost:
            text = tr("“{other}” costs ¥{gap} a day more than “{base}”.", **values)
        else:
            text = tr("“{other}” costs ¥{gap} a day less than “{base}”.", **values)
        if SAME_COST <= gap < (noise := study.terms.get(NOISE, 0)):
            chance = tr("That may be chance: rounds of one search ended ¥{noise} apart.", noise=roughly(noise))
            text = sentences([text, chance])
        elif self.takes_other and SAME_COST <= gap < SMALL_GAP * base.cost:
            text = sentences([text, tr("That is under 1 %: search longer on both before you rely on it.")])
        if study.differences:
            labels = listed((each.label for each in study.differences), 6)
            text = sentences([tr("Their assumptions differ: {labels}.", labels=labels), text])
        if broken := len(base.faults) + len(other.faults):
            return sentences([text, tr("Broken rules: {count}. It cannot be driven as it is.", count=broken)])
        return sentences([text, tr("Villages with another station: {count}.", count=int(study.terms["moved"]))])

    def remarks(self, study: Study) -> Iterator[str]:
        base, other = study.base, study.cases[0]
        yield from (*base.faults, *other.faults)
        if other.has_plan and not (base.faults or other.faults) and not math.isclose(other.freight, base.freight):
            yield tr("The two plans do not move the same freight, so compare their costs with care.")

    def table(self, study: Study) -> Table:
        pair = study.base, study.cases[0]
        hidden = ["idle", "needed", "hired_trucks", "hired_vans", "overload"]
        hidden += [
            key for key in ("carriers", "lines", "overhead", "wait") if not any(getattr(case, key) for case in pair)
        ]
        rows: list[list[Cell]] = [[*difference, None] for difference in study.differences]
        for label, read in (figure for key, figure in figures(study).items() if key not in hidden):
            one, other = (read(case) if case.has_plan else None for case in pair)
            gap = other - one if isinstance(one, (int, float)) and isinstance(other, (int, float)) else None
            rows.append([label, one, other, rough(gap) if isinstance(one, Rough) else gap])
        return Table(self.title, [tr("Item"), *(case.name for case in pair), tr("Difference")], rows)

    def draw(self, study: Study, axes: Any) -> None:
        cases = [study.base, *study.cases]
        cost_bars(axes, cases, [case.name[-24:].replace("$", r"\$") for case in cases], 0.45)
        axes.set_xlim(-0.6, len(cases) - 0.4)


def compare(first: Named, second: Named) -> Study:
    base, other = (Case.of(0, problem, plan, name) for name, problem, plan in (first, second))
    served = (problem.without_villages({row.village for row in plan.unserved}) for _, problem, plan in (first, second))
    terms: dict[str, float] = {"moved": len(changed_station(first[2], second[2]))}
    spreads = [(plan.run.spread or 0) * case.cost for plan, case in ((first[2], base), (second[2], other)) if plan.run]
    if any(spreads):
        terms[NOISE] = max(spreads)
    return Study(Comparison.name, base, (other,), terms, differences=differences(*map(assumptions_of, served)))
