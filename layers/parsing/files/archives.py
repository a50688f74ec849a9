"""Unpacks a zip under names that every system can open. Chinese Windows writes them in GBK, and does not say so."""

from __future__ import annotations

import hashlib
import re
import shutil
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from qgis.core import QgsProcessingUtils

from ....solver import InputError
from ....solver.language import tr
from .encodings import GBK, encoding_of

MOST_BYTES = 4 * 2**30
NAMES_ARE_UTF8 = 0x800


def unpacked(path: Path) -> dict[str, Path]:
    """Where each member now is, by its true name. A geodatabase is one member. QGIS deletes them when it closes."""
    stamp = repr((str(path), path.stat().st_mtime_ns, path.stat().st_size))
    folder = Path(QgsProcessingUtils.tempFolder()) / hashlib.sha256(stamp.encode()).hexdigest()[:16]
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_BYTES:
                raise OSError(tr("it is too large"))
            return _unpack(archive, folder)
    except (OSError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise InputError(
            tr("{path} cannot be unpacked ({why}). Unpack it yourself, and choose its file.", path=path, why=error)
        ) from None


def _unpack(archive: zipfile.ZipFile, folder: Path) -> dict[str, Path]:
    members, stems = {}, dict[str, int]()
    for entry in archive.infolist():
        name = PurePosixPath(_true_name(entry).replace("\\", "/"))
        if entry.is_dir() or "__MACOSX" in name.parts or name.name.startswith((".", "~$")):
            continue
        member = name.parent if name.parent.suffix.lower() == ".gdb" else name
        number = stems.setdefault(str(member).removesuffix(member.suffix).casefold(), len(stems))  # keeps sidecars
        target = members[str(member)] = folder / f"{number}{_harmless(member.suffix)}"
        target = target if member == name else target / _harmless(name.name)
        if not target.exists() or target.stat().st_size != entry.file_size:
            target.parent.mkdir(parents=True, exist_ok=True)
            with archive.open(entry) as packed, target.open("wb") as file:
                shutil.copyfileobj(packed, file)
    return members


def _harmless(name: str) -> str:
    return re.sub(r"[^a-z0-9.]", "_", name.lower())


def _true_name(entry: zipfile.ZipInfo) -> str:
    if entry.flag_bits & NAMES_ARE_UTF8:
        return entry.filename
    try:
        raw = entry.orig_filename.encode("cp437")
    except UnicodeEncodeError:
        return entry.filename
    return raw.decode(encoding_of([(raw, False)]) or GBK, "replace")
