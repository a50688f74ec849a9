"""Progress on a terminal."""

from __future__ import annotations

import sys
import time

from ..budget import Progress
from ..text.summary import describe_progress
from .console import say


class ProgressLine:
    """One line that rewrites itself, and is cleared at the end. A log gets only the notice of a first compile."""

    def __init__(self) -> None:
        self.width, self.shown_at, self.stage = 0, 0.0, ""

    def __enter__(self) -> ProgressLine:
        return self

    def __exit__(self, *_: object) -> None:
        if self.width:
            self._show("")

    def __call__(self, progress: Progress) -> None:
        if progress.stage == "compiling":
            say(describe_progress(progress), sys.stderr)
        elif sys.stderr.isatty() and (progress.stage != self.stage or time.monotonic() > self.shown_at + 0.2):
            self._show(f"{progress.share:4.0%}  {describe_progress(progress)}")
            self.shown_at, self.stage = time.monotonic(), progress.stage

    def _show(self, text: str) -> None:
        say(f"\r{text.ljust(self.width)}", sys.stderr, end="" if text else "\r")
        self.width = len(text)
