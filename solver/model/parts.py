"""Villages that are cut into equal parts, because no van holds them whole."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..errors import InputError
from ..language import tr
from .plan import Plan
from .problem import Pickup, Problem, Village


@dataclass(frozen=True)
class Part(Village):
    """One of the `count` parts of the village whose id is `whole`."""

    whole: str = ""
    count: int = 1


def whole_of(village: Village) -> str:
    return village.whole if isinstance(village, Part) else village.id


def part_ids(village: str, count: int) -> tuple[str, ...]:
    return tuple(f"{village}#{number + 1}" for number in range(count)) if count > 1 else (village,)


def in_parts(problem: Problem, parts: Mapping[str, int]) -> Problem:
    """The problem with these villages replaced by their parts, which follow each other in its list.

    Each part has its share of the carrier's price, and is on the whole one's lines. So the search can still leave a
    village uncut, by handing all its parts to one of those.
    """
    if not any(parts.get(village.id, 1) > 1 for village in problem.villages if parts):
        return problem
    cut = [(place, part) for place, v in enumerate(problem.villages) for part in _parts_of(v, parts.get(v.id, 1))]
    ids = {village.id for village in problem.villages}
    if taken := next((part for _, part in cut if isinstance(part, Part) and part.id in ids), None):
        names = {"name": taken.whole, "id": taken.id}
        raise InputError(tr("{name} must be split, but another village has the id {id}. Change that id.", **names))
    lines = (
        replace(line, villages=tuple(part for v in line.villages for part in part_ids(v, parts.get(v, 1))))
        for line in problem.lines
    )
    return replace(problem.with_villages(*zip(*cut)), lines=tuple(lines))


def _parts_of(village: Village, count: int) -> list[Village]:
    if count < 2:
        return [village]
    divided = replace(
        village,
        delivery=village.delivery / count,
        pickup=Pickup(*(kg / count for kg in village.pickup)),
        carrier_cost=village.carrier_cost and village.carrier_cost / count,
        people=village.people and village.people / count,
    )
    return [
        replace(Part(**vars(divided)), id=id_, whole=village.id, count=count) for id_ in part_ids(village.id, count)
    ]


def recut(plan: Plan, parts: Mapping[str, int]) -> Plan:
    """A plan as a start for `in_parts(problem, parts)`. A village that it cuts otherwise is taken off its routes."""
    if not (parts or plan.parts):
        return plan

    def stays(village: str) -> bool:
        return plan.parts.get(plan.whole(village), 1) == parts.get(plan.whole(village), 1)

    def cut(villages: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(part for village in villages for part in part_ids(village, parts.get(village, 1)))

    routes = (replace(route, villages=tuple(filter(stays, route.villages))) for route in plan.van_routes)
    return replace(
        plan,
        van_routes=tuple(route for route in routes if route.villages),
        by_carrier=cut(plan.by_carrier),
        by_line={line: cut(villages) for line, villages in plan.by_line.items()},
        parts={},
    )


def rejoined(plan: Plan, parts: Mapping[str, int]) -> Plan:
    """A plan of `in_parts(problem, parts)` as one of the problem. Only the villages that vans serve stay cut."""
    if not parts:
        return plan
    whole = replace(plan, parts=parts).whole
    by_van = {whole(village) for route in plan.van_routes for village in route.villages}

    def joined(villages: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(village if whole(village) in by_van else whole(village) for village in villages))

    return replace(
        plan,
        by_carrier=joined(plan.by_carrier),
        by_line={line: joined(villages) for line, villages in plan.by_line.items()},
        parts={village: count for village, count in parts.items() if village in by_van},
    )
