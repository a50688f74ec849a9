"""The options' values in the solver's terms."""

from __future__ import annotations

from typing import Any

from ....solver import Fleet, InputError, Settings
from ....solver.formats.documents import Json
from ....solver.language import labelled, tr
from ....solver.model.keys import SETTINGS, UNLIMITED, Key, Kind
from ....solver.model.weeks import usual_year
from ....solver.solving import METHODS
from ...parsing.cells import clock_minutes
from ...parsing.datums import BD09, GCJ02
from .options import BY_THE_PARCEL, FLEETS, TRAVEL_FACTORS, Values, options


def alpha_of(safety: float) -> float:
    """Cr{load ≤ capacity} ≥ 1 − α/2, so a safety of 75 % is α = 0.5."""
    return round(2 - safety / 50, 10)


def _key_values(values: Values, part: str) -> Json:
    """What the options say for the keys of one part of the problem."""
    found = {}
    for option in options():
        if (key := option.sets) and key.part == part:
            found[key.name] = _key_value(key, values[option.key], values)
    return found


def _key_value(key: Key, value: Any, values: Values) -> Any:
    if key.kind is Kind.CHOICE:
        return list(key.choices)[value]
    if key.kind is not Kind.CLOCK:
        return value or None if key.kind in UNLIMITED else value
    if (minutes := minutes_after_start(values, value)) is None and value.strip():
        wrong = {"setting": key.label, "text": value, "wanted": wanted_as_back_by(values)}
        text = tr("“{setting}” is “{text}”. It must be {wanted}.", **wrong)
        raise InputError(labelled(key.fleet, text) if key.fleet else text)
    return minutes


def fleet_of(values: Values, group: str) -> Fleet:
    return Fleet(**_key_values(values, FLEETS[group]) | _by_the_parcel(values, group))


def _by_the_parcel(values: Values, group: str) -> Json:
    """What was entered for a parcel or in parcels, as it is for a kg or in kg."""
    kg, given = values["PARCEL_KG"], {name: values[f"{group}_{key}"] for name, key in BY_THE_PARCEL.items()}
    if any(given.values()) and not kg:
        raise InputError(tr("Prices or capacities are given by the parcel. Enter “Weight of a parcel” (PARCEL_KG)."))
    return {name: value * kg if name == "capacity" else value / kg for name, value in given.items() if value}


def datum_of(values: Values) -> str:
    """The datum of all three layers of places, or nothing if they are as they declare."""
    return ("", GCJ02, BD09)[values["COORDINATES"]]


def year_of(values: Values) -> int:
    """The working days of a year."""
    return values["DAYS_A_YEAR"] or usual_year(values["DAYS"])


def minutes_after_start(values: Values, time: object) -> float | None:
    """How long after the trucks leave a time of the same day is. It is None for any other text or time."""
    minute = clock_minutes(time)
    return minute - start_of(values) if minute is not None and minute > start_of(values) else None


def wanted_as_back_by(values: Values) -> str:
    return tr("a time such as 18:00, after the trucks leave at {start}", start=values["START_TIME"])


def settings_of(values: Values) -> Settings:
    low, likely, high = (values[key] for key in TRAVEL_FACTORS)
    if not low <= likely <= high:
        factors = f"{low:g} / {likely:g} / {high:g}"
        raise InputError(
            tr("The travel factors are {factors}. Put them in the order low, likely, high.", factors=factors)
        )
    alpha = alpha_of(values["SAFETY"])
    return Settings(alpha=alpha, travel_factor=(low, likely, high), **_key_values(values, SETTINGS))


def start_of(values: Values) -> float:
    """The minute of the day at which the trucks leave."""
    start = clock_minutes(values["START_TIME"])
    if start is None:
        raise InputError(
            tr("Trucks leave at “{text}”, which is no time. Write it like 06:00.", text=values["START_TIME"])
        )
    return start


def search_of(values: Values) -> Json:
    """The arguments of `solve`."""
    insga2 = {name: values[name.upper()] for name in ("generations", "crossover", "mutation", "improve")}
    insga2 |= {"population": values["POPULATION_SIZE"], "clusters": values["CLUSTERS"] or None}
    return {
        "method": METHODS[values["METHOD"]],
        "insga2": insga2,
        "seconds": values["SECONDS"] or None,
        "iterations": values["ITERATIONS"] or None,
        "seed": values["SEED"],
        "threads": values["THREADS"] or None,
        "leave_out_unservable": values["LEAVE_OUT_UNSERVABLE"],
    }
