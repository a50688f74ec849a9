"""Where a result's places and roads lie on the earth."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ....solver import Problem
from ....solver.formats.documents import Json
from ....solver.language import tr
from ....solver.model.problem import Matrix
from ....solver.roads.network import Network
from ...parsing.datums import WGS84, from_wgs84, is_in_china
from ...positions import Point


@dataclass(frozen=True)
class Geography:
    """Longitude and latitude of the problem's places, in its order, and the WKT of the CRS to draw them in.

    They are always true positions. Only what is drawn is shifted to `datum`, so nothing is ever shifted twice.
    """

    crs: str
    cdcs: tuple[Point, ...]
    stations: tuple[Point, ...]
    villages: tuple[Point, ...]
    roads: Network | None = None
    flaws: tuple[Json, ...] = ()  # of the roads; see `Diagnosis`
    datum: str = WGS84
    lines: str = field(default="", repr=False)  # the roads as they were read, packed, so that an update needs no layer

    @classmethod
    def of(cls, on_earth: Problem, crs: str) -> Geography:
        groups = (on_earth.cdcs, on_earth.stations, on_earth.villages)
        cdcs, stations, villages = (tuple((place.x, place.y) for place in places) for places in groups)
        return cls(crs, cdcs, stations, villages)

    def drawn_for(self, datum: str) -> Geography:
        """Outside China no base map is shifted, so nothing there claims to be."""
        return replace(self, datum=datum if any(map(is_in_china, self.villages)) else WGS84)

    @property
    def shift_notice(self) -> str:
        """What a shifted map or file says of itself. It is empty for true positions."""
        if self.datum == WGS84:
            return ""
        return tr("Positions are shifted to {datum}, and do not match GPS.", datum=self.datum)

    def with_villages(self, kept: Sequence[int]) -> Geography:
        """Only the villages at these places in the list."""
        homes = len(self.cdcs) + len(self.stations)
        places = [*range(homes), *(homes + place for place in kept)]
        roads = self.roads and replace(self.roads, places=self.roads.places[places])
        return replace(self, villages=tuple(self.villages[place] for place in kept), roads=roads)

    def on_map(self, points: Sequence[Point] | Matrix) -> Matrix:
        """Rows of true longitude and latitude, as the planner's base map has them."""
        return from_wgs84(points, self.datum)
