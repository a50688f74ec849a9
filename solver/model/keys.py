"""Every key of a problem, declared once. Its default is that of its field in `problem.py`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum

from ..language import tr
from .problem import CANDIDATE, EXCLUDED, HARD, PRICED, REQUIRED, WAIT

CDCS, STATIONS, VILLAGES = PLACES = ("cdcs", "stations", "villages")
TRUCKS, VANS = FLEETS = ("trucks", "vans")
SETTINGS = "settings"


class Kind(Enum):
    """What a key holds. A limit is a number or null, and a count a whole number or null."""

    NUMBER = "number"
    LIMIT = "limit"
    WHOLE = "whole number"
    COUNT = "count"
    FLAG = "true or false"
    CHOICE = "choice"
    TEXT = "text"
    ID = "id"
    IDS = "list of ids"
    INTERVAL = "[from, to]"
    TRIANGLE = "[low, likely, high]"
    MATRIX = "matrix"
    TYPES = "list of types"


@dataclass(frozen=True)
class Key:
    """`since` is the first version of the files that has the key.

    A saving against today is like for like only if every key that is marked `like_for_like` is equal. The others are
    a plan's own choice, or do not bear on the cost.
    """

    part: str
    name: str
    kind: Kind
    label: str
    unit: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)  # each with its label
    since: int = 1
    like_for_like: bool = True

    @property
    def path(self) -> str:
        return f"{self.part}.{self.name}"

    @property
    def full_label(self) -> str:
        """With its fleet, since trucks and vans have the same keys."""
        fleet = {TRUCKS: tr("Trucks"), VANS: tr("Vans")}.get(self.part)
        return f"{fleet} · {self.label}" if fleet else self.label


def keys() -> list[Key]:
    """Labels are in the language and currency in use."""
    return [*_fleet_keys(TRUCKS), *_fleet_keys(VANS), *_setting_keys(), *_place_keys()]


def _fleet_keys(part: str) -> list[Key]:
    return [
        Key(part, "capacity", Kind.LIMIT, tr("Capacity"), tr("kg")),
        Key(part, "range", Kind.LIMIT, tr("Range"), tr("km")),
        Key(part, "shift", Kind.LIMIT, tr("Shift"), tr("min")),
        Key(part, "speed", Kind.NUMBER, tr("Speed"), tr("km/h")),
        Key(part, "fixed_cost", Kind.NUMBER, tr("Fixed cost"), tr("¥/day")),
        Key(part, "cost_per_km", Kind.NUMBER, tr("Running cost"), tr("¥/km")),
        Key(part, "income", Kind.NUMBER, tr("Price, all freight"), tr("¥/kg"), like_for_like=False),
        Key(part, "subsidy", Kind.NUMBER, tr("Subsidy, all freight"), tr("¥/kg"), like_for_like=False),
        Key(part, "count", Kind.COUNT, tr("How many"), since=2),
        Key(part, "trips", Kind.COUNT, tr("Trips a day"), since=2),
        Key(part, "reload", Kind.NUMBER, tr("Reloading"), tr("min"), since=2),
        Key(part, "back_by", Kind.LIMIT, tr("Back by"), tr("min"), since=2),
        Key(part, "cost_per_hour", Kind.NUMBER, tr("Hourly cost"), tr("¥/h"), since=2),
        Key(part, "home", Kind.ID, tr("Home"), since=2),
        Key(part, "types", Kind.TYPES, tr("Type"), since=2),
        Key(part, "km", Kind.MATRIX, tr("Distances"), tr("km")),
        Key(part, "minutes", Kind.MATRIX, tr("Driving times"), tr("min")),
    ]


def _setting_keys() -> list[Key]:
    part = SETTINGS
    windows = {
        PRICED: tr("Pay for early or late"),
        WAIT: tr("Wait if early, pay if late"),
        HARD: tr("Wait if early, never late"),
    }
    return [
        Key(part, "alpha", Kind.NUMBER, tr("Safety")),
        Key(part, "handover", Kind.NUMBER, tr("Handover after"), tr("min")),
        Key(part, "handling", Kind.NUMBER, tr("Handling time"), tr("min/t")),
        Key(part, "early_penalty", Kind.NUMBER, tr("Early penalty"), tr("¥/min")),
        Key(part, "late_penalty", Kind.NUMBER, tr("Late penalty"), tr("¥/min")),
        Key(part, "detour", Kind.NUMBER, tr("Detour factor")),
        Key(part, "correlation", Kind.NUMBER, tr("Pickup correlation"), like_for_like=False),
        Key(part, "max_stations", Kind.COUNT, tr("Most stations"), like_for_like=False),
        Key(part, "split_trucks", Kind.FLAG, tr("Several trucks may share a station")),
        Key(part, "windows", Kind.CHOICE, tr("Time windows"), choices=windows, since=2),
        Key(part, "radius", Kind.LIMIT, tr("Service radius"), tr("km"), since=2, like_for_like=False),
        Key(part, "days", Kind.WHOLE, tr("Days a week"), since=2),
        Key(part, "travel_factor", Kind.TRIANGLE, tr("Travel factor"), since=2),
    ]


def _identity_keys(part: str, label: str, position: str) -> list[Key]:
    """A plan may choose among other stations than today's."""
    return [
        Key(part, "id", Kind.TEXT, label, like_for_like=part != STATIONS),
        Key(part, "x", Kind.NUMBER, position, tr("km")),
        Key(part, "y", Kind.NUMBER, position, tr("km")),
    ]


def _place_keys() -> list[Key]:
    statuses = {CANDIDATE: tr("free"), REQUIRED: tr("required"), EXCLUDED: tr("excluded")}
    return [
        *_identity_keys(CDCS, tr("County centres"), tr("Positions of the centres")),
        *_identity_keys(STATIONS, tr("Candidate stations"), tr("Positions of the stations")),
        Key(STATIONS, "rent", Kind.NUMBER, tr("Rent"), tr("¥/day")),
        Key(STATIONS, "capacity", Kind.LIMIT, tr("Station capacity"), tr("kg"), like_for_like=False),
        Key(STATIONS, "status", Kind.CHOICE, tr("Station status"), choices=statuses, like_for_like=False),
        Key(STATIONS, "yard_of", Kind.ID, tr("Centres' yards"), since=2, like_for_like=False),
        *_identity_keys(VILLAGES, tr("Villages"), tr("Positions of the villages")),
        Key(VILLAGES, "delivery", Kind.NUMBER, tr("Delivery"), tr("kg")),
        Key(VILLAGES, "pickup", Kind.TRIANGLE, tr("Pickup"), tr("kg")),
        Key(VILLAGES, "window", Kind.INTERVAL, tr("Villages with a time window"), tr("min")),
        Key(VILLAGES, "service", Kind.NUMBER, tr("Stay at a village"), tr("min")),
        Key(VILLAGES, "cdc", Kind.ID, tr("Villages bound to a centre")),
        Key(VILLAGES, "station", Kind.ID, tr("Villages bound to a station"), since=2, like_for_like=False),
        Key(VILLAGES, "van_types", Kind.IDS, tr("Villages that allow only some van types"), since=2),
        Key(VILLAGES, "visits", Kind.COUNT, tr("Visits a week"), since=2),
        Key(
            VILLAGES, "carrier_cost", Kind.LIMIT, tr("Carrier's price a day"), tr("¥/day"), since=2, like_for_like=False
        ),
    ]
