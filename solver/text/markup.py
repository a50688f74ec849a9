"""Text that may go into XML or HTML."""

from __future__ import annotations

import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def fit_for_xml(text: str) -> str:
    """With a space for each character that XML 1.0 forbids, even in escaped form."""
    return _FORBIDDEN.sub(" ", text)
