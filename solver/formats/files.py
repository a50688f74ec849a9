"""Reading and writing files so that a failure is a message and costs nothing that was there."""

from __future__ import annotations

import errno
import os
import re
import shutil
import tempfile
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, WriteError
from ..language import amount, tr

MB = 1_000_000
PROBE_BYTES = 64_000  # enough to need blocks of its own on any disk
PATIENCE = 2.0  # seconds for which a virus scanner or an indexer may hold a file
# Windows takes some of these without complaint, and writes to a device, a hidden stream or another name.
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*\x00-\x1f]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)\.', re.IGNORECASE)


def read_bytes(path: Path, most: int | None = None) -> bytes:
    """A file of more than `most` bytes is refused, by its size alone where that is known."""
    try:
        if most is None:
            return path.read_bytes()
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            if size <= most and len(data := file.read(size or most + 1)) <= most:
                return data
    except OSError as error:
        raise InputError(tr("Cannot read {path}: {reason}.", path=path, reason=error.strerror)) from None
    raise InputError(
        tr("{path} is larger than the limit of {most} MB. Plan the area in parts.", path=path, most=amount(most / MB))
    )


def _beside(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex[:12]}.part{path.suffix[:12]}")


def _cannot_write(path: Path, reason: object) -> str:
    return tr(
        "Cannot write {path}: {reason}. Close it in other programs, free some disk space, or choose another place.",
        path=path,
        reason=reason,
    )


def _try_writing(path: Path, size: int) -> None:
    """Create a new file of that size, and remove it again."""
    path.parent.mkdir(parents=True, exist_ok=True)
    file = path.open("xb")
    try:
        with file:
            file.write(bytes(size))
    finally:
        with suppress(OSError):
            path.unlink()


def accepts_files(folder: Path) -> bool:
    """`tempfile` cannot tell: on Windows it tries name after name for ever in a folder that may not be written."""
    try:
        _try_writing(_beside(folder / "file"), 1)
    except OSError:
        return False
    return True


def check_writable(path: Path, size: int = 0) -> None:
    """Find out before a long search, not after it, that a result of about `size` bytes has nowhere to go."""
    if os.name == "nt" and any(map(_NOT_ON_WINDOWS.search, Path(os.path.normpath(path.absolute())).parts[1:])):
        raise InputError(tr("Windows does not allow the name {path}. Choose one of letters and digits.", path=path))
    try:
        if path.is_dir():
            raise InputError(tr("{path} is a folder. Give the name of a file.", path=path))
        if path.exists():
            path.open("ab").close()
            if not path.is_file():
                return
            if os.name == "nt":  # there, a file that another program is reading cannot be replaced
                replace_patiently(path, path)
        else:
            _try_writing(path.resolve(), 0)
        _try_writing(_beside(path.resolve()), min(size, PROBE_BYTES) or 1)
        if (room := shutil.disk_usage(path.resolve().parent)).total > 0 and room.free < size:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    except (OSError, ValueError) as error:
        raise InputError(_cannot_write(path, getattr(error, "strerror", None) or error)) from None


def replace_patiently(source: Path, target: Path, seconds: float = PATIENCE) -> Path:
    """Rename, and try again for a while if another program holds either file."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            return source.replace(target)
        except PermissionError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


class Saved(NamedTuple):
    """`trouble` is empty if `path` is the one that was asked for. Otherwise it says why not, and where the file is."""

    path: Path
    trouble: str = ""


def save_somewhere(path: Path, write: Callable[[Path], None], spare_folders: Iterable[Path] = ()) -> Saved:
    """Write to `path` or, so that a finished search is not lost, under a new name in the first folder that works."""
    try:
        write(path)
    except WriteError as error:
        stem = f"{re.sub(r'[^-_0-9A-Za-z]', '', path.stem)[:40] or 'plan'}_{time.strftime('%Y%m%d_%H%M%S')}"
        for folder in _spare_folders(path, spare_folders):
            other = folder / f"{stem}_{uuid.uuid4().hex[:4]}{path.suffix}"
            with suppress(WriteError):
                write(other)
                return Saved(other, f"{error} " + tr("Nothing is lost: it was saved as {path} instead.", path=other))
        raise
    return Saved(path)


def _spare_folders(path: Path, preferred: Iterable[Path]) -> Iterator[Path]:
    if os.path.isfile(path) or not os.path.lexists(path):  # noqa: PTH113 - never raises
        yield path.absolute().parent
    yield from preferred
    for folder in (Path.home, tempfile.gettempdir):
        with suppress(OSError, RuntimeError):
            yield Path(folder())


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write to, which takes the place of `path` only once it is whole."""
    if os.path.exists(path) and not path.is_file():  # noqa: PTH110 - never raises
        target = draft = path  # a device or a pipe must be written to, never replaced
    else:
        target = Path(os.path.realpath(path))
        draft = _beside(target)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        if draft != target:
            if target.exists():
                target.open("ab").close()  # a rename would pass over a file that is read-only
            replace_patiently(draft, target)
    except OSError as error:
        raise WriteError(_cannot_write(path, error.strerror or error)) from None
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
                moves.append((replace_patiently(path, old / path.name), path))
            moves.append((replace_patiently(draft, path), draft))
    except OSError as error:
        for moved, origin in reversed(moves):
            moved.replace(origin)
        shutil.rmtree(work, ignore_errors=True)  # not if putting back has failed: the old files are in it
        raise WriteError(_cannot_write(path, error.strerror or error)) from None
    except BaseException:
        shutil.rmtree(work, ignore_errors=True)
        raise
    shutil.rmtree(work, ignore_errors=True)
