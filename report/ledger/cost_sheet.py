"""The sheet of costs: from quantities and prices to the day's money and the year's. It holds every input."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, fields

from ...layers.results.result import Result
from ...solver.language import amount, labelled, sentences, tr
from ...solver.model.figures import cost_parts
from ...solver.model.keys import FLEETS, LONGEST_LIFE, keys
from ...solver.model.limits import LARGEST
from ...solver.model.problem import USUAL_LIFE, Settings
from ...solver.model.weeks import usual_year
from ...solver.studies.terms import Grants
from ...solver.text.spending import SORTING
from .form import TOP_ROWS, against_plan, fitted, has_moved, remarks, section, top, where_set
from .formulas import (
    Formula,
    Operand,
    added,
    differ,
    fixed,
    is_number,
    most,
    span,
    sum_of_products,
    total,
    yearly_payment,
)
from .outlook import Outlook
from .provenance import default_note, freight_note, plan_notes, price_note
from .quantities import FREIGHT, Key, freight_unit, prices, purchasables, quantities
from .sheets import FINE, MONEY, PER_CENT, WHOLE, Cell, Look, Row, Sheet, heading

ANY_PRICE, ANY_SHARE = (0.0, float(LARGEST)), (0.0, 1.0)


@dataclass
class Line:
    """A row of the sheet, with a cell for each column."""

    item: Cell
    quantity: Cell = field(default_factory=Cell)
    price: Cell = field(default_factory=Cell)
    unit: Cell = field(default_factory=Cell)
    own_price: Cell = field(default_factory=Cell)
    once: Cell = field(default_factory=Cell)
    day: Cell = field(default_factory=Cell)
    year: Cell = field(default_factory=Cell)
    own: Cell = field(default_factory=Cell)
    difference: Cell = field(default_factory=Cell)
    note: Cell = field(default_factory=Cell)


class CostSheet:
    """The sheet of the cash flow refers to the inputs that are attributes here."""

    def __init__(self, result: Result, outlook: Outlook | None) -> None:
        self._result, self._outlook = result, outlook
        self._used = quantities(result, result.plan, result.by_parts)
        self._years = [self._used, *(outlook.years if outlook else ())]
        self._lines: list[Line] = []  # all below the totals
        self._columns = [each.name for each in fields(Line)]
        self.prices: dict[Key, Cell] = {}  # with the investments
        self.lives: dict[Key, Cell] = {}
        self.grants: dict[str, tuple[Cell, Cell]] = {}  # the share and the cap, by the kind of asset
        self.taper: list[Cell] = []
        self._add_basis()
        self._subtotals = self._add_running_costs()
        self._capital = self._add_investments()
        self._section(tr("Income and subsidy"))
        self._income, self.income_rates = self._add_rates("income", result.basis.has_income)
        totals = result.evaluation.totals
        self._subsidy, self.subsidy_rates = self._add_rates("subsidy", result.basis.has_subsidy and totals.subsidy > 0)
        self._add_study_terms()
        now, own = span([line.price for line in self._lines]), span([line.own_price for line in self._lines])
        self.changes = Cell(sum_of_products(differ(now, own) * 1), format=WHOLE)  # counts the changed inputs

    def sheet(self) -> Sheet:
        result, totals = self._result, self._totals()
        headings = {
            "item": (tr("Item"), 33),
            "quantity": (tr("Quantity"), 10),
            "price": (tr("Price or rate"), 15),
            "unit": (tr("Unit"), 16),
            "own_price": (tr("The plan's price"), 18),
            "once": (tr("¥ once"), 15),
            "day": (tr("¥ a day"), 11),
            "year": (tr("¥ a year"), 14),
            "own": (tr("The plan's own, a year or once") if self.lives else tr("The plan's own, a year"), 18),
            "difference": (tr("Difference"), 13),
            "note": (tr("Note"), 48),
        }
        if not self.lives:
            del headings["once"]
        warning = tr(
            "Change a price in a yellow cell, and the figures follow. Routes, stations and fleet do NOT follow, nor do "
            "the sheets without formulas: for those, plan again at the new price."
        )
        counted = Line(Cell(tr("Prices that were changed")), self.changes)
        is_changed = self.changes + has_moved([line.difference for line in totals]) > 0
        count = len(headings)

        def rows_of(lines: Sequence[Line]) -> list[Row]:
            return [[getattr(line, column) for column in headings] for line in lines]

        titles = [heading(text, column in ("item", "unit", "note")) for column, (text, _) in headings.items()]
        rows = top(tr("Costs, by formula"), warning, is_changed, titles, count)
        rows += [section(tr("Totals"), count), *rows_of([*totals, counted])]
        if notes := plan_notes(result):
            rows += [section(tr("Notes, at the plan's own prices"), count), *remarks(notes, count)]
        rows += rows_of(self._lines)
        widths = fitted([width for _, width in headings.values()], rows)
        return Sheet(tr("Costs"), rows, widths, TOP_ROWS, is_form=True)

    def _section(self, title: str) -> None:
        self._lines.append(Line(*section(title, len(self._columns))))

    def _add(self, label: str, quantity: Operand | float | None = None, note: str = "") -> Line:
        shown = Cell(quantity, format=WHOLE if isinstance(quantity, int) else MONEY)
        self._lines.append(Line(Cell(label), shown, note=Cell(note or None, Look.ASIDE)))
        return self._lines[-1]

    @staticmethod
    def _input(line: Line, value: float | None, unit: str, form: str, bounds: tuple[float, float] = ANY_PRICE) -> Cell:
        line.price = Cell(value, Look.INPUT, form, bounds=bounds)
        line.own_price = Cell(value, Look.ASIDE, form)
        line.price.alarm = differ(span([line.price]), span([line.own_price]))
        line.unit = Cell(unit or None, Look.ASIDE)
        return line.price

    def _pay(self, line: Line, day: Operand) -> None:
        line.day = Cell(day, line.item.look, MONEY)
        line.year = Cell(where_set(line.day, line.day * fixed(self.days)), line.item.look, MONEY)

    def _total(self, label: str, day: Operand, own: float | None, note: str = "") -> Line:
        """`own` is the plan's money a day."""
        line = Line(Cell(label, Look.TOTAL), note=Cell(note or None, Look.ASIDE))
        self._pay(line, day)
        line.own, line.difference = against_plan(line.year, None if own is None else own * self._result.days_a_year)
        return line

    def _is_paid(self, key: Key) -> bool:
        return any(year[key] for year in self._years)

    def _later_note(self, key: Key) -> str:
        return "" if self._used[key] else tr("Only the cash flow's years use it.")

    def _add_basis(self) -> None:
        result, days = self._result, self._result.days_a_year
        self._section(tr("Year and freight"))
        why = tr("Rent and freight a day may be derived from it. To change it, plan again.")
        note = sentences([default_note(days, usual_year(result.days)), why])
        self.days = self._add(tr("Working days a year"), days, note).quantity
        if self._outlook:
            rate = result.problem.settings.discount
            line = self._add(tr("Discount rate"), note=default_note(rate, Settings.discount))
            self.discount = self._input(line, rate, "", PER_CENT, ANY_SHARE)
        villages, kg = result.served.villages, list[Cell]()
        if pickup := sum(village.pickup.expected for village in villages):
            kg.append(self._add(tr("Deliveries, kg a day"), float(sum(each.delivery for each in villages))).quantity)
            kg.append(self._add(tr("Expected pickups, kg a day"), float(pickup)).quantity)
        freight = added(kg) if kg else float(result.evaluation.totals.freight)
        self._freight = self._add(tr("Freight, kg a day"), freight, freight_note(result)).quantity
        if result.parcel_kg:
            weight = self._add(tr("Weight of a parcel, kg"), float(result.parcel_kg)).quantity
            weight.format = FINE
            self._freight = self._add(tr("Freight, parcels a day"), self._freight / weight).quantity

    def _add_running_costs(self) -> list[Line]:
        """Returns the line that has the sum of each item of the cost."""
        result, sums = self._result, []
        own = {item.name: item.cost for item in result.cost_items}
        paid = [price for price in prices(result) if self._is_paid(price.key)]
        labels = {part.name: part.label for part in cost_parts()} | {SORTING: tr("Sorting and fees")}
        for item, label in labels.items():
            if not (of_item := [price for price in paid if price.item == item]):
                continue
            self._section(label)
            for price in of_item:
                quantity = fixed(self._freight) if price.key == FREIGHT else self._used[price.key]
                note = sentences([self._later_note(price.key), price_note(result, price)])
                line = self._add(price.label, quantity, note)
                self.prices[price.key] = self._input(line, price.value, price.unit, FINE)
                self._pay(line, line.quantity * line.price)
            if len(of_item) > 1:
                days = span([line.day for line in self._lines[-len(of_item) :]])
                self._lines.append(self._total(tr("Subtotal"), total(days), own.get(item, 0.0)))
            else:
                line.own, line.difference = against_plan(line.year, own.get(item, 0.0) * result.days_a_year)
            sums.append(self._lines[-1])
        return sums

    def _add_investments(self) -> tuple[Formula, Formula] | None:
        """Returns what is spent once, and its capital charges a day."""
        if not (bought := [each for each in purchasables(self._result) if self._is_paid(each.key)]):
            return None
        self._section(tr("Built and bought"))
        outlays = [self._add(each.label, self._used[each.key], self._later_note(each.key)) for each in bought]
        for each, line in zip(bought, outlays):
            self.prices[each.key] = self._input(line, each.source.investment, tr("¥ each"), MONEY)
            line.once = Cell(line.quantity * line.price, format=MONEY)
        self._section(tr("Capital charges"))
        charges = [self._add(each.label, note=default_note(each.source.life, USUAL_LIFE)) for each in bought]
        for each, outlay, line in zip(bought, outlays, charges):
            self.lives[each.key] = self._input(line, each.source.life, tr("years of use"), WHOLE, (1, LONGEST_LIFE))
            line.year = Cell(yearly_payment(fixed(self.discount), line.price, outlay.once), format=MONEY)
            line.day = Cell(line.year / fixed(self.days), format=MONEY)
        return total(span([line.once for line in outlays])), total(span([line.day for line in charges]))

    def _add_rates(self, name: str, is_set: bool) -> tuple[Formula, list[Cell]]:
        """Returns the income or the subsidy of a day, and its rates. One that was not set has an empty cell."""
        problem, (kg, unit) = self._result.problem, freight_unit(self._result)
        declared = [key for part in FLEETS for key in keys(part) if key.name == name]
        rates = {key.full_label: rate for key in declared if (rate := getattr(getattr(problem, key.part), name) * kg)}
        note, entered = "", dict[str, "float | None"](rates)
        if not is_set or len(rates) < 2:
            entered = {declared[0].label: sum(rates.values()) if is_set else None}
        if not is_set:
            example = tr("Other sheets use an example: {rate} {unit}.", rate=amount(sum(rates.values())), unit=unit)
            note = labelled(tr("Not set"), example) if rates else tr("Not set. You may enter one.")
        lines = [self._add(label, fixed(self._freight), note) for label in entered]
        for line, rate in zip(lines, entered.values()):
            self._input(line, rate, unit, FINE)
            self._pay(line, where_set(line.price, line.quantity * line.price))
        return added([line.day for line in lines]), [line.price for line in lines]

    def _add_study_terms(self) -> None:
        if not (self._outlook and self._outlook.is_studied):
            return
        self._section(tr("For the cash flow only"))
        taper, grants = self._outlook.terms["taper"], self._outlook.terms["grants"]
        for year in range(len(self._outlook.years)):
            line = self._add(tr("Share of the subsidy in year {number}", number=year + 1))
            self.taper.append(self._input(line, taper[min(year, len(taper) - 1)], "", PER_CENT, ANY_SHARE))
        for asset, (share, cap) in grants.items():
            name = Grants.assets()[asset]
            line = self._add(tr("Grant, {asset}: share", asset=name), note=tr("Replacements get none."))
            capped = self._add(tr("Grant, {asset}: cap", asset=name), note=tr("Empty is no cap."))
            self.grants[asset] = (
                self._input(line, share or 0.0, "", PER_CENT, ANY_SHARE),
                self._input(capped, cap, tr("¥ each"), MONEY),
            )

    def _totals(self) -> list[Line]:
        result, own = self._result, self._result.evaluation.totals
        lines, spent = [], added([line.day for line in self._subtotals])
        if self._capital:
            once = Line(Cell(tr("Spent once"), Look.TOTAL), once=Cell(self._capital[0], Look.TOTAL, MONEY))
            once.own, once.difference = against_plan(once.once, result.spent_once)
            once.note = Cell(tr("The total cost holds it as capital charges. Do not add it."), Look.ASIDE)
            running = self._total(tr("Cost of running"), spent, own.cost - result.capital_charges)
            note = tr("Equal payments that repay it over its years of use, with interest.")
            charges = self._total(tr("Capital charges"), self._capital[1], result.capital_charges, note)
            lines, spent = [once, running, charges], running.day + charges.day
        cost = self._total(tr("Total cost"), spent, own.cost)

        def derived(label: str, formula: Operand, needs: Sequence[Cell], figure: float, note: str = "") -> Line:
            """A total that reads "not set" until each of the rates that it needs is."""
            unset = [rate for rate in needs if not is_number(rate).value]
            for rate in unset:
                formula = where_set(rate, formula)
            return self._total(label, formula, None if unset else figure, note)

        priced, subsidised = self.income_rates[0], self.subsidy_rates[0]
        income = derived(tr("Income"), self._income, [priced], own.income)
        bare = derived(tr("Profit without subsidy"), income.day - cost.day, [priced], own.income - own.cost)
        needed = derived(
            tr("Subsidy needed to break even"), most(cost.day - income.day, 0), [priced], own.subsidy_needed
        )
        subsidy = derived(tr("Subsidy at the set rates"), self._subsidy, [subsidised], own.subsidy)
        note = "" if self._outlook else tr("Nothing is invested, so a year's profit is also its cash flow.")
        profit = derived(tr("Profit with subsidy"), bare.day + subsidy.day, [priced, subsidised], own.profit, note)
        return [*lines, cost, income, bare, needed, subsidy, profit]
