"""Tells UTF-8 from GBK where a file does not say, or says wrongly."""

from __future__ import annotations

import codecs
from collections import Counter
from collections.abc import Iterable

UTF8, GBK = "UTF-8", "GB18030"
COMMON_SHARE = 0.85  # of Chinese text is in GB 2312; other code pages read as GBK give rarer characters


def encoding_of(texts: Iterable[tuple[bytes, bool]]) -> str | None:
    """Each text comes with whether its last letter may be cut in two. None for ASCII, and for anything else."""
    foreign = [(text, is_cut) for text, is_cut in texts if not text.isascii()]
    for encoding in (UTF8, GBK) if foreign else ():
        try:
            read = "".join(
                codecs.getincrementaldecoder(encoding)().decode(text, not is_cut) for text, is_cut in foreign
            )
        except UnicodeDecodeError:
            continue
        letters = "".join(letter for letter in read if not letter.isascii())
        if letters and (encoding == UTF8 or len(letters.encode("gb2312", "ignore")) >= 2 * COMMON_SHARE * len(letters)):
            return encoding
    return None


def decoded(data: bytes) -> tuple[str, bool]:
    """A whole file's text, and whether its encoding is certain."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace"), True
    if data.count(0) > len(data) / 8:
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be", "replace"), True
    data = data.removeprefix(codecs.BOM_UTF8)
    encoding = UTF8 if data.isascii() else encoding_of([(data, False)])
    # One damaged line must not garble the others.
    likeliest = encoding or _of_most_lines(data.splitlines()) or "cp1252"
    return data.decode(likeliest, "replace"), encoding is not None


def _of_most_lines(lines: list[bytes]) -> str | None:
    votes = Counter(encoding_of([(line, False)]) for line in lines if not line.isascii())
    return max((UTF8, GBK, None), key=votes.__getitem__)
