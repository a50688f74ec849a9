"""What planners call the keys of a problem."""

from __future__ import annotations

from ..language import bracketed
from ..model.keys import keys


def key_with_label(path: str) -> str:
    """A key as both the dock and a problem file name it."""
    return bracketed(next(key.full_label for key in keys() if key.path == path), path)
