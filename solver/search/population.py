"""The solutions that the search breeds from: good ones, and not too much alike."""

from __future__ import annotations

import numpy as np

from .drafts import Draft


class Population:
    def __init__(self) -> None:
        self.members: list[Draft] = []

    def __len__(self) -> int:
        return len(self.members)

    def add(self, draft: Draft, size: int, spacing: float) -> bool:
        """Keep the best `size` solutions that differ from every better one by more than `spacing`."""
        alike = [member for member in self.members if draft.difference(member) <= spacing]
        if any(member.rank <= draft.rank for member in alike):
            del self.members[size:]
            return False
        others = [member for member in self.members if member not in alike]
        self.members = sorted([*others, draft], key=lambda member: member.rank)[:size]
        return draft in self.members

    def pick(self, random: np.random.Generator, other_than: Draft | None = None) -> Draft:
        """The better of two drawn at random."""
        members = [member for member in self.members if member is not other_than]
        return members[random.integers(len(members), size=2).min()]
