"""Types as they are typed into the dock and kept in a project: text by key, in the solver's units."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ....solver import VehicleType
from ...parsing.cells import clock_text
from ...parsing.files.table import Table
from ...parsing.units import PARCELS
from ..sheets.column_units import PARCEL
from ..sheets.sheet import Sheet
from ..sheets.sources import Source
from .type_columns import KEYS

TypedRows = Sequence[Mapping[str, str]]
NO_LIMIT = "no limit"


def typed_source(rows: TypedRows) -> Source:
    header = ["id", *KEYS]
    names = ["capacity (kg)" if key == "capacity" else key for key in header]  # as the dock's heading says
    return Source.of_table(Table(names, {n: [row.get(key, "") for key in header] for n, row in enumerate(rows, 1)}))


def typed_row(kind: VehicleType, sheet: Sheet, start: float) -> dict[str, str]:
    """A type that was read from a sheet. `start` is the minute of the day at which the trucks leave."""
    cells = {"id": kind.id}
    for key, value in kind.own_values.items():
        if value is None or isinstance(value, str):
            cells[key] = value or NO_LIMIT
        elif key == "returns":
            cells[key] = "yes" if value else "no"
        elif key == "back_by":
            cells[key] = clock_text(start + value)
        elif key == "volume" and sheet.measures["volume"] <= PARCELS.keys():
            cells[key] = f"{value / sheet.parcel_m3:.10g} {PARCEL}"  # their m³ may be only a scale
        else:
            cells[key] = f"{value:.10g}"
    return cells
