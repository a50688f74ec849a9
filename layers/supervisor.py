"""Starts the worker process, relays its progress, and sees to it that it never outlives the run."""

from __future__ import annotations

import json
import queue
import subprocess  # nosec B404
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from ..solver import NoPlanError, PlanningError, Progress
from ..solver.documents import Json
from ..solver.language import tr
from ..solver.libraries import stay_inside_qgis
from . import translation
from .host import Host
from .interpreter import Python, worker_python

SCRIPT = Path(__file__).parents[1] / "solver" / "start_worker.py"
POLL = 0.05  # seconds
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class MissingPackageError(PlanningError):
    """The solver lacks a package that the installer would bring."""


def run_worker(job: Json, host: Host, python: Python | None = None) -> Json:
    """The job's result; see `solver.jobs`. Where no Python can be started, the job runs on this thread, slowly."""
    python = python or worker_python()
    answer = _in_child(job | {"words": translation.words()}, host, python) if python else None
    answer = answer or _in_this_thread(job, host)
    if "missing" in answer:
        raise MissingPackageError(
            tr(
                "The Python package {name} is missing. In the dock, under Method, press “Install solver packages”.",
                name=answer["missing"],
            )
        )
    if "error" in answer:
        raise PlanningError(answer["error"])
    return answer["result"]


def _in_this_thread(job: Json, host: Host) -> Json:
    from ..solver.jobs import run_job

    def report(progress: Progress) -> None:
        host.check_cancel()
        host.report(progress)

    stay_inside_qgis()
    answer = run_job(job, report, lambda: host.stopped() or host.cancelled())
    host.check_cancel()
    return answer


def _in_child(job: Json, host: Host, python: Python) -> Json | None:
    """None if the system will not start the program, as where a policy allows only listed ones."""
    with tempfile.TemporaryFile() as log:
        try:
            process = subprocess.Popen(  # noqa: S603  # nosec B603
                [python.path, str(SCRIPT)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env=python.environment,
                creationflags=NO_WINDOW,
            )
        except OSError:
            return None
        answers: queue.Queue[Json | None] = queue.Queue()
        relay = threading.Thread(target=_relay, args=(process, job, answers), daemon=True)
        relay.start()
        try:
            result = _follow(process, answers, host)
        finally:
            process.kill()
            with suppress(OSError):  # closing also ends a worker behind a launcher, which is all that was killed
                _input_of(process).close()
            process.wait()
        if result is None:
            raise PlanningError(_post_mortem(process.returncode, python.path, log))
        return result


def _input_of(process: Any) -> IO[bytes]:
    return process.stdin


def _relay(process: Any, job: Json, answers: queue.Queue[Json | None]) -> None:
    """Pipes block, so a thread of its own feeds and reads them. None marks the end of the worker's output."""
    with suppress(OSError, ValueError):
        process.stdin.write(json.dumps(job).encode() + b"\n")
        process.stdin.flush()
    with process.stdout:
        for line in process.stdout:
            with suppress(ValueError):  # start-up scripts of a Python installation may print, too
                if isinstance(answer := json.loads(line), dict):
                    answers.put(answer)
    answers.put(None)


def _follow(process: Any, answers: queue.Queue[Json | None], host: Host) -> Json | None:
    has_plan = told_to_stop = False
    while True:
        host.check_cancel()
        if host.stopped() and not told_to_stop and answers.empty():
            if not has_plan:
                raise NoPlanError(tr("The search was stopped before it had found a valid plan."))
            told_to_stop = True
            with suppress(OSError):
                process.stdin.write(b"stop\n")
                process.stdin.flush()
        try:
            answer = answers.get(timeout=POLL)
        except queue.Empty:
            continue
        if answer is None:
            with suppress(subprocess.TimeoutExpired):  # so that the exit code is its own
                process.wait(0.5)
            return None
        if answer.keys() & {"result", "error", "missing"}:
            return answer
        if "progress" in answer:
            progress = Progress(**answer["progress"])
            has_plan = progress.best_cost is not None
            host.report(progress)


def _post_mortem(code: int, python: str, log: IO[bytes]) -> list[str]:
    log.seek(0)
    last_words = log.read().decode(errors="replace").strip().splitlines()[-12:]
    verdict = tr(
        "The solver ended unexpectedly (exit code {code}, {python}). Your project is unchanged. "
        "It may have run out of memory, or been ended by another program.",
        code=code,
        python=python,
    )
    return [verdict, *last_words]
