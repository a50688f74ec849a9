"""Public benchmark instances, read into the form of problem.json."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.limits import check_size
from .documents import Json
from .json_reader import read_text


class _Numbers:
    """The numbers of a file, taken in order."""

    def __init__(self, text: str, first_line: int = 1) -> None:
        lines = enumerate(text.splitlines(), first_line)
        self._words = iter([(number, word) for number, line in lines for word in line.split()])

    def take(self, count: int) -> list[float]:
        return [self._next() for _ in range(count)]

    def counts(self, count: int) -> list[int]:
        return [int(number) for number in self.take(count)]

    def rows(self, count: int, *keys: str) -> list[Json]:
        return [dict(zip(keys, self.take(len(keys)))) for _ in range(count)]

    def finish(self, spare: int = 0) -> None:
        if rest := list(self._words)[spare:]:
            raise InputError(tr("line {line} holds more than the first line's counts allow.", line=rest[0][0]))

    def _next(self) -> float:
        line, word = next(self._words, (0, ""))
        if not word:
            raise InputError(tr("the file ends before all the places that it counts."))
        try:
            if math.isfinite(number := float(word)):
                return number
        except ValueError:
            pass
        raise InputError(tr("line {line} holds “{word}” where a number belongs.", line=line, word=word[:40]))


def _fleet(capacity: float | None, fixed_cost: float, km: list[list[float]]) -> Json:
    free = {"range": None, "cost_per_km": 1, "income": 0, "subsidy": 0}
    return {**free, "capacity": capacity, "fixed_cost": fixed_cost, "km": km}


def _ceiling_distances(places: list[Json], scale: int) -> list[list[float]]:
    x, y = (np.array([place[axis] for place in places]) for axis in "xy")
    return np.ceil(scale * np.hypot(x[:, None] - x, y[:, None] - y)).tolist()


def _document(places: tuple[list[Json], list[Json], list[Json]], trucks: Json, vans: Json) -> Json:
    document: Json = {"format": "rural-logistics/problem", "version": 1, "trucks": trucks, "vans": vans}
    for key, letter, rows in zip(("cdcs", "stations", "villages"), "CSV", places):
        document[key] = [{"id": f"{letter}{number}", **row} for number, row in enumerate(rows, 1)]
    return {**document, "settings": {"split_trucks": False}}


def _two_echelon(
    places: tuple[list[Json], list[Json], list[Json]],
    trucks: tuple[float, float],
    vans: tuple[float, float],
    scale: int,
) -> Json:
    """Fleets are (capacity, fixed cost). A truck leg costs twice a van leg, doubled before rounding up."""
    cdcs, stations, villages = places
    truck_km, van_km = _ceiling_distances(cdcs + stations, 2 * scale), _ceiling_distances(stations + villages, scale)
    return _document(places, _fleet(*trucks, truck_km), _fleet(*vans, van_km))


def _nguyen(text: str) -> Json:
    numbers = _Numbers(text)
    stations, villages = numbers.counts(2)
    check_size(1, stations, villages)
    truck_kg, van_kg, truck_cost, van_cost = numbers.take(4)
    places = (
        numbers.rows(1, "x", "y"),
        numbers.rows(stations, "x", "y", "capacity", "rent"),
        numbers.rows(villages, "x", "y", "delivery"),
    )
    numbers.finish()
    return _two_echelon(places, (truck_kg, truck_cost), (van_kg, van_cost), 10)


def _prins(text: str) -> Json:
    numbers = _Numbers(text)
    village_count, station_count = numbers.counts(2)
    check_size(1, station_count, village_count)
    cdcs, stations, villages = (numbers.rows(count, "x", "y") for count in (1, station_count, village_count))
    van_kg, truck_kg = numbers.take(2)
    for rows, key in ((stations, "capacity"), (villages, "delivery"), (stations, "rent")):
        for row, number in zip(rows, numbers.take(len(rows))):
            row[key] = number
    van_cost, truck_cost = numbers.take(2)
    numbers.finish(spare=1)  # the files end with a flag that says whether costs are whole numbers
    return _two_echelon((cdcs, stations, villages), (truck_kg, truck_cost), (van_kg, van_cost), 100)


def _pickup_and_delivery(text: str) -> Json:
    """LKH's format. The depot becomes a free station at the CDC, so only the vans cost anything."""

    def section(name: str) -> _Numbers:
        if not (found := re.search(rf"^\s*{name}[ \t]*:?", text, re.MULTILINE)):
            raise InputError(tr("{name} is missing.", name=name))
        return _Numbers(text[found.end() :], text.count("\n", 0, found.end()) + 1)

    (size,) = section("DIMENSION").counts(1)
    check_size(1, 1, max(size - 1, 0))
    km = (np.reshape(section("EDGE_WEIGHT_SECTION").take(size * size), (size, size)) / 10_000).tolist()
    rows = section("PICKUP_AND_DELIVERY_SECTION").rows(size, "id", "kg", "from", "to", "stay", "pickup", "delivery")
    origin = {"x": 0, "y": 0}
    villages = [{**origin, "delivery": row["delivery"], "pickup": [row["pickup"]] * 3} for row in rows[1:]]
    vans = _fleet(section("CAPACITY").take(1)[0], 0, km)
    return _document(([origin], [origin], villages), _fleet(None, 0, [[0, 0], [0, 0]]), vans)


INSTANCE_READERS: dict[str, Callable[[str], Json]] = {".txt": _nguyen, ".dat": _prins, ".vrpspd": _pickup_and_delivery}


def read_instance(path: Path) -> Json:
    text = read_text(path)
    try:
        return INSTANCE_READERS[path.suffix.lower()](text)
    except InputError as error:
        advice = tr("A .txt file is read as a Nguyen instance, .dat as Prins, .vrpspd as LKH, any other as JSON.")
        raise InputError([*(f"{path}: {message}" for message in error.messages), advice]) from None
