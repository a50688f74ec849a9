"""What is wrong with the input, or was assumed about it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ...solver.language import labelled
from ..positions import Point

FAULT, NOTE = "fault", "note"  # a fault stops a run; a note goes into its result


@dataclass(frozen=True)
class Finding:
    level: str
    layer: str
    text: str
    feature: str = ""
    point: Point | None = None

    def __str__(self) -> str:
        return labelled(self.layer, self.text) if self.layer else self.text


def texts(findings: Iterable[Finding], level: str) -> list[str]:
    return [str(finding) for finding in findings if finding.level == level]
