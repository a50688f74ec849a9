"""A refusal may follow from how the data were read, so it also gives the notes that could explain it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..layers.inputs.declared.findings import NOTE
from ..layers.inputs.reader import Reading
from ..runtime.worker_process import MissingPackageError
from ..solver import PlanningError
from ..solver.language import tr

MOST_NOTES = 4


@contextmanager
def explained_by(reading: Reading) -> Iterator[None]:
    """Add the notes, under a heading of their own, to the messages of an error that is raised within."""
    try:
        yield
    except MissingPackageError:
        raise
    except PlanningError as error:
        own = {str(finding) for finding in reading.findings}
        messages = [message if message in own else reading.renamed(message) for message in error.messages]
        if not (notes := telling_notes(reading)) and messages == list(error.messages):
            raise
        heading = tr("These notes on how the data were read may explain it:")
        raise type(error)([*messages, *(["", heading, *(f"· {note}" for note in notes)] if notes else [])]) from None


def telling_notes(reading: Reading) -> list[str]:
    """The notes that put a figure in doubt, the weightiest first, and then those on how a field in use was read."""
    weights = {}
    for sheet in reading.sheets.values():
        names = [*sheet.mapping.values(), *(column.label for column in sheet.columns.values())]
        for finding in sheet.findings:
            if finding.level == NOTE and (finding.weight or any(f"“{name}”" in finding.text for name in names)):
                weights[reading.renamed(str(finding))] = finding.weight
    return sorted(weights, key=lambda note: -weights[note])[:MOST_NOTES]
