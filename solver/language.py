"""Words for the planner: translation, the currency, punctuation, and numbers as they appear in messages.

Texts write money with ¥, and their Chinese with 元; `tr` puts the currency in use in their place. A placeholder called
`yearly…` holds `large_money`, which in Chinese counts in 万.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from .plurals import in_singular

YUAN = "¥"

_translate: Callable[[str], str] = str
_currency: ContextVar[str] = ContextVar("currency", default=YUAN)  # jobs in several currencies may run at once


def use_translator(translate: Callable[[str], str]) -> None:
    """Let the host translate messages; the solver itself knows no Qt."""
    global _translate
    _translate = translate


def use_currency(sign: str) -> None:
    """Write money with this sign or name from now on, in this thread or context. Nothing is converted."""
    _currency.set(YUAN if sign.strip() in ("", "元", "￥") else sign.strip())


def currency() -> str:
    return _currency.get()


@contextmanager
def in_currency(sign: str) -> Iterator[None]:
    before = currency()
    use_currency(sign)
    try:
        yield
    finally:
        use_currency(before)


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{names}`. Values are never read as templates.

    Where `text` has a yuan sign, the currency in use takes its place, and that of 元 in the translation.
    An English text that counts things becomes singular for a count of 1.
    """
    template = _translate(text)
    for name, value in values.items() if template == text else ():
        if isinstance(value, (int, float, str)) and value in (1, "1"):
            template = in_singular(template, name)
    if YUAN in text and (sign := currency()) != YUAN:
        literal, gap = sign.replace("{", "{{").replace("}", "}}"), " " if sign[-1].isalpha() else ""
        template = re.sub(
            r"[¥元](?P<number>(?=[{\d]))?", lambda at: literal + gap if at["number"] == "" else literal, template
        )
    return template.format(**values)


def is_chinese() -> bool:
    return tr("en").startswith("zh")


def sentences(texts: Iterable[str]) -> str:
    """One after the other. Chinese has no space between them."""
    return ("" if is_chinese() else " ").join(filter(None, texts))


def split_sentences(text: str) -> list[str]:
    """The opposite of `sentences`."""
    return re.split(r"(?<=\.) |(?<=。)(?=.)", text)


def labelled(label: str, text: object) -> str:
    return tr("{label}: {text}", label=label, text=text)


def bracketed(text: str, aside: object) -> str:
    return tr("{text} ({aside})", text=text, aside=aside)


def amount(value: float) -> str:
    """4300.0 as "4,300" and 12.25 as "12.25"."""
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def at_least(value: float) -> str:
    """Like `amount` but rounded up, so that a suggested limit is really enough."""
    return amount(math.ceil(value * 100 - 1e-7) / 100 if math.isfinite(value) else value)


def listed(names: Iterable[str], most: int = 12) -> str:
    """The first few names, and how many more there are. A single one more is as soon named as counted."""
    every = list(names)
    if len(every) <= most + 1:
        return tr(", ").join(every)
    return tr("{names} and {count} more", names=tr(", ").join(every[:most]), count=len(every) - most)


def with_and(names: Sequence[str]) -> str:
    """Such as "rents, vehicles and carriers"."""
    *others, last = names
    return tr("{names} and {last}", names=tr(", ").join(others), last=last) if others else last
