"""Checksums beside Numba's cached files. Numba runs whatever such a file holds, so damage would kill the process."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def drop_damaged(folder: Path, function: str) -> None:
    """Delete each cached file of that function which lacks its checksum or differs from it."""
    for file in _files(folder, function):
        if not _is_whole(file):
            file.unlink(missing_ok=True)


def write_checksums(folder: Path, function: str) -> None:
    """Note the function's cached files as they are now. One that cannot be noted is only compiled again."""
    for file in _files(folder, function):
        if not _is_whole(file):
            with suppress(OSError):
                _note_of(file).write_bytes(_checksum(file))


def _files(folder: Path, function: str) -> Iterator[Path]:
    return folder.glob(f"*/*.{function}-*.nb[ci]")


def _note_of(file: Path) -> Path:
    return file.with_name(f"{file.name}.crc")


def _checksum(file: Path) -> bytes:
    return b"%08x" % zlib.crc32(file.read_bytes())


def _is_whole(file: Path) -> bool:
    try:
        return _note_of(file).read_bytes() == _checksum(file)
    except OSError:
        return False
