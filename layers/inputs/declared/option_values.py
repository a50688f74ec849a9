"""The options' values in the solver's terms."""

from __future__ import annotations

from dataclasses import replace

from ....solver import Fleet, InputError, Settings
from ....solver.formats.documents import Json
from ....solver.language import tr
from ....solver.model.problem import WINDOW_RULES
from ....solver.model.weeks import usual_year
from ....solver.solving import METHODS
from ...parsing.cells import clock_minutes
from ...parsing.datums import BD09, GCJ02
from .options import BY_THE_PARCEL, FLEETS, TRAVEL_FACTORS, Values, options


def alpha_of(safety: float) -> float:
    """Cr{load ≤ capacity} ≥ 1 − α/2, so a safety of 75 % is α = 0.5."""
    return round(2 - safety / 50, 10)


def fleet_of(values: Values, group: str) -> Fleet:
    given = {o.key.removeprefix(f"{group}_").lower(): values[o.key] for o in options() if o.group == group}
    given |= _by_the_parcel(values, group)
    limits = {key: given[key] or None for key in ("capacity", "range", "shift", "count", "trips")}
    back_by = minutes_after_start(values, given["back_by"])
    if back_by is None and given["back_by"].strip():
        fleet = tr("Trucks") if group == "TRUCK" else tr("Vans")
        wrong = {"fleet": fleet, "text": given["back_by"], "wanted": wanted_as_back_by(values)}
        raise InputError(tr("{fleet}: “Back by” is “{text}”. It must be {wanted}.", **wrong))
    return replace(FLEETS[group], **{**given, **limits, "back_by": back_by})


def _by_the_parcel(values: Values, group: str) -> dict[str, float]:
    """What was entered for a parcel or in parcels, as it is for a kg or in kg."""
    kg, given = values["PARCEL_KG"], {name: values[f"{group}_{key}"] for name, key in BY_THE_PARCEL.items()}
    if any(given.values()) and not kg:
        raise InputError(tr("Prices or capacities are given by the parcel. Enter “Weight of a parcel” (PARCEL_KG)."))
    return {name: value * kg if name == "capacity" else value / kg for name, value in given.items() if value}


def datum_of(values: Values) -> str:
    """That of all three layers of places, or nothing if they are as they declare."""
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
    same = ("early_penalty", "late_penalty", "handover", "handling", "split_trucks", "detour", "correlation")
    given = {name: values[name.upper()] for name in same}
    given |= {"windows": WINDOW_RULES[values["WINDOWS"]], "radius": values["RADIUS"] or None}
    given |= {"days": values["DAYS"], "travel_factor": tuple(values[key] for key in TRAVEL_FACTORS)}
    if sorted(given["travel_factor"]) != list(given["travel_factor"]):
        factors = " / ".join(f"{factor:g}" for factor in given["travel_factor"])
        raise InputError(
            tr("The travel factors are {factors}. Put them in the order low, likely, high.", factors=factors)
        )
    return Settings(alpha=alpha_of(values["SAFETY"]), max_stations=values["MAX_STATIONS"] or None, **given)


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
