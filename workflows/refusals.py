"""A refusal may follow from how the data were read, so it also gives the notes that could explain it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..layers.inputs.declared.columns import VSP
from ..layers.inputs.declared.findings import NOTE
from ..layers.inputs.positions.outliers import describe_remote
from ..layers.inputs.reader import Reading
from ..runtime.worker_process import MissingPackageError
from ..solver import PlanningError
from ..solver.language import labelled, tr

MOST_NOTES = 4
_MONEY = re.compile("rent|invest|life|cost|price|fare|wage|fuel", re.IGNORECASE)  # in the key of a column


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
        if positions := _doubted_positions(reading, [message for message in messages if message not in own]):
            messages = [*positions, tr("What follows holds only if that position is right."), *messages]
        if not (notes := [note for note in telling_notes(reading) if note not in positions]) and messages == list(
            error.messages
        ):
            raise
        heading = tr("These notes on how the data were read may explain it:")
        raise type(error)([*messages, *(["", heading, *(f"· {note}" for note in notes)] if notes else [])]) from None


def _doubted_positions(reading: Reading, refusals: list[str]) -> list[str]:
    """The notes on those villages that lie far from the rest and are named in a refusal."""
    sheet = reading.sheets[VSP]
    named = (row for row in sheet.remote if any((row.name or row.id) in text for text in refusals))
    return [reading.renamed(labelled(sheet.role.short, describe_remote(row, sheet.remote[row]))) for row in named]


def telling_notes(reading: Reading) -> list[str]:
    """The notes that put a figure in doubt, the weightiest first, and then those on how a field in use was read.

    Money decides which plan is best, and never whether there is one, so notes on it are left out.
    """
    weights = {}
    for sheet in reading.sheets.values():
        names = {f"“{name}”": key for key, c in sheet.columns.items() for name in (sheet.mapping.get(key), c.label)}
        for finding in (finding for finding in sheet.findings if finding.level == NOTE):
            keys = [key for name, key in names.items() if name in finding.text]
            is_on_money = finding.text in sheet.on_money or (keys and all(map(_MONEY.search, keys)))
            if (finding.weight or keys) and not is_on_money:
                weights[reading.renamed(str(finding))] = finding.weight
    return sorted(weights, key=lambda note: -weights[note])[:MOST_NOTES]
