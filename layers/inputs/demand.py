"""Each village's delivery and pickup: as given, or estimated, which the result must then say."""

from __future__ import annotations

from ...solver import Pickup
from ...solver.language import tr
from ..parsing.cells import is_empty
from .options import Values
from .quantities import amounts
from .sheet import Sheet


def demands(sheet: Sheet, values: Values) -> tuple[list[float], list[Pickup]]:
    """A rate for each inhabitant or household fills only what no field gives."""
    for key in ("DELIVERY", "PICKUP_LOW", "PICKUP_LIKELY", "PICKUP_HIGH"):
        if key in sheet.mapping and sheet.mapping[key] not in sheet.names:
            label, formula = sheet.columns[key].label, sheet.mapping[key]
            sheet.note(tr("“{column}” was estimated as {formula}.", column=label, formula=formula))
    rates = values["DELIVERY_RATE"], values["PICKUP_RATE"]
    if sheet.rows and any(rates) and "POPULATION" not in sheet.columns:
        sheet.fault(
            tr("a rate per head is set, but no field holds people or households. Choose one, or clear the rate.")
        )
    elif sheet.rows and "DELIVERY" not in sheet.columns and not rates[0]:
        _ask_for_delivery(sheet)
    elif not rates[0] and _is_all_empty(sheet, "DELIVERY"):
        sheet.fault(
            tr("“{field}” is empty in every row. Fill it in, or choose another field.", field=sheet.mapping["DELIVERY"])
        )
    heads: list[float | None] = amounts(sheet, "POPULATION", "0") if any(rates) else [None] * len(sheet.rows)
    given = amounts(sheet, "DELIVERY", tr("the estimate") if rates[0] else "0")
    deliveries = [kg or 0.0 for kg in _estimated(sheet, tr("Delivery"), given, heads, rates[0])]
    return deliveries, _pickups(sheet, heads, rates[1], values["PICKUP_SPREAD"])


def _is_all_empty(sheet: Sheet, key: str) -> bool:
    return bool(sheet.rows) and all(key in row.cells and is_empty(row.cells[key]) for row in sheet.rows)


def _ask_for_delivery(sheet: Sheet) -> None:
    if "POPULATION" in sheet.columns:
        advice = tr(
            "no field holds the delivery. To estimate it from “{field}”, set “Delivery per head”, such as 0.05 kg.",
            field=sheet.mapping["POPULATION"],
        )
    else:
        advice = tr(
            'no field holds the delivery. Choose one, or enter kg or a formula such as "population" * 0.05. '
            "The fields are: {fields}.",
            fields=tr(", ").join(sheet.names) or "—",
        )
    sheet.fault(advice)


def _estimated(
    sheet: Sheet, what: str, given: list[float | None], heads: list[float | None], rate: float
) -> list[float | None]:
    if not rate or "POPULATION" not in sheet.columns or None not in given:
        return given
    sheet.note(
        tr(
            "{what} was estimated for {count} villages, as “{field}” × {rate} kg a day.",
            what=what,
            count=given.count(None),
            field=sheet.mapping["POPULATION"],
            rate=f"{rate:g}",
        )
    )
    return [round(rate * (count or 0), 6) if kg is None else kg for kg, count in zip(given, heads)]


def _pickups(sheet: Sheet, heads: list[float | None], rate: float, spread_pct: float) -> list[Pickup]:
    """A missing end of a triangle is its likely value and the spread; a missing likely value lies between the ends."""
    used = [key in sheet.columns for key in ("PICKUP_LOW", "PICKUP_LIKELY", "PICKUP_HIGH")]
    stand_in = tr("the likely pickup ± {pct} %", pct=f"{spread_pct:g}") if spread_pct else tr("the likely pickup")
    if not any(used) and not rate:
        sheet.note(tr("no field holds pickups, so there are none."))
    elif not (used[0] and used[2]):
        sheet.note(tr("no field holds the low or the high pickup; {used} was used.", used=stand_in))
    elif not used[1]:
        sheet.note(tr("no field holds the likely pickup, so the mean of low and high was used."))
    lows, highs = (amounts(sheet, key, stand_in) for key in ("PICKUP_LOW", "PICKUP_HIGH"))
    middles = amounts(
        sheet, "PICKUP_LIKELY", tr("the estimate") if rate else tr("the mean of low and high, or else 0,")
    )
    for index, triangle in enumerate(zip(lows, middles, highs)):
        if triangle[1] is None and (ends := [kg for kg in triangle if kg is not None]):
            middles[index] = sum(ends) / len(ends)
    pickups = []
    for low, middle, high in zip(lows, _estimated(sheet, tr("Pickup"), middles, heads, rate), highs):
        likely, spread = middle or 0.0, (middle or 0.0) * spread_pct / 100
        pickups.append(
            Pickup(likely - spread if low is None else low, likely, likely + spread if high is None else high)
        )
    return pickups
