"""Villages that cannot be served: a reason for each, and messages that give a shared cause only once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..language import amount, listed, sentences, tr
from ..model.plan import Unserved

CLOSURE = "closure"
FEW = 5  # so many villages with one cause still get a message each
MOST_NAMES = 30


class Cause(NamedTuple):
    """Causes of one `kind` have one remedy. The `text` with the greatest `need` names the value that serves all."""

    kind: str
    text: str
    need: float = 0.0


class Complaint(NamedTuple):
    """A message about one village or many, and the village to show for it."""

    village: str
    text: str


def closure() -> Cause:
    """The text names no village, so that all that are cut off have the same."""
    return Cause(CLOSURE, tr("Cut off by a closed road."))


@dataclass(frozen=True)
class Unservable:
    """The labels of the villages, and why some cannot be served, both by id."""

    labels: Mapping[str, str]
    causes: Mapping[str, Sequence[Cause]]

    @property
    def rows(self) -> tuple[Unserved, ...]:
        return tuple(Unserved(village, sentences(c.text for c in own)) for village, own in self.causes.items())

    @cached_property
    def complaints(self) -> list[Complaint]:
        """The shared causes, and then whatever else is wrong with each village."""
        kinds: dict[str, dict[str, Cause]] = {}
        for village, own in self.causes.items():
            for cause in own:
                kinds.setdefault(cause.kind, {})[village] = cause
        shared = {kind: group for kind, group in kinds.items() if kind == CLOSURE or len(group) > FEW}
        complaints = [self._of_all(group) for group in shared.values()]
        for village, own in self.causes.items():
            if texts := [cause.text for cause in own if cause.kind not in shared]:
                complaints.append(Complaint(village, sentences(texts)))
        return complaints

    @cached_property
    def messages(self) -> list[str]:
        return [tr("Villages: {reason}", reason=complaint.text) for complaint in self.complaints]

    def _of_all(self, group: Mapping[str, Cause]) -> Complaint:
        worst = max(group, key=lambda village: group[village].need)
        values = {"count": amount(len(group)), "names": listed((self.labels[village] for village in group), MOST_NAMES)}
        if group[worst].kind == CLOSURE:
            text = tr("Closed roads cut off {count} of the villages: {names}. To serve them, open a road.", **values)
        else:
            values["reason"] = group[worst].text
            text = tr("{count} villages have the same fault: {names}. For example: {reason}", **values)
        return Complaint(worst, text)
