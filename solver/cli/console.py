"""Printing to a terminal or a pipe, whatever its code page."""

from __future__ import annotations

import codecs
import errno
import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..errors import InputWarning

# For the signs in this program's own messages, best first. GBK has only the full-width yuan sign.
STAND_INS = {"¥": ("￥", "CNY "), "“": ('"',), "”": ('"',), "…": ("...",), "×": ("x",), "−": ("-",), "–": ("-",)}


def say(text: object, stream: TextIO | None, end: str = "\n") -> None:
    """Print at once. If the pipe's reader has gone, as `head` does, the command goes on and still writes its files."""
    if stream is None:
        return
    try:
        print(text, end=end, file=stream, flush=True)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives either
            raise
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, stream.fileno())  # Python flushes the stream again when it ends
        os.close(nowhere)


def print_any_letter() -> None:
    """Letters that the code page lacks get a stand-in or, as in a village's name, an escape."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            name = f"rural_logistics_{stream.encoding}"
            codecs.register_error(name, _StandIns(stream.encoding))
            stream.reconfigure(errors=name)


class _StandIns:
    def __init__(self, encoding: str) -> None:
        self.encoding = encoding

    def __call__(self, error: Any) -> tuple[bytes | str, int]:
        if isinstance(error, UnicodeDecodeError):  # a program that captures the output reads the stream back
            return codecs.backslashreplace_errors(error)
        letter = error.object[error.start]
        encoded = (text.encode(self.encoding, "ignore") for text in STAND_INS.get(letter, ()))
        return next(filter(None, encoded), letter.encode("ascii", "backslashreplace")), error.start + 1


@contextmanager
def printing_input_warnings() -> Iterator[None]:
    """Warnings about the input are printed as they come, as plain sentences."""
    with warnings.catch_warnings():
        usual = warnings.showwarning

        def show(message: Any, category: type[Warning], *where: Any, **more: Any) -> None:
            if issubclass(category, InputWarning):
                say(message, sys.stderr)
            else:
                usual(message, category, *where, **more)

        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = show
        yield
