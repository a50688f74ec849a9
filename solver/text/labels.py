"""What planners call the assumptions of a problem."""

from __future__ import annotations

from ..language import bracketed, tr
from ..model.problem import EXCLUDED, REQUIRED


def vehicle_labels() -> dict[str, str]:
    return {
        "capacity": tr("Capacity"),
        "range": tr("Range"),
        "shift": tr("Shift"),
        "speed": tr("Speed"),
        "fixed_cost": tr("Fixed cost"),
        "cost_per_km": tr("Running cost"),
        "cost_per_hour": tr("Hourly cost"),
        "count": tr("How many"),
        "trips": tr("Trips a day"),
        "reload": tr("Reloading"),
        "back_by": tr("Back by"),
        "home": tr("Home"),
    }


def assumption_labels() -> dict[str, str]:
    fleets = {"trucks": tr("Trucks"), "vans": tr("Vans")}
    of_fleet = vehicle_labels() | {"income": tr("Income"), "subsidy": tr("Subsidy"), "types": tr("Type")}
    return {
        f"{fleet}.{key}": f"{title} · {label}" for fleet, title in fleets.items() for key, label in of_fleet.items()
    } | {
        "safety": tr("Safety"),
        "distances": tr("Distances"),
        "detour": tr("Detour factor"),
        "stay": tr("Mean stay, minutes"),
        "villages": tr("Villages"),
        "delivery": tr("Delivery, kg"),
        "pickup": tr("Expected pickup, kg"),
        "timed": tr("Villages with a time window"),
        "windows": tr("Time windows"),
        "early_penalty": tr("Early penalty"),
        "late_penalty": tr("Late penalty"),
        "handover": tr("Handover after"),
        "handling": tr("Handling time"),
        "split_trucks": tr("Several trucks may share a station"),
        "correlation": tr("Pickup correlation"),
        "max_stations": tr("Most stations"),
        "radius": tr("Service radius"),
        "days": tr("Days in the cycle"),
        "visits": tr("Least visits in a cycle, on average"),
        "carriers": tr("Villages that a carrier could serve"),
        "fares": tr("All carriers' prices together"),
        "travel_factor": tr("Travel factor"),
        "cdcs": tr("County centres"),
        "stations": tr("Candidate stations"),
        "yards": tr("Centres' yards"),
        "rents": tr("Rents of all candidates"),
        "room": tr("Capacity of all candidates, kg"),
        REQUIRED: tr("Required stations"),
        EXCLUDED: tr("Excluded stations"),
        "bound": tr("Villages bound to a station"),
        "owned": tr("Villages bound to a centre"),
        "restricted": tr("Villages that allow only some van types"),
    }


def key_with_label(key: str) -> str:
    """One of `Problem.fleet_keys`, as both the dock and a problem file name it."""
    labels = assumption_labels()
    labels |= {
        "stations.yard_of": labels["yards"],
        "villages.station": labels["bound"],
        "villages.van_types": labels["restricted"],
        "villages.visits": tr("Visits a week"),
        "villages.carrier_cost": labels["carriers"],
    }
    return bracketed(labels[key.removeprefix("settings.")], key)
