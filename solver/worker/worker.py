"""The solver as a child process of QGIS.

The parent writes a job as one line of JSON, and later perhaps a line that means "stop". The worker
answers with lines of JSON: any number of {"progress"}, then the answer of `run_job`. When its
input closes, as it does however the parent ends, the worker exits at once.
"""

from __future__ import annotations

import json
import os
import threading
import time
import traceback
from dataclasses import asdict
from typing import TextIO

from ..budget import Progress
from ..formats.documents import Json
from ..language import tr, use_currency, use_translator
from .jobs import run_job

REPORT_EVERY = 0.1  # seconds


class _Parent:
    def __init__(self) -> None:
        # The pipes move to descriptors of their own. Then no library's print can garble an answer, and
        # on Windows no DLL hangs at load by probing a standard input that a thread is waiting on.
        self._orders: TextIO = os.fdopen(os.dup(0), encoding="utf-8")
        self._answers: TextIO = os.fdopen(os.dup(1), "w", encoding="utf-8")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self.stop = threading.Event()
        self._told, self._told_at = Progress(""), 0.0

    def take_job(self) -> Json:
        job = json.loads(self._orders.readline())
        threading.Thread(target=self._listen, daemon=True).start()
        return job

    def _listen(self) -> None:
        for _ in self._orders:
            self.stop.set()
        os._exit(1)

    def send(self, **answer: object) -> None:
        self._answers.write(json.dumps(answer) + "\n")
        self._answers.flush()

    def report(self, progress: Progress) -> None:
        news = progress.stage != self._told.stage or (progress.best_cost is None) != (self._told.best_cost is None)
        if news or time.monotonic() > self._told_at + REPORT_EVERY:
            self._told, self._told_at = progress, time.monotonic()
            self.send(progress=asdict(progress))


def main() -> None:
    parent = _Parent()
    job = parent.take_job()
    words = job.get("words", {})
    use_translator(lambda text: words.get(text, text))
    use_currency(job.get("currency", ""))
    try:
        answer = run_job(job, parent.report, parent.stop.is_set)
    except Exception:
        answer = {"error": [tr("This is a fault in the plugin. Please report it:"), traceback.format_exc()]}
    parent.send(**answer)
