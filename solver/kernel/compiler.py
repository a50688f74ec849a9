"""Compiles the kernel's entries with Numba, and keeps the machine code on disk where it can."""

from __future__ import annotations

import gc
import hashlib
import os
import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import errors, event
from numba.extending import register_jitable

from ..formats.files import accepts_files
from . import pointers  # noqa: F401 - it registers its types with Numba
from .checksums import drop_damaged, write_checksums
from .linking import CalleePipeline, EntryPipeline

# The kernel never allocates. That lets it run without Numba's reference counting, whose atomic
# updates on every call would cost more than the search itself.
OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy", "fastmath": {"nnan", "ninf", "nsz"}}

Function = Callable[..., Any]

_lock = threading.Lock()


def compiled(function: Function, arguments: tuple[Any, ...], callees: list[tuple[Function, bool]]) -> Function:
    """The machine code of `function` for such arguments. `callees` are made known to Numba, and taken off the list.

    A damaged cache is emptied and filled again. One that cannot be used, as on a full disk, is done without.
    """
    with _lock, _without_garbage_collection():
        while callees:
            callee, inline = callees.pop()
            register_jitable(**OPTIONS, forceinline=inline, pipeline_class=CalleePipeline)(callee)
        signature, folder = tuple(map(numba.typeof, arguments)), cache_folder()
        if folder is None:
            return _dispatcher(function, None)
        for _ in range(2):
            dispatcher = None
            try:
                drop_damaged(folder, function.__name__)
                dispatcher = _dispatcher(function, folder)
                dispatcher.compile(signature)
                write_checksums(folder, function.__name__)
            except errors.NumbaError:
                raise
            except Exception:  # unpickling fails in many ways
                shutil.rmtree(folder, ignore_errors=True)
            if dispatcher is not None and dispatcher.signatures:  # even if storing it has failed
                return dispatcher
        return _dispatcher(function, None)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The compiler keeps millions of objects, which the collector would walk again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _dispatcher(function: Function, folder: Path | None) -> Any:
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")  # read when a function is decorated; others' code is left as it was
    try:
        return numba.njit(**OPTIONS, nogil=True, pipeline_class=EntryPipeline, cache=folder is not None)(function)
    finally:
        numba.config.CACHE_DIR = users_folder


@cache
def cache_folder() -> Path | None:
    """A writable folder for this very source: Numba alone would miss a change to a function's callees."""
    digest = hashlib.sha256(f"{__name__} {Path(__file__).parent} {numba.__version__} {sys.version}".encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    homes = [os.environ.get(name) for name in ("NUMBA_CACHE_DIR", "LOCALAPPDATA", "XDG_CACHE_HOME")]
    for home in filter(None, [*homes, os.path.expanduser("~/.cache")]):  # noqa: PTH111 - never raises
        folder = Path(home, "rural-logistics", digest.hexdigest()[:16])
        # Numba tries its own subfolder with `tempfile`, which never gives up on Windows.
        if accepts_files(folder) and all(map(accepts_files, folder.glob("*"))):
            return folder
    return None


class _Announcer(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce = announce
        self._has_announced = False

    def on_start(self, _started: Any) -> None:
        if not self._has_announced:
            self._has_announced = True
            self._announce()

    def on_end(self, _ended: Any) -> None:
        """Only the start matters."""


def announcing(on_compile: Callable[[], None]) -> AbstractContextManager[Any]:
    """Within this, `on_compile` is called once if anything has to be compiled."""
    return event.install_listener("numba:compile", _Announcer(on_compile))
