"""What the planner is told of a column's unit: that it is unusable, was converted, or is in doubt."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from ....solver.language import listed, tr
from ...parsing.numbers import Numbers
from ...parsing.units import (
    BY_PARCEL,
    BY_WEIGHT,
    CAPITAL,
    KG,
    MONEY,
    PARCELS,
    PER_KG,
    PER_PARCEL,
    Unit,
    counts_parcels,
    is_title_dated,
    parse_name,
    working_days,
)
from ...parsing.vocabulary import plain, words
from ..declared.columns import Column
from ..declared.field_names import bare_rate, is_cut_short
from ..declared.findings import ASSUMED, DOUBTFUL, LIKELY_WRONG
from ..declared.freight_names import direction_of
from .column_units import PARCEL, describe_unit, takes_parcels, units_of
from .sheet import Sheet

_BY_KG = re.compile("kg|公斤|千克")


def describe_conversion(fields: Sequence[str], unit: str, times: str, label: str) -> str:
    values = {"unit": unit, "times": times, "to": label}
    if len(fields) == 1:
        return tr("“{field}” is in {unit}, and was multiplied by {times} to give “{to}”.", field=fields[0], **values)
    names = listed(f"“{name}”" for name in fields)
    return tr("{fields} are in {unit}, and were multiplied by {times} to give “{to}”.", fields=names, **values)


def report_unit(sheet: Sheet, column: Column, unit: Unit, numbers: Numbers, scales: Collection[float]) -> None:
    name, units = sheet.mapping[column.key], units_of(sheet, column)
    values = {"field": name, "to": column.label, "unit": sheet.units[column.key]}
    measures = {unit.measure, *(own.measure for own in numbers.units)}
    is_price = column.units is PER_KG or column.units is PER_PARCEL
    if unit.measure and unit.measure not in units:
        advice = tr("the unit of “{field}” is cut off or unknown. Choose it in Preview, or enter a formula.", **values)
        sheet.fault(advice)
    elif is_price and not sheet.measures[column.key].isdisjoint(BY_PARCEL) and not sheet.parcel_kg:
        sheet.fault(tr("“{field}” is a price by the parcel. Enter “Weight of a parcel” (PARCEL_KG).", **values))
    elif takes_parcels(column) and not measures.isdisjoint(PARCELS) and not sheet.parcel_kg:
        values["unit"] = describe_unit(column, Unit(PARCEL, next((u.days for u in numbers.units), None) or unit.days))
        sheet.fault(
            tr(
                "“{field}” is in {unit}, not in kg. Enter what a parcel weighs under “Weight of a parcel” (PARCEL_KG).",
                **values,
            )
        )
    elif (
        factor := units.get(unit.measure, 1) / working_days(unit.days or 1, sheet.days_a_year)
    ) != 1 or unit.measure in PARCELS:
        times = "–".join(dict.fromkeys(f"{factor * scale:.6g}" for scale in (min(scales), max(scales))))
        sheet.conversions[name] = values["unit"], times
        sheet.note(describe_conversion([name], values["unit"], times, column.label))
    if foreign := sorted(measures & set(words("foreign money"))):
        sheet.note(
            tr(
                "“{field}” is in {money}, and was not converted. All prices must be in one currency.",
                field=name,
                money=foreign[0],
            ),
            weight=LIKELY_WRONG,
        )
    if name in sheet.names and name not in sheet.source.choices.units:
        _note_doubts(sheet, column, unit, measures == {""})


def _note_doubts(sheet: Sheet, column: Column, unit: Unit, is_unitless: bool) -> None:
    name = sheet.mapping[column.key]
    # The doubt about the likely pickup stands for its ends too, or they would crowd out the other notes.
    is_an_end = column.key in ("PICKUP_LOW", "PICKUP_HIGH") and sheet.mapping.get("PICKUP_LIKELY") in sheet.names
    says_weight = any(word in plain(name) for word in words("counts parcels", "not"))
    if column.units is KG and is_unitless and not says_weight and (sheet.parcel_kg or counts_parcels(name)):
        sheet.note(
            tr("“{field}” names no unit, and was read as kg. If it counts parcels, say so in Preview.", field=name),
            weight=0.0 if is_an_end else DOUBTFUL,
        )
    if (
        column.units is PER_KG
        and sheet.measures[column.key] - BY_WEIGHT.keys() - BY_PARCEL.keys()
        and not _BY_KG.search(plain(name))
    ):
        text = tr("“{field}” was read as a price a kg. If it is by the parcel, say so in Preview.", field=name)
        sheet.note(text, weight=DOUBTFUL)
    if column.key == "DELIVERY" and bare_rate(name) and not any(map(direction_of, sheet.captions(name))):
        text = tr("“{field}” does not say which way the freight goes, and was taken as deliveries.", field=name)
        sheet.note(text, weight=ASSUMED)
    if column.units is CAPITAL and parse_name(name).unit.days:
        text = tr("“{field}” names a period, but was read as a sum that is spent once.", field=name)
        sheet.note(text, weight=DOUBTFUL)
    if is_unitless and is_cut_short(column.key, name):
        sheet.note(
            tr(
                "the name “{field}” is cut short, so it may have lost a unit. If so, choose that in Preview.",
                field=name,
            )
        )
    is_dated = parse_name(name).is_dated or is_title_dated(sheet.title)
    if is_dated and not unit.days and column.units in (KG, MONEY) and column.is_daily:
        sheet.note(
            tr(
                "“{field}” was read as a day's figure. If it is the total of a year or month, say so in Preview.",
                field=name,
            ),
            weight=DOUBTFUL,
        )
    is_merged = any(part.table and name in part.table.merged_down for part in sheet.source.parts)
    if is_merged and column.units in (KG, MONEY) and not column.is_timeless:
        sheet.note(tr("“{field}” has cells merged over several rows. Each row was given the whole value.", field=name))
