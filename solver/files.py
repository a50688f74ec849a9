"""Reading and writing files so that a failure is a message and costs nothing that was there."""

from __future__ import annotations

import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError, PlanningError
from .language import tr


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(tr("Cannot read {path}: {reason}.", path=path, reason=error.strerror)) from None


def _beside(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex[:12]}.part{path.suffix}")


def _cannot_write(path: Path, reason: object) -> str:
    return tr(
        "Cannot write {path}: {reason}. Close it in other programs, free some disk space, or choose another place.",
        path=path,
        reason=reason,
    )


def check_writable(path: Path) -> None:
    """Find out before a long search, not after it, that its result has nowhere to go."""
    try:
        if path.is_dir():
            raise InputError(tr("{path} is a folder. Give the name of a file.", path=path))
        if path.exists():
            path.open("ab").close()
        if path.is_file() or not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            probe = _beside(path)
            probe.touch()
            probe.unlink()
    except OSError as error:
        raise InputError(_cannot_write(path, error.strerror)) from None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write to, which takes the place of `path` only once it is whole."""
    if path.exists() and not path.is_file():  # a device or a pipe must be written to, never replaced
        target = draft = path
    else:
        target = path.resolve()
        draft = _beside(target)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        if draft != target:
            if target.exists():
                target.open("ab").close()  # a rename would pass over a file that is read-only
            draft.replace(target)
    except OSError as error:
        raise PlanningError(_cannot_write(path, error.strerror or error)) from None
    finally:
        if draft != target:
            with suppress(OSError):
                draft.unlink()


@contextmanager
def replacing_several(folder: Path) -> Iterator[Path]:
    """An empty folder to write to. Its files then move into `folder`: all of them, or none."""
    work = _beside(folder / "files")
    drafts, old, moves, path = work / "new", work / "old", [], folder
    try:
        for each in (drafts, old):
            each.mkdir(parents=True)
        yield drafts
        for draft in sorted(drafts.iterdir()):
            path = folder / draft.name
            if path.exists():
                path.open("ab").close()
                moves.append((path.replace(old / path.name), path))
            moves.append((draft.replace(path), draft))
    except OSError as error:
        for moved, origin in reversed(moves):
            moved.replace(origin)
        shutil.rmtree(work, ignore_errors=True)  # not if putting back has failed: the old files are in it
        raise PlanningError(_cannot_write(path, error.strerror or error)) from None
    except BaseException:
        shutil.rmtree(work, ignore_errors=True)
        raise
    shutil.rmtree(work, ignore_errors=True)
