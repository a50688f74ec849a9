"""A result's minutes as times of day, and its days by their names."""

from __future__ import annotations

from collections.abc import Iterable

from ....solver.model.figures import VehicleFigures
from ....solver.model.lunch import of_the_day
from ....solver.text.days import day_name
from ...parsing.cells import clock_text
from .stored import Stored


class Times(Stored):
    def minute_of_day(self, minute: float, is_end: bool = False) -> float:
        """For a minute of the evaluation, whose clock stands still during lunch. Work that ends then ends before it."""
        return self.start + of_the_day(minute, self.problem.settings.lunch, is_end)

    def clock(self, minute: float, is_end: bool = False) -> str:
        """The time of day, such as "08:30", of a minute of the evaluation."""
        return clock_text(self.minute_of_day(minute, is_end))

    def span(self, minutes: Iterable[float]) -> str:
        """Such as "09:40" or, for minutes of the evaluation that differ, "09:40–10:05"."""
        ordered = sorted(minutes)
        return "–".join(dict.fromkeys(map(self.clock, (ordered[0], ordered[-1]))))

    def stated_time(self, minute: float) -> str:
        """The time of day of a minute that the problem states, such as a window's. Those count lunch already."""
        return clock_text(self.start + minute)

    @property
    def lunch(self) -> str:
        """Such as "12:00–13:00". It is empty without one."""
        lunch = self.problem.settings.lunch
        return "–".join(map(self.stated_time, lunch)) if lunch and lunch[0] < lunch[1] else ""

    def lunch_in(self, day: VehicleFigures) -> float | None:
        """The minute of the evaluation at which a vehicle stops for lunch, if its day goes on after that."""
        if not (self.lunch and (lunch := self.problem.settings.lunch)):
            return None
        is_across = self.minute_of_day(day.departure) < self.start + lunch[1] <= self.minute_of_day(day.back, True)
        return lunch[0] if is_across else None

    def day_name(self, day: int) -> str | None:
        """None in a plan of one day."""
        return day_name(day, self.days) if self.days > 1 else None

    def on_day(self, name: str, day: int) -> str:
        """In a week, the name of a route or vehicle with its day."""
        return f"{name} · {day_name(day, self.days)}" if self.days > 1 else name
