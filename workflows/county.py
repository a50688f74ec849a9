"""What the inputs say of the county so far. The dock asks after every change, so faults are returned, not raised."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from ..layers.inputs.declared.columns import CDC, ESTIMATE, PLACES, TDS, VSP
from ..layers.inputs.declared.findings import FAULT, Finding
from ..layers.inputs.declared.options import READING, defaults, options
from ..layers.inputs.holdings import roles_in
from ..layers.inputs.places.empty_rows import centres_among
from ..layers.inputs.reader import Inputs, Reading, read_inputs
from ..layers.inputs.sheets.sheet import ADDED, FROM_LAYER, SUGGESTED, Row, Sheet
from ..layers.parsing.units import BY_PARCEL, KG, PARCELS, counts_parcels
from ..layers.positions import Mark
from ..runtime.feedback import Host
from ..solver import InputError
from ..solver.language import use_currency

__all__ = ["ADDED", "FROM_LAYER", "SUGGESTED", "County", "Place", "roles_in", "survey_county"]


class Place(NamedTuple):
    """`origin` is `FROM_LAYER`, `SUGGESTED`, or `ADDED` for what was set on the map."""

    id: str
    name: str
    township: str
    lon: float
    lat: float
    origin: str = FROM_LAYER


@dataclass(frozen=True)
class County:
    """`needs` are the keys of the options without which this data cannot be planned, whether or not they are set."""

    villages: tuple[Place, ...] = ()
    logistics_centres: tuple[Place, ...] = ()  # rows of the villages' table that are no villages
    centres: tuple[Place, ...] = ()
    candidates: tuple[Place, ...] = ()
    unplaced: tuple[str, ...] = ()  # the names of the villages whose rows have no position
    unplaceable: tuple[str, ...] = ()  # those of them whose township gives none either
    findings: tuple[Finding, ...] = ()  # faults first
    delivery_kg: float | None = None  # a day
    needs: tuple[str, ...] = ()

    @property
    def marks(self) -> list[Mark]:
        """The villages, as they are compared with a result's."""
        return [Mark(village.lon, village.lat, village.name) for village in self.villages]


def survey_county(inputs: Inputs, host: Host) -> County:
    """Roads are read only where candidates are suggested, since nothing else here depends on them."""
    if VSP not in inputs.sources:
        return County()
    use_currency(inputs.values["CURRENCY"])
    read = partial(read_inputs, check_cancel=host.check_cancel, skips_roads=TDS in inputs.sources)
    try:
        reading, faults = read(inputs), []
    except InputError as error:  # of a setting, which the places can be read without
        kept = {option.key: inputs.values[option.key] for option in options() if option.group in (READING, ESTIMATE)}
        reading = read(replace(inputs, values=defaults() | kept))
        faults = [Finding(FAULT, "", message) for message in error.messages]
    sheet, needs = reading.sheets[VSP], tuple(dict.fromkeys(_needs(reading, inputs)))
    is_weighed = "PARCEL_KG" not in needs or inputs.values["PARCEL_KG"]
    return County(
        villages=_places(sheet.rows),
        logistics_centres=_places(centres_among(sheet)),
        centres=_places(reading.sheets[CDC].rows),
        candidates=_places(reading.sheets[TDS].rows),
        unplaced=tuple(row.name or row.id for row in sheet.unplaced),
        unplaceable=tuple(row.name or row.id for row, point in sheet.unplaced.items() if point is None),
        findings=tuple(sorted(faults + reading.findings, key=lambda finding: finding.level != FAULT)),
        delivery_kg=(sum(village.delivery for village in reading.problem.villages) or None) if is_weighed else None,
        needs=needs,
    )


def _places(rows: Iterable[Row]) -> tuple[Place, ...]:
    return tuple(Place(row.id, row.name or row.id, row.township, *row.point, row.origin) for row in rows if row.point)


def _needs(reading: Reading, inputs: Inputs) -> Iterator[str]:
    villages = reading.sheets[VSP]
    if any(map(_counts_parcels, reading.sheets.values())):
        yield "PARCEL_KG"
    if "POPULATION" in villages.columns and "DELIVERY" not in villages.columns:
        yield from ("DELIVERY_RATE", "PICKUP_RATE")
    if villages.unplaced:
        yield "MISSING_POSITIONS"
    for sheet in reading.sheets.values():
        is_located = any(row.xy for row in sheet.rows) if sheet.role.key in PLACES else sheet.source.is_spatial
        rests_on_it = not sheet.crs.isValid() or (sheet.crs == inputs.crs and sheet.crs != sheet.source.crs)
        if is_located and rests_on_it:
            yield "CRS"


def _counts_parcels(sheet: Sheet) -> bool:
    """A field such as 快递量, which names no unit, counts parcels as soon as their weight is given."""
    return any(
        not measures.isdisjoint([*PARCELS, *BY_PARCEL])
        or (measures == {""} and sheet.columns[key].units is KG and bool(counts_parcels(sheet.mapping[key])))
        for key, measures in sheet.measures.items()
    )
