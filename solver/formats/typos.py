"""Finds keys in a document that are nearly known ones. Such a key is ignored, which would otherwise go unseen."""

from __future__ import annotations

import difflib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..language import amount, tr

LIKENESS = 0.74  # one slip in four letters
MOST_KEYS = 200  # different unknown keys that are looked at in one part


def records_of(document: Any, part: str) -> list[dict[str, Any]]:
    """The object, or the objects of the list, at a path such as "vans.types". What is malformed is passed over."""
    for key in filter(None, part.split(".")):
        document = document.get(key) if isinstance(document, dict) else None
    return [record for record in (document if isinstance(document, list) else [document]) if isinstance(record, dict)]


def likely_typos(document: Any, known: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """A warning for each such key. `known` gives the keys of each part of the document, and under "" its own."""
    if not isinstance(document, dict):
        return
    for part, keys in known.items():
        records = records_of(document, part)
        unknown = Counter(key for record in records for key in record if key not in keys)
        for key, _ in unknown.most_common(MOST_KEYS):
            for meant in difflib.get_close_matches(key[:60].strip().casefold(), keys, 1, LIKENESS):
                if count := sum(key in record and meant not in record for record in records):
                    yield tr(
                        "The key “{key}” is not known, and was ignored (times: {count}). Did you mean “{meant}”?",
                        key=f"{part}.{key[:60]}" if part else key[:60],
                        count=amount(count),
                        meant=meant,
                    )
