"""The options' values in the solver's terms."""

from __future__ import annotations

from dataclasses import replace

from ...solver import Fleet, InputError, Settings
from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.solving import METHODS
from ..parsing.cells import clock_minutes
from .options import FLEETS, Values, options


def alpha_of(safety: float) -> float:
    """Cr{load ≤ capacity} ≥ 1 − α/2, so a safety of 75 % is α = 0.5."""
    return round(2 - safety / 50, 10)


def fleet_of(values: Values, group: str) -> Fleet:
    given = {o.key.removeprefix(f"{group}_").lower(): values[o.key] for o in options() if o.group == group}
    return replace(FLEETS[group], **{**given, **{key: given[key] or None for key in ("capacity", "range", "shift")}})


def settings_of(values: Values) -> Settings:
    same = ("early_penalty", "late_penalty", "handover", "handling", "split_trucks", "detour", "correlation")
    given = {name: values[name.upper()] for name in same}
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
