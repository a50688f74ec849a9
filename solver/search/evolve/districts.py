"""A round for a prefecture: one solution, which the threads improve a district at a time.

A district is a group of neighbouring stations that share no truck with the rest. Its cost does not depend on theirs,
so it is searched alone, at the speed of a small problem, and put back if it is better. Only counts of vehicles and
lines link it to the rest: it may use the vehicles and the room on lines that the rest leaves.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...kernel.network import Network
from ...kernel.workspace import DAY, FREIGHT, TYPE
from ..data.solution import Solution, Start, Stations, next_van
from ..runs.annealer import Annealer
from .catalogue import Operator, Situation
from .ladder import entrants_of
from .rounds import Origin, Round

NO_STATIONS = Stations()


class Districts(Round):
    def __post_init__(self) -> None:
        super().__post_init__()
        self.annealer = Annealer(self.data)

    def number_of_starts(self) -> int:
        """The cheapest set by each estimate. Among so many stations, no other proposal comes near them."""
        return 2

    def submit_new(self, start: Start) -> None:
        """A very short run comes first, so that there is soon a plan to show."""
        if not (self.best or self.pool):
            self.submit(start, 2, self.parameters.hot / 6, Origin())
        self.submit(start, np.clip(self.total_effort / 30, 4, 100), self.parameters.hot / 2, Origin())

    def admit(self, solution: Solution, origin: Origin) -> Solution:
        best, district = self.best or solution, origin.parent
        if district is None:
            return min(best, solution, key=lambda whole: whole.rank)
        if not _is_unchanged(district, best) or (solution.stations - district.stations) & best.stations:
            return best
        if solution.rank >= district.rank:
            return best
        # Another district may have taken the same spare vehicles or the last station meanwhile, so all is priced again.
        whole = self.annealer.price(_joined(_part(best, best.stations - district.stations), solution))
        return min(best, whole, key=lambda each: each.rank)

    def submit_child(self, best: Solution) -> bool:
        if any(origin.parent is None for origin in self.pool.tags):  # a start may yet replace the whole solution
            return False
        left = 1.0 if best.excess else 1 - self.share
        operator = self.repertoire.choose(self.random, "district", Situation(self.data, bool(best.excess), left))
        if not (found := next(self._districts(best, relocating=operator is Operator.RELOCATE), None)):
            return False
        stations, wanted = found
        if not len(_part(best, stations).tour):  # only idle stations
            stations = wanted = best.stations
        district, network = self._priced(best, stations)
        if wanted != best.stations:
            start = self.operators.relocate(district, wanted - (best.stations - stations))
            origin = Origin(district, network, operator)
            self.submit(start, 2 * self.parameters.short_effort, self.some_temperature(), origin)
            return True
        effort = np.clip(self.total_effort * self.parameters.district_share, self.parameters.short_effort, 1000)
        if best.excess:
            origin = Origin(district, network, Operator.REHEAT)
            self.submit(district.start(), effort, self.some_temperature() / 2, origin)
            return True
        entrant, *with_fewer = entrants_of(district)
        if operator is Operator.CLIMB_WITH_FEWER and with_fewer:
            entrant = with_fewer[self.random.integers(len(with_fewer))]
        self.climb(entrant, effort, self.parameters.rungs, network)
        return True

    def _districts(self, best: Solution, relocating: bool) -> Iterator[tuple[Stations, Stations]]:
        """Districts to search, best first, each with the stations that the whole solution should then have."""
        busy = NO_STATIONS.union(*(origin.parent.stations for origin in self.pool.tags if origin.parent))
        yield from self._worthwhile(best, relocating, avoided=busy)
        # A thread that would stand idle works on a busy district. Most runs fail, so two seldom both succeed.
        if len(self.pool) < self.pool.threads:
            yield from self._worthwhile(best, relocating, avoided=NO_STATIONS)
            yield self._district(best, best.stations, NO_STATIONS), best.stations

    def _worthwhile(self, best: Solution, relocating: bool, avoided: Stations) -> Iterator[tuple[Stations, Stations]]:
        """While the solution breaks a limit, only a district that breaks one is worth searching."""
        for _ in range(5):
            wanted = (relocating and self.locator.variation(best.stations, bool(best.excess))) or best.stations
            stations = self._district(best, wanted, avoided)
            if not (stations and self._has_room(best, stations, wanted)):
                continue
            if not best.excess or self._priced(best, stations)[0].excess > 0:
                yield stations, wanted

    def _district(self, best: Solution, wanted: Stations, busy: Stations) -> Stations:
        """The open stations around the change to `wanted`, or around any. It is empty if one that it needs is busy."""
        changed = sorted(wanted ^ best.stations) or sorted(best.stations - busy)
        if not changed:
            return NO_STATIONS
        centre = changed[self.random.integers(len(changed))]
        groups = best.linked_by_trucks
        sizes = np.bincount(best.homes, minlength=self.data.stations) / self.data.week.mean_visits
        stations = NO_STATIONS.union(*(groups[station] for station in best.stations - wanted))
        enough = self.random.integers(self.parameters.districts_from // 2, self.parameters.districts_from + 1)
        enough = min(enough, max(self.data.villages // (self.pool.threads + 1), 150))  # so that each thread has one
        for station in (centre, *self.locator.estimate.partners[centre]):
            if station in groups and not groups[station] & busy:
                stations |= groups[station]
            elif station in groups and len(stations) < 2:
                return NO_STATIONS
            if sizes[list(stations)].sum() >= enough:
                break
        return NO_STATIONS if stations & busy else stations

    def _has_room(self, best: Solution, stations: Stations, wanted: Stations) -> bool:
        """Whether the stations that the district would have can hold its villages."""
        villages = np.unique(_part(best, stations).villages) - self.data.stations
        load = (self.data.reach.needs_van * self.data.reach.load)[villages].sum()
        after = list(wanted - (best.stations - stations))
        return wanted == best.stations or bool(after and self.data.capacity[after].sum() >= load)

    def _priced(self, best: Solution, stations: Stations) -> tuple[Solution, Network]:
        """A district with its own cost, and a network that has only what the rest does not use."""
        district, rest = _part(best, stations), _part(best, best.stations - stations)
        network = self.data.beside(*rest.vehicles_used(), rest.rides)
        if not len(district.tour):
            return replace(district, excess=0.0), network
        return self.annealer.price(district.start(), net=network), network


def _part(whole: Solution, stations: Stations) -> Solution:
    """The routes and trucks of some stations, and the riders of their lines or nearest to them.

    Its cost is the whole's.
    """
    data, chosen = whole.data, np.zeros(whole.data.stations, bool)
    chosen[list(stations)] = True
    in_use = np.unique(whole.homes)
    nearest = in_use[data.km(in_use[:, None], whole.carried).argmin(axis=0)] if len(whole.carried) else whole.carried
    own = data.rides.station_of(whole.rides)
    return replace(
        whole,
        tour=whole.tour[chosen[whole.homes]],
        headers=whole.headers[chosen[whole.tour[whole.tour < data.stations]]],
        stops=whole.stops[chosen[data.station_of(whole.stops[:, FREIGHT])]],
        rides=whole.rides[chosen[np.where(own >= 0, own, nearest)]],
        held_open=whole.held_open & stations,
    )


def _joined(rest: Solution, district: Solution) -> Start:
    first_van = next_van(rest.routes)
    routes = [*rest.routes, *(route._replace(van=first_van + route.van) for route in district.routes)]
    stops = np.concatenate([rest.stops, district.stops])
    carried, rides = np.concatenate([rest.carried, district.carried]), np.concatenate([rest.rides, district.rides])
    return Start(routes, rest.held_open | district.held_open, stops, prices=rest.prices, carried=carried, rides=rides)


def _is_unchanged(district: Solution, whole: Solution) -> bool:
    """Whether a district is still as it was when it was taken out, and still shares no truck with the rest."""
    now = _part(whole, district.stations)
    groups = whole.linked_by_trucks
    return (
        np.array_equal(now.tour, district.tour)
        and np.array_equal(now.headers[:, [TYPE, DAY]], district.headers[:, [TYPE, DAY]])
        and np.array_equal(now.first_routes, district.first_routes)  # the vans' own numbers mean nothing
        and np.array_equal(now.rides, district.rides)
        and all(groups[station] <= district.stations for station in district.stations)
        and np.array_equal(now.stops[:, : FREIGHT + 1], district.stops[:, : FREIGHT + 1])
    )
