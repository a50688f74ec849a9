"""A vehicle's figures as text: as they are kept, as the table shows them, and as the options hold them.

A cell is kept in the solver's unit, or as so many parcels. The table has a line for each key, and one more for each
key that may be given in parcels.
"""

from __future__ import annotations

from collections.abc import Mapping

from ...layers.inputs.declared.option_values import minutes_after_start, wanted_as_back_by
from ...layers.inputs.declared.options import Option, Values
from ...layers.inputs.sheets.column_units import PARCEL
from ...layers.inputs.vehicles.type_columns import KEYS, LIMITS
from ...layers.inputs.vehicles.typed import NO_LIMIT
from ...layers.parsing.cells import clock_minutes, clock_text
from ...layers.parsing.numbers import read_numbers
from ...layers.parsing.units import NO_UNITS, PARCELS
from ...layers.parsing.vocabulary import meanings, plain, words
from ...solver import InputError
from ...solver.formats.documents import Json
from ...solver.language import amount, tr

NAME, KIND = "id", "kind"
IN_PARCELS = {"capacity_parcels": "capacity", "volume_parcels": "volume"}  # each line with its key
IN_SIGHT = (NAME, KIND, "count", "capacity", "capacity_parcels", "fixed_cost", "cost_per_km", "speed", "range", "shift")
ON_REQUEST = (
    *("trips", "reload", "back_by", "cost_per_hour", "home"),
    *("volume", "volume_parcels", "returns", "investment", "life", "co2_per_km"),
)
LINES = (*IN_SIGHT, *ON_REQUEST)
HOUR = 60  # a shift is shown in hours


def option_key(role: str, line: str) -> str:
    return f"{role.removesuffix('TYPES')}{line.upper()}"


def is_no_limit(text: str) -> bool:
    return plain(text).replace(" ", "") in words("no limit")


def _parcels_in(text: str) -> float | None:
    numbers = read_numbers([text], PARCELS, elsewhere=".")
    return numbers.values[0] if numbers.units else None


def _number_in(key: str, text: str, factor: float = 1) -> float | None:
    return read_numbers([text], KEYS[key] or NO_UNITS, factor, ".").values[0]


def fleet_cells(role: str, values: Values) -> dict[str, str]:
    """What a fleet's options say."""
    cells = {}
    for key in (key for key in KEYS if option_key(role, key) in values):
        value = values[option_key(role, key)]
        if parcels := values.get(option_key(role, f"{key}_parcels")):
            cells[key] = f"{parcels:.10g} {PARCEL}"
        elif key == "returns":
            cells[key] = "yes" if value else "no"
        elif value:
            cells[key] = value if key == "back_by" else f"{value:.10g}"
        else:
            cells[key] = NO_LIMIT if key in LIMITS else "" if key == "co2_per_km" else "0"
    return cells


def option_values(role: str, cells: Mapping[str, str], declared: Mapping[str, Option]) -> Json | None:
    """The options' values for these cells, or None if they cannot hold one of them, such as a home."""
    values: Json = {}
    for key, text in cells.items():
        name = option_key(role, key)
        if name not in declared or (key, text) == ("count", "0"):  # as an option, 0 is no limit
            return None
        if key in IN_PARCELS.values():
            values[f"{name}_PARCELS"] = _parcels_in(text) or 0.0
        if values.get(f"{name}_PARCELS"):
            continue
        if key == "returns":
            values[name] = meanings("returns").get(plain(text)) != "no"
        elif key == "back_by":
            values[name] = "" if (minute := clock_minutes(text)) is None else clock_text(minute)
        elif (number := 0.0 if is_no_limit(text) or not text else _number_in(key, text)) is None:
            return None
        else:
            values[name] = number
    return values


def shown(line: str, text: str, parcel_kg: float) -> str:
    """A cell in the unit of its line. Text that is no number is shown as it is."""
    key = IN_PARCELS.get(line, line)
    if line in (NAME, "home", "back_by") or not text:
        return tr("no limit") if line != NAME and is_no_limit(text) else text
    if is_no_limit(text):
        return "" if line in IN_PARCELS else tr("no limit")
    if key == "returns":
        return {"yes": tr("yes"), "no": tr("no")}.get(meanings("returns").get(plain(text), ""), text)
    parcels, number = _parcels_in(text) if key in IN_PARCELS.values() else None, _number_in(key, text)
    kg = parcel_kg if key == "capacity" else 0.0
    if line in IN_PARCELS:
        return amount(parcels) if parcels else amount(int(number / kg + 1e-9)) if number and kg else ""
    if parcels:
        return amount(parcels * kg) if kg else ""
    if number is None:
        return text
    return f"{number:.4g}" if number < 1 and key != "shift" else amount(number / HOUR if key == "shift" else number)


def is_derived(line: str, text: str) -> bool:
    """Whether a line shows in kg what was given in parcels, or the other way round."""
    return line in (*IN_PARCELS, *IN_PARCELS.values()) and bool(_parcels_in(text)) != (line in IN_PARCELS)


def entered(line: str, text: str, option: Option | None, values: Values) -> str:
    """The cell for what was typed into a line. Raises `InputError` with what it must be instead."""
    key = IN_PARCELS.get(line, line)
    if not text or option is None or key == "returns":
        return text
    if key in LIMITS and is_no_limit(text):
        return NO_LIMIT
    if key == "back_by":
        if minutes_after_start(values, text) is None:
            raise InputError(wanted_as_back_by(values))
        return clock_text(clock_minutes(text) or 0)
    parcels = _parcels_in(text) if key in IN_PARCELS.values() else None
    number = parcels or _number_in(key, text, HOUR if key == "shift" else 1)
    least, most = (0, 24 * HOUR) if key == "shift" else (option.least, option.most)
    if number is None or not least <= number <= most:
        if key == "shift":
            raise InputError(tr("at most 24 hours"))
        bounds = tr("a number from {least} to {most}", least=amount(least), most=amount(most))
        raise InputError(bounds if least or number else tr("a number, 0 or more"))
    if isinstance(option.default, int) and not float(number).is_integer():
        raise InputError(tr("a whole number"))
    if number == 0 and key in LIMITS and key != "count":
        return NO_LIMIT
    return f"{number:.10g} {PARCEL}" if parcels or line in IN_PARCELS else f"{number:.10g}"
