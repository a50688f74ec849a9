"""Turns a problem into a plainer one that has the same plans: without lunch or investments, and with parts as villages.

The checks and the search know only such problems. Lowering one again changes nothing.

So an `Evaluation` is on the working clock, has capital charges inside its rents and fixed costs, and names parts as
villages. A `Result` undoes that for planners.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from .capital import with_charges
from .lunch import of_the_day, with_departures, without_lunch, worked
from .parts import in_parts, recut, rejoined
from .plan import Plan
from .problem import Problem


@dataclass(frozen=True)
class Lowering:
    given: Problem
    parts: Mapping[str, int] = field(default_factory=dict)

    @cached_property
    def problem(self) -> Problem:
        return in_parts(with_charges(without_lunch(self.given)), self.parts)

    def start(self, plan: Plan) -> Plan:
        """A plan of the given problem, or of a similar one, as a start for the plain one."""
        return with_departures(recut(plan, self.parts), worked, self.given.settings.lunch)

    def restored(self, plan: Plan) -> Plan:
        """A plan of the plain problem as one of the given problem."""
        return with_departures(rejoined(plan, self.parts), of_the_day, self.given.settings.lunch)


def lowered(problem: Problem, plan: Plan) -> tuple[Problem, Plan]:
    """The plain problem of the villages that the plan serves, and the plan as one of that."""
    served = problem.without_villages({row.village for row in plan.unserved})
    plain = with_departures(replace(plan, parts={}), worked, problem.settings.lunch)
    return Lowering(served, plan.parts).problem, plain
