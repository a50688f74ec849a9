"""What a result calls its places."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from ....solver.language import bracketed
from ....solver.model.figures import Call
from ....solver.model.problem import Cdc, Place, Station, Village
from ..namesakes import distinct_names, renaming
from ..whole_villages import describe_part
from .stored import Stored


class Names(Stored):
    @cached_property
    def _names(self) -> dict[type, dict[str, str]]:
        problem = self.problem
        return {
            Cdc: distinct_names(problem.cdcs, {}, problem.villages),
            Station: distinct_names(problem.stations, {}, problem.villages),
            Village: distinct_names(problem.villages, self.basis.townships),
        }

    def name_of(self, place: Place) -> str:
        """Where another of its kind has the same name, with its township, or else a neighbour, or else its code."""
        return self._names[type(place)].get(place.id, place.label)

    def label_of(self, place: Place) -> str:
        """For tables, where a place keeps its code. A number that was only made up for namesakes tells nothing."""
        return self.name_of(place) if place.name and place.id.startswith(f"{place.name} #") else place.label

    def name_at(self, name: str, call: Call) -> str:
        """The name of a call's place, with the part of it that is served there."""
        return bracketed(name, part) if (part := describe_part(call)) else name

    @cached_property
    def renamed(self) -> Callable[[str], str]:
        """Gives a text of the solver's, which knows no townships, with these names for the villages."""
        return renaming(self.problem.villages, self._names[Village])
