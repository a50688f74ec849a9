"""Finds the encoding of a file that does not say, or says wrongly."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from collections.abc import Iterable

UTF8, GBK = "UTF-8", "GB18030"
#: Those that can be chosen, by names that both Python and Qt know.
ENCODINGS = (UTF8, GBK, "Big5", "UTF-16", "Shift_JIS", "EUC-KR", "TIS-620", *(f"windows-125{n}" for n in "0123468"))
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


def decoded(data: bytes, chosen: str = "") -> tuple[str, str]:
    """A whole file's text and, if its encoding is only a guess, that guess."""
    if chosen:
        return data.decode(chosen, "replace").removeprefix("\ufeff"), ""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace"), ""
    if data.count(0) > len(data) / 8:
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be", "replace"), ""
    data = data.removeprefix(codecs.BOM_UTF8)
    if encoding := UTF8 if data.isascii() else encoding_of([(data, False)]):
        return data.decode(encoding, "replace"), ""
    # One damaged line must not garble the others.
    guess = _by_spelling(data) or _of_most_lines(data.splitlines()) or "windows-1252"
    return data.decode(guess, "replace"), guess


def _is_common_big5(word: str) -> bool:
    return all(0xA1 <= letter.encode("big5")[0] <= 0xC6 for letter in word if not letter.isascii())


def _is_russian(word: str) -> bool:
    return bool(re.fullmatch("[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+", word))


def _is_thai(word: str) -> bool:
    """Thai letters alone, in which each vowel or tone mark follows a consonant."""
    return bool(re.fullmatch("(?:[เ-ไ]?[ก-ฮ][ัิ-ฺ]?[็-์]?[ะาำ]{0,2}[ๆฯ]?)+", word))


def _by_spelling(data: bytes) -> str | None:
    """The code page in which nearly all of the file's words are spelled as its language would."""
    for encoding, is_word in (("windows-1251", _is_russian), ("TIS-620", _is_thai), ("Big5", _is_common_big5)):
        try:
            found = [word for word in re.findall(r"[^\s\d!-@\[-`{-~]+", data.decode(encoding)) if not word.isascii()]
        except UnicodeDecodeError:
            continue
        if sum(map(is_word, found)) >= 0.8 * len(found) > 0:
            return encoding
    return None


def _of_most_lines(lines: list[bytes]) -> str | None:
    votes = Counter(encoding_of([(line, False)]) for line in lines if not line.isascii())
    return max((UTF8, GBK, None), key=votes.__getitem__)
