"""The solutions that the search takes parents from: good ones, and not too much alike."""

from __future__ import annotations

import numpy as np

from ..data.solution import Solution


class Population:
    def __init__(self) -> None:
        self.members: list[Solution] = []

    def __len__(self) -> int:
        return len(self.members)

    @property
    def best(self) -> Solution:
        return self.members[0]

    def add(self, solution: Solution, size: int, spacing: float, per_set: int) -> None:
        """Keep the best `size` solutions that differ from every better one by more than `spacing`.

        At most `per_set` have the same stations, so that an easy set does not crowd out a promising one.
        """
        alike = [member for member in self.members if solution.difference(member) <= spacing]
        if any(member.rank <= solution.rank for member in alike):
            del self.members[size:]
            return
        others = [member for member in self.members if member not in alike]
        self.members = sorted([*others, solution], key=lambda member: member.rank)
        for member in [member for member in self.members if member.stations == solution.stations][per_set:]:
            self.members.remove(member)
        del self.members[size:]

    def pick(self, random: np.random.Generator, other_than: Solution | None = None) -> Solution:
        """A binary tournament: the better of two that are drawn at random."""
        members = [member for member in self.members if member is not other_than]
        return members[random.integers(len(members), size=2).min()]
