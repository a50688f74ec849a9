"""Has a job done for QGIS: by a worker process or, where none can be started, on the caller's thread.

If the worker dies without an answer, another Python loads the libraries one by one to see which ends it. The job then
runs again without that library or, if it is NumPy or SciPy, the planner is offered the installer.
"""

from __future__ import annotations

from ..solver import Progress
from ..solver.formats.documents import Json
from ..solver.language import currency
from ..solver.libraries import UNSAFE_IN_QGIS, do_without
from . import translation
from .feedback import Host
from .profile import worker_python
from .worker_process import ask_worker, result_of


def run_worker(job: Json, host: Host) -> Json:
    """The job's result; see `solver.jobs`."""
    python = worker_python()
    answer = ask_worker(job | {"words": translation.words(), "currency": currency()}, host, python) if python else None
    return result_of(answer or _in_this_thread(job, host))


def _in_this_thread(job: Json, host: Host) -> Json:
    from ..solver.worker.jobs import run_job

    def report(progress: Progress) -> None:
        host.check_cancel()
        host.report(progress)

    do_without(*UNSAFE_IN_QGIS)
    answer = run_job(job, report, lambda: host.stopped() or host.cancelled())
    host.check_cancel()
    return answer
