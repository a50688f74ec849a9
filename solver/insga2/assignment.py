"""From clusters to a station for every village, repaired for reach and capacity."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..checks.reach import Reach
from ..geometry.clustering import stations_for_clusters
from ..model.problem import REQUIRED, Indices, Matrix, Problem

NO_STATION = -1


class Assignment:
    def __init__(self, problem: Problem, reach: Reach) -> None:
        self.reach = reach
        self.required = [number for number, station in enumerate(problem.stations) if station.status == REQUIRED]
        truck = (
            math.inf if problem.settings.split_trucks or problem.trucks.capacity is None else problem.trucks.capacity
        )
        self._needs = np.column_stack([reach.load, reach.delivery, reach.pickup])
        self._room = np.column_stack([reach.capacity, np.full((len(reach.capacity), 2), truck)])
        longest = reach.van_km[reach.serves].max()
        #: stations × villages; a village out of reach counts as far, so that one such does not rule a station out
        self.km: Matrix = np.where(reach.serves, reach.van_km, 2 * longest + 1)
        self.km[~reach.serves.any(axis=1)] = np.inf

    def of_clusters(self, labels: Indices) -> tuple[dict[int, int], Indices]:
        """The station of each cluster, and of each village."""
        chosen = stations_for_clusters(labels, self.km, self.required)
        wanted = np.array([chosen.get(label, NO_STATION) for label in range(labels.max() + 1)])[labels]
        return chosen, self._repaired(wanted, chosen.values())

    def of_stations(self, stations: Iterable[int]) -> Indices:
        """Each village's station: the nearest of these that has room."""
        opened = np.array(sorted(stations))
        return self._repaired(opened[self.km[opened].argmin(axis=0)], opened)

    def _repaired(self, wanted: Indices, stations: Iterable[int]) -> Indices:
        """Villages that lose least by it move to the nearest open station with room, or else open another."""
        villages, homes, room = np.arange(len(wanted)), wanted.copy(), self._room.copy()
        is_open = np.zeros(len(room), bool)
        is_open[[*stations, *self.required]] = True
        elsewhere = np.where(is_open[:, None] & self.reach.serves, self.km, np.inf)
        elsewhere[wanted, villages] = np.inf
        with np.errstate(invalid="ignore"):
            loss = elsewhere.min(axis=0) - self.km[wanted, villages]
        displaced = []
        for village in np.argsort(-loss, kind="stable").tolist():
            home, needs = wanted[village], self._needs[village]
            if home != NO_STATION and self.reach.serves[home, village] and (needs <= room[home]).all():
                room[home] -= needs
            else:
                displaced.append(village)
        for village in sorted(displaced, key=lambda village: -self.reach.load[village]):
            lack = np.maximum(self._needs[village] - room, 0).max(axis=1)
            home = homes[village] = np.lexsort((self.km[:, village], ~is_open, lack, ~self.reach.serves[:, village]))[0]
            room[home] -= self._needs[village]
            is_open[home] = True
        return homes
