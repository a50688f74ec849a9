"""The sheet of the cash flow: a column for each year, at the prices of the sheet of costs.

Its formulas are those of `solver/studies/appraisal/cash_flow.py`. So a changed life also moves the replacements.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...layers.results.result import Result
from ...solver.language import bracketed, sentences, tr
from ...solver.model.figures import SAME_COST
from ...solver.studies.appraisal.cash_flow import kind_of_asset
from .cost_sheet import CostSheet
from .form import TOP_ROWS, against_plan, fitted, has_moved, remarks, section, top, where_set
from .formulas import (
    Operand,
    added,
    either,
    fixed,
    is_number,
    least,
    most,
    present_value,
    rate_of_return,
    span,
    sum_above,
    sum_of_products,
    total,
)
from .outlook import Outlook
from .provenance import plan_notes
from .quantities import FREIGHT, prices, purchasables
from .sheets import FINE, MONEY, PER_CENT, WHOLE, Cell, Look, Row, Sheet, heading

LEADING = 5  # the columns before the years
COLUMNS_A_PAGE = 13


class Line(NamedTuple):
    """A row of the sheet. `rate` is the price or the life that its years are multiplied or divided by."""

    item: Cell
    rate: Cell
    whole: Cell
    own: Cell
    difference: Cell
    years: list[Cell]

    @property
    def cells(self) -> list[Cell]:
        return [*self[:LEADING], *self.years]  # type: ignore[list-item]


class CashSheet:
    def __init__(self, result: Result, outlook: Outlook, costs: CostSheet) -> None:
        self._result, self._outlook, self._costs = result, outlook, costs
        self._years = range(len(outlook.years))
        self._workings: list[Row] = []
        self._number = self._line(tr("Year"), [year + 1 for year in self._years], form=WHOLE)
        freight = tr("Freight, parcels a day") if result.parcel_kg else tr("Freight, kg a day")
        self._freight = self._line(freight, [year[FREIGHT] for year in outlook.years])
        self._add(tr("Year and freight"), [self._number, self._freight])
        self._paid = self._add_quantities()
        self._bought, self._granted, self._left = self._add_purchases()

    def sheet(self) -> Sheet:
        outlook, count = self._outlook, LEADING + len(self._years)
        spread = min(count, COLUMNS_A_PAGE)
        totals, by_year, payments = self._money()
        differences = [line.difference for line in (*totals, *by_year)]
        is_changed = self._costs.changes + has_moved(differences) > 0
        warning = tr(
            "Prices are changed on the sheet “{sheet}”. Routes, stations and fleet do NOT follow.", sheet=tr("Costs")
        )
        headings = [tr("Item"), tr("Price or rate"), tr("All years"), tr("The plan's own"), tr("Difference")]
        headings += [tr("Year {number}", number=year + 1) for year in self._years]
        titles = [heading(text, is_over_text=not column) for column, text in enumerate(headings)]
        premises = tr(
            "Outlay and grants fall at the start of a year, and its flow at the end. All that has an investment is "
            "bought new. Prices do not rise, and no tax or interest is paid."
        )
        notes = [*dict.fromkeys([premises, *plan_notes(self._result), *outlook.notes])]
        rows = top(tr("Cash flow, ¥"), sentences([warning, outlook.origin]), is_changed, titles, spread)
        rows += [section(tr("Totals"), count), *(line.cells for line in totals)]
        rows += [section(tr("By year"), count), *(line.cells for line in by_year), *payments]
        rows += [
            section(tr("Notes, at the plan's own prices"), count),
            *remarks(notes, spread),
            *self._workings,
        ]
        widths = fitted([44, 15, 20, 20, 14, *[15] * len(self._years)], rows)
        return Sheet(tr("Cash flow"), rows, widths, TOP_ROWS, 1, math.ceil(count / COLUMNS_A_PAGE), is_form=True)

    def _line(
        self, label: Operand | str, years: Sequence[Operand | float], rate: Cell | None = None, form: str = MONEY
    ) -> Line:
        cells = [Cell(each, format=WHOLE if isinstance(each, int) else form) for each in years]
        return Line(Cell(label), rate or Cell(), Cell(), Cell(), Cell(), cells)

    def _add(self, title: str, lines: Sequence[Line]) -> None:
        if lines:
            self._workings += [section(title, LEADING + len(self._years)), *(line.cells for line in lines)]

    def _add_quantities(self) -> list[Line]:
        lines, years = [], self._outlook.years
        for price in prices(self._result):
            if any(year[price.key] for year in years):
                counts = self._freight.years if price.key == FREIGHT else [year[price.key] for year in years]
                label = f"{tr('Rent')} · {price.label}" if price.item == "rent" else price.label
                label = f"{tr('Carriers')} · {label}" if price.item == "carriers" else label
                lines.append(self._line(label, counts, Cell(fixed(self._costs.prices[price.key]), format=FINE)))
        self._add(tr("Quantities a day"), lines)
        return lines

    def _add_purchases(self) -> tuple[list[Line], list[Line], list[Line]]:
        """Returns a line for each item: of the numbers bought, of those that get a grant, and of the value left."""
        costs, number = self._costs, self._number.years
        in_use, bought, granted, left = list[Line](), list[Line](), list[Line](), list[Line]()
        for each in purchasables(self._result):
            if not any(counts := [year[each.key] for year in self._outlook.years]):
                continue
            in_use.append(self._line(each.label, counts))
            used = in_use[-1].years
            price, life = (
                Cell(fixed(costs.prices[each.key]), format=MONEY),
                Cell(fixed(costs.lives[each.key]), format=WHOLE),
            )
            numbers = [Cell(used[0], format=WHOLE)]
            for year in self._years[1:]:
                owned = sum_above(span(number[:year]), number[year] - fixed(life), span(numbers))
                numbers.append(Cell(most(used[year] - owned, 0), format=WHOLE))
            bought.append(self._line(each.label, [], price)._replace(years=numbers))
            if terms := costs.grants.get(kind_of_asset(each.key.part)):
                grant = Cell(least(fixed(terms[0]) * price, fixed(terms[1])), format=MONEY)
                new = [used[0], *(most(used[year] - most(span(used[:year])), 0) for year in self._years[1:])]
                granted.append(self._line(each.label, new, grant, WHOLE))
            ages = (fixed(number[-1]) - number[year] + 1 for year in self._years)
            values = [count * fixed(price) * most(1 - age / fixed(life), 0) for count, age in zip(numbers, ages)]
            left.append(self._line(each.label, values, life))
            left[-1].whole.content, left[-1].whole.format = total(span(left[-1].years)), MONEY
        self._add(tr("Number in use"), in_use)
        self._add(tr("Number bought, at its price"), bought)
        self._add(tr("Number that is new, at its grant"), granted)
        self._add(tr("Value left at the end, by years of use"), left)
        return bought, granted, left

    def _priced(self, lines: Sequence[Line]) -> list[Operand]:
        """For each year, the sum of the lines' quantities times their prices."""
        if not lines:
            return [added([]) for _ in self._years]
        rates = span([line.rate for line in lines], is_fixed=True)
        return [sum_of_products(rates, span([line.years[year] for line in lines])) for year in self._years]

    def _summed(self, label: Operand | str, years: Sequence[Operand], own: str, needs: Cell | None = None) -> Line:
        """Money by year and in all. `own` names it in a year of the plan's cash flow; `needs` may not be set."""
        line = self._line(label, [where_set(needs, each) for each in years] if needs else years)
        summed = total(span(line.years))
        whole = Cell(where_set(needs, summed) if needs else summed, Look.TOTAL, MONEY)
        stated = sum(getattr(year, own) for year in self._outlook.stated.years) if is_number(whole).value else None
        return Line(line.item, line.rate, whole, *against_plan(whole, stated), line.years)

    def _total(self, label: Operand | str, figure: Operand, own: float | None, form: str = MONEY) -> Line:
        whole = Cell(figure, Look.TOTAL, form)
        checks = against_plan(whole, own) if form == MONEY else (Cell(own, Look.ASIDE, form), Cell())
        return Line(Cell(label, Look.TOTAL), Cell(), whole, *checks, [])

    def _earned(self, label: str, name: str, rates: Sequence[Cell], shares: Sequence[Cell] = ()) -> Line:
        rate = Cell(where_set(rates[0], added([fixed(each) for each in rates])), format=FINE)
        years = [freight * fixed(rate) * fixed(self._costs.days) for freight in self._freight.years]
        years = [each * fixed(share) for each, share in zip(years, shares)] or years
        return self._summed(label, years, name, rate)._replace(rate=rate)

    def _money(self) -> tuple[list[Line], list[Line], list[Row]]:
        """The totals, the money by year, and the rows of the payments that are discounted."""
        costs, stated = self._costs, self._outlook.stated
        outlay = self._summed(tr("Outlay"), self._priced(self._bought), "outlay")
        grants = self._summed(tr("Grants"), self._priced(self._granted), "grants")
        income = self._earned(tr("Income"), "income", costs.income_rates)
        subsidy = self._earned(tr("Subsidy"), "subsidy", costs.subsidy_rates, costs.taper)
        running = self._summed(
            tr("Cost of running"), [day * fixed(costs.days) for day in self._priced(self._paid)], "running"
        )

        def label(text: str, needs: Line = income) -> Operand | str:
            """While the income or the subsidy is not set, the label says that the figure lacks it."""
            lacking = bracketed(text, tr("without income") if needs is income else tr("without subsidy"))
            return text if is_number(needs.rate).value else either(is_number(needs.rate), text, lacking)

        flows = [total(*earned) - spent for *earned, spent in zip(income.years, subsidy.years, running.years)]
        flow = self._summed(label(tr("Flow")), flows, "flow")
        invested = [line for line, is_there in ((grants, self._granted), (outlay, self._bought)) if is_there]
        after_buying, at_end = self._line(label(tr("Cash after buying")), []), self._line(label(tr("Running sum")), [])

        def with_purchases(cash: Operand | None, year: int) -> Operand:
            """So much money, with the grants and less the outlay of that year."""
            terms = [each for each in (cash, grants.years[year] if self._granted else None) if each]
            if not self._bought:
                return added(terms)
            return added(terms) - outlay.years[year] if terms else -outlay.years[year]

        for year in self._years:
            after_buying.years.append(Cell(with_purchases(at_end.years[-1] if year else None, year), format=MONEY))
            at_end.years.append(Cell(after_buying.years[-1] + flow.years[year], format=MONEY))
        values = total(span([line.whole for line in self._left])) if self._left else added([])
        residual = self._total(tr("Residual value at the end"), values, stated.residual)
        start = Cell(with_purchases(None, 0), format=MONEY)
        ends = [with_purchases(flow.years[year], year + 1) for year in self._years[:-1]]
        ends.append(flow.years[-1] + residual.whole if self._left else flow.years[-1])
        payments = self._line(tr("Flow, next purchases and residual value"), ends)._replace(difference=start)
        times = [tr("At the start"), *(tr("End of year {number}", number=year + 1) for year in self._years)]
        titles = section(tr("Payments to discount"), LEADING - 1) + [heading(t, False, Look.SECTION) for t in times]
        discount = Cell(fixed(costs.discount), format=PER_CENT)
        npv = self._total(
            label(tr("Net present value")), start + present_value(discount, span(payments.years)), stated.npv
        )
        need = most(-least(span(after_buying.years), span(at_end.years)), 0)
        if self._granted:
            public = self._total(
                label(tr("Public money"), subsidy), total(grants.whole, subsidy.whole), stated.public_money
            )
        else:
            public = self._total(
                tr("Public money"), subsidy.whole, stated.public_money if subsidy.own.content is not None else None
            )
        totals = [
            npv._replace(rate=discount),
            *([residual] if self._left else []),
            self._total(label(tr("Most that the operator must find")), need, stated.funding_need),
            public,
            *self._returns(at_end.years, [start, *payments.years], income.rate),
        ]
        return (
            totals,
            [*invested[::-1], income, subsidy, running, flow, after_buying, at_end],
            [titles, payments.cells],
        )

    def _returns(self, cash: Sequence[Cell], payments: Sequence[Cell], price: Cell) -> list[Line]:
        """The payback and the rate of return, where something is invested."""
        if not self._bought:
            return []
        stated, never = self._outlook.stated, tr("not in these years")
        last_short = sum_of_products(most((span(cash) < -SAME_COST) * span(self._number.years)))
        payback = where_set(price, either(cash[-1] < -SAME_COST, never, last_short + 1))
        lines = [self._total(tr("Pays back in year"), payback, None, WHOLE)]
        if stated.has_income:
            lines[0].own.content = stated.payback or never
            if (irr := stated.irr) is not None:
                rate = rate_of_return(span(payments), irr, tr("none"))
                lines.append(self._total(tr("Internal rate of return"), rate, irr, PER_CENT))
        return lines
