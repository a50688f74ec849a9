"""What the solver raises. Every message is written for a planner."""

from __future__ import annotations

from collections.abc import Iterable


class PlanningError(Exception):
    """No plan could be made. `messages` holds one line for each cause."""

    def __init__(self, messages: str | Iterable[str]) -> None:
        self.messages = (messages,) if isinstance(messages, str) else tuple(messages)
        super().__init__("\n".join(self.messages))


class InputError(PlanningError):
    """The input is malformed, or no plan can satisfy it."""


class FleetShortageError(InputError):
    """There are too few vehicles, as a simple bound shows."""


class NoPlanError(PlanningError):
    """The search ended, or was stopped, before it had a plan that keeps every rule."""


class WriteError(PlanningError):
    """A file could not be written."""


class InputWarning(UserWarning):
    """The input can be planned, but may not say what was meant."""
