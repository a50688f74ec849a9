"""The solutions that the search breeds from: good ones, and not too much alike."""

from __future__ import annotations

import numpy as np

from .drafts import Draft


class Population:
    def __init__(self) -> None:
        self.members: list[Draft] = []

    def __len__(self) -> int:
        return len(self.members)

    @property
    def best(self) -> Draft:
        return self.members[0]

    def add(self, draft: Draft, size: int, spacing: float, per_set: int) -> None:
        """Keep the best `size` solutions that differ from every better one by more than `spacing`.

        At most `per_set` have the same stations, so that an easy set does not crowd out a promising one.
        """
        alike = [member for member in self.members if draft.difference(member) <= spacing]
        if any(member.rank <= draft.rank for member in alike):
            del self.members[size:]
            return
        others = [member for member in self.members if member not in alike]
        self.members = sorted([*others, draft], key=lambda member: member.rank)
        for member in [member for member in self.members if member.stations == draft.stations][per_set:]:
            self.members.remove(member)
        del self.members[size:]

    def pick(self, random: np.random.Generator, other_than: Draft | None = None) -> Draft:
        """The better of two drawn at random."""
        members = [member for member in self.members if member is not other_than]
        return members[random.integers(len(members), size=2).min()]
