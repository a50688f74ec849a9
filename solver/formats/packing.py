"""Large arrays as text, for the worker's messages and for results. Nothing is pickled."""

from __future__ import annotations

import base64
import io
import math
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.problem import Matrix

STEPS = 10_000  # in a km or a minute, of a packed matrix
CLOSED = 2**32 - 1


def pack(arrays: Mapping[str, Any]) -> str:
    data = io.BytesIO()
    np.savez(data, **arrays)
    return base64.b64encode(zlib.compress(data.getbuffer(), 1)).decode()


def unpack(text: str) -> dict[str, Any]:
    try:
        return dict(np.load(io.BytesIO(zlib.decompress(base64.b64decode(text))), allow_pickle=False))
    except (ValueError, OSError, EOFError, zlib.error, zipfile.BadZipFile):
        raise InputError(tr("The stored road data are damaged. Make the plan again.")) from None


def rounded(matrix: Matrix) -> Matrix:
    """To what packing keeps."""
    return np.round(matrix * STEPS) / STEPS


def pack_matrix(matrix: Matrix) -> str:
    return pack({"steps": np.minimum(np.round(matrix * STEPS), CLOSED).astype(np.uint32)})


def unpack_matrix(text: str) -> Matrix:
    steps = unpack(text)["steps"]
    matrix = steps / STEPS
    matrix[steps == CLOSED] = math.inf
    return matrix
