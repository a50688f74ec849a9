"""A round for a prefecture: one solution, which the threads improve a district at a time.

A district is a group of neighbouring stations that share no truck with the rest. Its cost does not
depend on theirs, so it is searched alone, at the speed of a small problem, and put back if it is better.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from .annealer import Annealer
from .drafts import FREIGHT, Draft, Sketch
from .estimate import Stations
from .rounds import FIRST_EFFORT, Birth, Round

SMALLEST_COUNTY = 800  # villages; a smaller one is better searched whole, by a population
DISTRICT_VILLAGES = (150, 450)
GLANCE = 2  # the effort of a first look at a start
HOPELESS = 1.3  # times the cheapest glance; a tight start looks far worse at a glance than it is
ATTEMPTS = 5  # to find a district that no other thread has


class Districts(Round):
    @cached_property
    def sketches(self) -> list[Sketch]:
        """The starts."""
        return []

    @cached_property
    def glances(self) -> list[float]:
        """What each start has cost at a glance."""
        return []

    @cached_property
    def annealer(self) -> Annealer:
        return Annealer(self.county)

    def starts(self) -> int:
        return int(np.clip(self.total_effort / 500, 2, 8))

    def start(self, sketch: Sketch) -> None:
        """A glance comes first. It soon gives a plan to show, and spares a hopeless start its long routing."""
        self.sketches.append(sketch)
        self.submit(sketch, GLANCE, 0.3, Birth(heat=0))

    def _after_glance(self, draft: Draft) -> None:
        self.glances.append(draft.cost + draft.excess * self.county.excess_price)
        if len(self.glances) < len(self.sketches):
            return
        for cost, sketch in sorted(zip(self.glances, self.sketches), key=lambda pair: pair[0]):
            if cost <= HOPELESS * min(self.glances) and self.share < 1 and self.crew.has_budget():
                self.submit(sketch, np.clip(self.total_effort / 30, 4, 100), 1.0, Birth())

    def admit(self, draft: Draft, birth: Birth) -> Draft:
        best, district = self.best or draft, birth.parent
        if district is None:
            if birth.heat == 0:
                self._after_glance(draft)
            return min(best, draft, key=lambda whole: whole.rank)
        if not _holds(best, district) or (draft.stations - district.stations) & best.stations:
            return best
        opened = len(best.stations) + len(draft.stations) - len(district.stations)
        if opened > max(self.county.most_open, len(best.stations)):
            return best
        if draft.rank >= district.rank:
            self.judge(draft, birth, district)
            return best
        rest = _part(best, best.stations - district.stations)
        return replace(
            best,
            tour=np.concatenate([rest.tour, draft.tour]),
            stops=np.concatenate([rest.stops, draft.stops]),
            required=rest.required | draft.required,
            cost=best.cost - district.cost + draft.cost,
            penalty=max(best.penalty - district.penalty + draft.penalty, 0.0),
            excess=excess if (excess := best.excess - district.excess + draft.excess) > 1e-6 else 0.0,
        )

    def breed(self, best: Draft) -> bool:
        tags = self.crew.tags()
        if any(birth.parent is None for birth in tags):  # a start may yet replace the whole solution
            return False
        busy = frozenset[int]().union(*(birth.parent.stations for birth in tags if birth.parent))
        left = 1.0 if best.excess else 1 - self.share
        how = self.choose({"relocate": 5 * left, "rebuild": 0.5 * left, "save_van": 0.5, "reheat": 1})
        # A thread that would stand idle works on a busy district. Most attempts fail, so two seldom both succeed.
        for avoided in [busy] * ATTEMPTS + [frozenset[int]()] * ATTEMPTS * (len(tags) < self.crew.threads):
            wanted = (how == "relocate" and self.locator.variation(best.stations, bool(best.excess))) or best.stations
            stations = self._district(best, wanted, avoided)
            if stations and self._has_room(best, stations, wanted) and self._is_urgent(best, stations):
                break
        else:
            if len(tags) >= self.crew.threads:
                return False
            wanted, stations = best.stations, self._district(best, best.stations, frozenset())
        district = self._priced(_part(best, stations))
        if not len(district.tour):  # only idle stations
            district, stations, wanted = best, best.stations, best.stations
        if wanted != best.stations:
            sketch = self.breeder.relocate(district, wanted - (best.stations - stations))
            self.submit(sketch, FIRST_EFFORT, self.some_temperature(), Birth(district, sketch.focus, heat=0))
            return True
        effort = np.clip(self.total_effort / 100, FIRST_EFFORT, 1000)
        if how == "rebuild":
            charges = self.locator.any_estimate(best.stations).charges(best.stations)
            sketch = self.breeder.rebuild(district, self.locator.neighbours(stations), charges)
        else:
            sketch = self.breeder.save_van(district) if how == "save_van" else district.sketch()
        self.submit(sketch, effort, self.some_temperature() * 0.5, Birth(district))
        return True

    def _district(self, best: Draft, wanted: Stations, busy: Stations) -> Stations:
        """Open stations around the change to `wanted`, or around any; none if one that it needs is busy."""
        changed = sorted(wanted ^ best.stations) or sorted(best.stations - busy)
        if not changed:
            return frozenset()
        centre = changed[self.random.integers(len(changed))]
        groups = _truck_groups(best)
        sizes = np.bincount(best.homes, minlength=self.county.stations)
        stations = frozenset[int]().union(*(groups[station] for station in best.stations - wanted))
        enough = self.random.integers(*DISTRICT_VILLAGES)
        for station in (centre, *self.locator.estimate.partners[centre]):
            if station in groups and not groups[station] & busy:
                stations |= groups[station]
            elif station in groups and len(stations) < 2:
                return frozenset()
            if sizes[list(stations)].sum() >= enough:
                break
        return frozenset() if stations & busy else stations

    def _has_room(self, best: Draft, stations: Stations, wanted: Stations) -> bool:
        county, villages = self.county, _part(best, stations).tour
        load = county.reach.load[villages[villages >= county.stations] - county.stations].sum()
        after = list(wanted - (best.stations - stations))
        return wanted == best.stations or bool(after and county.capacity[after].sum() >= load)

    def _is_urgent(self, best: Draft, stations: Stations) -> bool:
        """Until the plan is valid, only districts that break a limit are."""
        return not best.excess or self._priced(_part(best, stations)).excess > 0

    def _priced(self, district: Draft) -> Draft:
        return self.annealer.price(district.sketch()) if len(district.tour) else district


def _truck_groups(draft: Draft) -> dict[int, Stations]:
    """For each open station, all those that are linked to it by shared trucks."""
    groups = {station: frozenset([station]) for station in draft.stations}
    for truck in draft.trucks:
        joined = frozenset[int]().union(*(groups[int(freight) // draft.county.owners] for freight in truck[:, FREIGHT]))
        groups.update(dict.fromkeys(joined, joined))
    return groups


def _part(draft: Draft, stations: Stations) -> Draft:
    """The routes and trucks of some stations. Its cost is still that of the whole."""
    chosen = np.zeros(draft.county.stations, bool)
    chosen[list(stations)] = True
    stops = draft.stops[chosen[draft.stops[:, FREIGHT].astype(int) // draft.county.owners]]
    return replace(draft, tour=draft.tour[chosen[draft.homes]], stops=stops, required=draft.required & stations)


def _holds(whole: Draft, district: Draft) -> bool:
    """Whether a district is still as it was when it was taken out."""
    now = _part(whole, district.stations)
    if not np.array_equal(now.tour, district.tour):
        return False
    groups = _truck_groups(whole)
    closed = all(groups[station] <= district.stations for station in district.stations)
    return closed and np.array_equal(now.stops[:, : FREIGHT + 1], district.stops[:, : FREIGHT + 1])
