"""Writes linear constraints as formulas, and hands them to HiGHS as the matrix that SciPy wants."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, Union

import numpy as np

from ..highs import milp_heeds_options

Term = Union["Sum", float]

ONE = 0  # the variable that is fixed at 1 and carries all constants


class Sum(dict[int, float]):
    """A linear expression: for each variable's number, its coefficient."""

    def __add__(self, other: Term) -> Sum:
        return total([self, other])

    def __sub__(self, other: Term) -> Sum:
        return total([self, other * -1])

    def __mul__(self, factor: float) -> Sum:
        return Sum({variable: float(factor) * coefficient for variable, coefficient in self.items()})


def total(terms: Iterable[Term]) -> Sum:
    result = Sum()
    for term in terms:
        for variable, coefficient in (term if isinstance(term, Sum) else {ONE: float(term)}).items():
            result[variable] = result.get(variable, 0.0) + coefficient
    return result


class Program:
    def __init__(self) -> None:
        self._variables = [(1.0, 1.0, False)]  # least, most, whole
        self._rows: list[tuple[Sum, float]] = []  # each lies between the number and 0
        self._solution = np.zeros(0)

    def amount(self, most: float = math.inf, whole: bool = False) -> Sum:
        self._variables.append((0.0, most, whole))
        return Sum({len(self._variables) - 1: 1.0})

    def choice(self) -> Sum:
        return self.amount(1, whole=True)

    def at_most(self, left: Term, right: Term) -> None:
        self._rows.append((total([left, right * -1]), -math.inf))

    def equal(self, left: Term, right: Term) -> None:
        self._rows.append((total([left, right * -1]), 0.0))

    def minimise(self, cost: Sum, seconds: float) -> str:
        """Returns "optimal", "time" (with a solution), "infeasible" or "unsolved"."""
        from scipy.optimize import Bounds, LinearConstraint, milp

        least, most, whole = np.array(self._variables, dtype=float).T
        rows = LinearConstraint(self._matrix([row for row, _ in self._rows]), [low for _, low in self._rows], 0)
        options = {"time_limit": min(seconds, 1e9)}
        if milp_heeds_options():
            options["mip_rel_gap"] = 1e-9
        costs = self._matrix([cost]).toarray()[0]
        outcome = milp(costs, constraints=rows, integrality=whole, bounds=Bounds(least, most), options=options)
        if outcome.x is None:
            return "infeasible" if outcome.status == 2 else "unsolved"
        self._solution = outcome.x
        return "optimal" if outcome.status == 0 else "time"

    def value(self, expression: Sum) -> float:
        return float(sum(coefficient * self._solution[variable] for variable, coefficient in expression.items()))

    def _matrix(self, sums: list[Sum]) -> Any:
        from scipy.sparse import csr_matrix

        rows, columns, values = zip(*((row, *term) for row, terms in enumerate(sums) for term in terms.items()))
        cells = np.array(rows, np.int32), np.array(columns, np.int32)
        return csr_matrix((values, cells), shape=(len(sums), len(self._variables)))
