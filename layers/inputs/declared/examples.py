"""Which settings of a run are still examples, and not the planner's own figures."""

from __future__ import annotations

from collections.abc import Collection

from ....solver import Problem
from ....solver.language import bracketed, listed, tr
from ...results.basis import Basis
from .options import BY_THE_PARCEL, FLEETS, Values, new_project_values, options

VEHICLE_FIGURES = ("capacity", "range", "shift", "speed", "fixed_cost", "cost_per_km")
PRICES = ("income", "subsidy")
OTHER_FIGURES = ("STAY", "DETOUR", "HANDOVER", "HANDLING", "EARLY_PENALTY", "LATE_PENALTY")
#: The settings that no default can know.
LOCAL_FIGURES = (
    *(f"{fleet}_{name.upper()}" for fleet in FLEETS for name in (*VEHICLE_FIGURES, *PRICES)),
    *OTHER_FIGURES,
)


def example_keys(values: Values, given: Collection[str]) -> set[str]:
    """The options that the planner has not entered, and that hold a default of Processing or of the dock."""
    starts = new_project_values()
    own = (option for option in options() if option.key in LOCAL_FIGURES and option.key not in given)
    by_parcel = {f"{f}_{name.upper()}" for f in FLEETS for name, key in BY_THE_PARCEL.items() if values[f"{f}_{key}"]}
    return {o.key for o in own if values[o.key] in (o.default, starts.get(o.key))} - by_parcel


def without_empty_prices(values: Values, given: Collection[str]) -> frozenset[str]:
    """The dock shows a price of 0 as not given, so it has not been entered, whatever the box held before."""
    prices = (f"{fleet}_{name.upper()}" for fleet in FLEETS for name in PRICES)
    return frozenset(given).difference(key for key in prices if not values[key])


def basis_of(problem: Problem, values: Values, given: Collection[str], has_roads: bool, has_stays: bool) -> Basis:
    """An example that does not bear on this problem is not named. Nor is a price, unless the other fleet's is given."""
    keys, labels, names = example_keys(values, given), {option.key: option.label for option in options()}, []
    prices = {name: [f"{fleet}_{name.upper()}" for fleet in FLEETS] for name in PRICES}
    keys -= {key for pair in prices.values() for key in pair if not values[key]}
    half_given = [name for name, pair in prices.items() if any(values[key] and key not in keys for key in pair)]
    has_example_vehicles = False
    for group, title, fleet in (("TRUCK", tr("Trucks"), problem.trucks), ("VAN", tr("Vans"), problem.vans)):
        used = [n for n in VEHICLE_FIGURES if not fleet.types or any(n not in t.own_values for t in fleet.types)]
        if own := [name for name in (*used, *half_given) if f"{group}_{name.upper()}" in keys]:
            names.append(bracketed(title, listed(labels[f"{group}_{name.upper()}"] for name in own)))
            has_example_vehicles |= not set(own).isdisjoint(("capacity", "fixed_cost", "cost_per_km"))
    has_windows, rule = any(village.window for village in problem.villages), problem.settings.windows
    bears = {"STAY": not has_stays, "DETOUR": not has_roads, "EARLY_PENALTY": has_windows and rule == "priced"}
    bears["LATE_PENALTY"] = has_windows and rule != "hard"
    labels["STAY"] = bracketed(labels["STAY"], f"{values['STAY']:g} {tr('min')}")
    names += [labels[key] for key in OTHER_FIGURES if key in keys and bears.get(key, True)]
    is_priced = bool(problem.trucks.income or problem.vans.income) or any(key in given for key in prices["income"])
    return Basis(
        tuple(names),
        has_income=is_priced and keys.isdisjoint(prices["income"]),
        has_subsidy=keys.isdisjoint(prices["subsidy"]),
        has_example_vehicles=has_example_vehicles,
    )
