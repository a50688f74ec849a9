"""Whether two results rest on the same assumptions: their problems' keys, their roads and their accounts."""

from __future__ import annotations

from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.model.keys import Key, Kind, keys
from ...solver.roads.edits import edits_from_json
from ...solver.studies.differences import Assumptions, Difference, assumption, differences, digest
from .basis import Basis

ROADS, RUN = "roads", "run"


def road_keys() -> list[Key]:
    """The figures of `road_assumptions` that a planner would ask about."""
    return [
        Key(ROADS, "open_km", Kind.NUMBER, tr("Open roads"), unit=tr("km")),
        Key(ROADS, "closed_km", Kind.NUMBER, tr("Closed roads"), unit=tr("km")),
        Key(ROADS, "no_trucks_km", Kind.NUMBER, tr("Roads closed to trucks"), unit=tr("km")),
        Key(ROADS, "barrier_count", Kind.WHOLE, tr("Barriers that close a road")),
        Key(ROADS, "rough_km", Kind.NUMBER, tr("Roads slowed by their surface"), unit=tr("km")),
        Key(ROADS, "mean_kmh", Kind.KNOWN, tr("Mean road speed"), unit=tr("km/h")),
        Key(ROADS, "gap_m", Kind.NUMBER, tr("Join gaps up to"), unit=tr("m")),
        Key(ROADS, "reach_m", Kind.NUMBER, tr("Longest way to a road"), unit=tr("m")),
    ]


def edits_key() -> Key:
    return Key(ROADS, "edits", Kind.TEXT, tr("Roads changed on the map"))


def _own_keys() -> list[Key]:
    return [
        *road_keys(),
        edits_key(),
        Key(ROADS, "digest", Kind.TEXT, tr("Roads")),
        Key(RUN, "start", Kind.TEXT, tr("Trucks leave at"), like_for_like=False),
        Key(RUN, "days_a_year", Kind.WHOLE, tr("Working days a year")),
        Key(RUN, "currency", Kind.TEXT, tr("Currency")),
    ]


def own_assumptions(basis: Basis, start: str, days_a_year: float) -> dict[str, Json]:
    """What a result assumes beyond its problem."""
    run = {"start": start, "days_a_year": days_a_year, "currency": basis.currency}
    found = {f"{RUN}.{name}": assumption(value) for name, value in run.items()}
    if basis.roads:
        found |= {key.path: assumption(basis.roads[key.name]) for key in road_keys() if key.name in basis.roads}
        # Names and the order of the clicks make no difference.
        edits = edits_from_json(basis.settings.get("road_edits"))
        changes = sorted(repr((edit.kind, edit.points, edit.speed)) for edit in edits)
        found[edits_key().path] = assumption(
            tr("; ").join(basis.roads.get("edits", ())) or "—", {"all": digest(changes)}
        )
        found[f"{ROADS}.digest"] = assumption([], {"all": basis.roads["digest"]})
    return found


def all_differences(one: Assumptions, other: Assumptions) -> tuple[Difference, ...]:
    return _without_echoes(one, other, [*keys(), *_own_keys()])


def unlike(one: Assumptions, other: Assumptions) -> list[str]:
    """The labels of the differences that keep a saving from being like for like."""
    needed = [key for key in (*keys(), *_own_keys()) if key.like_for_like]
    return [each.label for each in _without_echoes(one, other, needed)]


def _without_echoes(one: Assumptions, other: Assumptions, declared: list[Key]) -> tuple[Difference, ...]:
    """Other roads also give other matrices and another digest. Only the most telling of the three is named."""
    path = edits_key().path
    if path in one and path in other and one[path]["details"] == other[path]["details"]:  # alike but for their wording
        one = {key: value for key, value in one.items() if key != path}
    if differences(one, other, declared=[*road_keys(), edits_key()]):
        declared = [key for key in declared if key.kind is not Kind.MATRIX and key.name != "digest"]
    return differences(one, other, declared=declared)
