"""Formulas that know their own value, so that a file can store both. Only functions of Excel 2007 are used.

`quantity * price` of two cells is a formula. It refers to the cells themselves, whose addresses are known only when the
workbook is written.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Union

import numpy as np

COMPARISON, SUM, PRODUCT, ATOM = range(4)  # how tightly a formula binds


class Operand:
    """A cell or a formula. The `value` of a range is a list."""

    @property
    def formula(self) -> Formula:
        raise NotImplementedError

    def __add__(self, other: Term) -> Formula:
        return _joined(self, "+", other, SUM, operator.add)

    def __sub__(self, other: Term) -> Formula:
        return _joined(self, "-", other, SUM, operator.sub)

    def __rsub__(self, other: Term) -> Formula:
        return _joined(other, "-", self, SUM, operator.sub)

    def __mul__(self, other: Term) -> Formula:
        return _joined(self, "*", other, PRODUCT, operator.mul)

    def __truediv__(self, other: Term) -> Formula:
        return _joined(self, "/", other, PRODUCT, operator.truediv)

    def __lt__(self, other: Term) -> Formula:
        return _joined(self, "<", other, COMPARISON, operator.lt)

    def __gt__(self, other: Term) -> Formula:
        return _joined(self, ">", other, COMPARISON, operator.gt)

    def __neg__(self) -> Formula:
        return Formula(("-", *_within(self.formula, ATOM)), -_number(self.formula.value), SUM)


Term = Union[Operand, float, str]


class Reference(NamedTuple):
    """The cells from `first` to `last`. A fixed one is written with $, and so survives copying."""

    first: Operand
    last: Operand
    is_fixed: bool = False


@dataclass(frozen=True, eq=False)
class Formula(Operand):
    parts: tuple[str | Reference, ...]
    value: Any
    binding: int = ATOM

    @property
    def formula(self) -> Formula:
        return self


def span(cells: Sequence[Operand], is_fixed: bool = False) -> Formula:
    """The range of cells that follow each other in a row or a column."""
    return Formula((Reference(cells[0], cells[-1], is_fixed),), [cell.formula.value for cell in cells])


def fixed(cell: Operand) -> Formula:
    return Formula((Reference(cell, cell, is_fixed=True),), cell.formula.value)


def added(terms: Sequence[Operand]) -> Formula:
    first, *others = (term.formula for term in terms) if terms else (_formula(0),)
    return sum(others, first)


def total(*terms: Term) -> Formula:
    """As in a spreadsheet, cells of text count for nothing, here and in `most` and `least`."""
    return _call("SUM", terms, sum(_numbers(terms), 0.0))


def most(*terms: Term) -> Formula:
    return _call("MAX", terms, max(_numbers(terms), default=0.0))


def least(*terms: Term) -> Formula:
    return _call("MIN", terms, min(_numbers(terms), default=0.0))


def rounded(term: Operand, decimals: int) -> Formula:
    return _call("ROUND", (term, decimals), round(float(_number(term.formula.value)), decimals) + 0.0)


def sum_of_products(*ranges: Formula) -> Formula:
    return _call("SUMPRODUCT", ranges, float(np.sum(math.prod(_number(each.value) for each in ranges))))


def sum_above(keys: Formula, bound: Formula, amounts: Formula) -> Formula:
    """The sum of the amounts whose key is above the bound."""
    criterion = Formula(('">"&', *_within(bound, ATOM)), None)
    value = sum(amount for key, amount in zip(keys.value, amounts.value) if key > bound.value)
    return _call("SUMIF", (keys, criterion, amounts), value)


def is_number(term: Operand) -> Formula:
    value = term.formula.value
    found = [_is_number(each) for each in value] if isinstance(value, list) else _is_number(value)
    return _call("ISNUMBER", (term,), found)


def differ(left: Formula, right: Formula) -> Formula:
    """For two ranges, cell by cell."""
    return Formula((*left.parts, "<>", *right.parts), [*map(operator.ne, left.value, right.value)], COMPARISON)


def either(condition: Formula, then: Term, otherwise: Term) -> Formula:
    return _call("IF", (condition, then, otherwise), _formula(then if condition.value else otherwise).value)


def yearly_payment(rate: Operand, years: Operand, debt: Operand) -> Formula:
    """The equal payment that repays the debt with interest."""
    r, n, owed = (term.formula.value for term in (rate, years, debt))
    return _call("PMT", (rate, years, -debt), owed * (r / -math.expm1(-n * math.log1p(r)) if r else 1 / n))


def present_value(rate: Operand, payments: Formula) -> Formula:
    """Of payments at the ends of the years."""
    value = sum(money / (1 + rate.formula.value) ** year for year, money in enumerate(payments.value, 1))
    return _call("NPV", (rate, payments), value)


def rate_of_return(payments: Formula, known: float, otherwise: str) -> Formula:
    """The spreadsheet starts its search from the `known` rate, which is that of the payments as they stand."""
    return _call("IFERROR", (_call("IRR", (payments, round(known, 2)), known), otherwise), known)


def _formula(term: Term) -> Formula:
    if isinstance(term, Operand):
        return term.formula
    return Formula(('"' + term.replace('"', '""') + '"' if isinstance(term, str) else f"{term:g}",), term)


def _is_number(value: object) -> bool:
    return isinstance(value, (int, float, np.number))


def _number(value: Any) -> Any:
    """In arithmetic an empty cell is 0, and text has no value."""
    if isinstance(value, (list, np.ndarray)):
        return np.array([_number(each) for each in value], float)
    return 0.0 if value is None else math.nan if isinstance(value, str) else value


def _numbers(terms: Sequence[Term]) -> Iterator[float]:
    for value in (_formula(term).value for term in terms):
        yield from filter(_is_number, value if isinstance(value, (list, np.ndarray)) else [value])


def _within(formula: Formula, binding: int) -> tuple[str | Reference, ...]:
    return formula.parts if formula.binding >= binding else ("(", *formula.parts, ")")


def _joined(left: Term, sign: str, right: Term, binding: int, operation: Callable[[Any, Any], Any]) -> Formula:
    first, second = _formula(left), _formula(right)
    value = operation(_number(first.value), _number(second.value))
    return Formula((*_within(first, binding), sign, *_within(second, binding + 1)), value, binding)


def _call(name: str, terms: Sequence[Term], value: Any) -> Formula:
    arguments = [part for term in terms for part in (",", *_formula(term).parts)]
    return Formula((f"{name}(", *arguments[1:], ")"), value)
