"""The centre or station at which a line starts: as it is named, or else the likeliest."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....solver import Problem, Station
from ....solver.model.problem import EXCLUDED, Matrix, Place
from ...parsing.vocabulary import plain, words
from ..places.place_names import PlaceNames, is_exact
from ..positions.outliers import km_between
from .drawn_lines import passed, points_of

NEAR_KM = 2  # within which a drawn line is taken to call at a centre or a station
_TERMINAL = re.compile(r" ?(?:(?:汽车|客运|公交)+[东南西北总]?(?:站|中心)|车站|(?:bus|coach) (?:station|terminal))$")
_COUNTY = re.compile("(?<=..)(?:县城|[县城市区旗])$")


class Starts:
    def __init__(self, problem: Problem) -> None:
        self.cdcs, self.stations = problem.cdcs, problem.stations
        self._names = PlaceNames(self.cdcs), PlaceNames(self.stations)

    def meant_by(self, text: str) -> list[Place]:
        """A bus station stands for its town, and the county seat for the centres."""
        town = _TERMINAL.sub("", plain(text))
        for name in filter(None, (text, town)):
            found = [place for names in self._names for place in names.meant_by(name)]
            found = [place for place in found if is_exact(name, place)] or found
            centres = {place.id for place in found if not isinstance(place, Station)}
            if found:
                return [place for place in found if not (isinstance(place, Station) and place.yard_of in centres)]
        if town.replace(" ", "") in words("county seat"):
            return list(self.cdcs)
        county = _COUNTY.sub("", town)
        return [
            cdc for cdc in self.cdcs if len(county) > 1 and re.match(rf"{re.escape(county)}[县市区旗]", plain(cdc.name))
        ]

    def likeliest(self, parts: Sequence[Matrix], villages: Matrix) -> Place:
        """A centre that its shape passes, else a station at one of its ends, else the centre nearest its villages."""
        if centres := passed(parts, points_of(self.cdcs), NEAR_KM):
            return self.cdcs[centres[0]]
        usable = [station for station in self.stations if station.status != EXCLUDED]
        for end in (parts[0][0], parts[-1][-1]) if parts and usable else ():
            if (gaps := km_between(points_of(usable), end)).min() <= NEAR_KM:
                return usable[int(gaps.argmin())]
        return self.cdcs[int(km_between(points_of(self.cdcs), villages.mean(axis=0)).argmin())]
