"""Runs the kernel: from a `Start`, through one cooling, to a `Solution`.

In a long run the prices of excess move slowly, so that routes have time to absorb the load of a van that is gone.
Window penalties count in full only once it has cooled, since they would freeze the routes.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...kernel import state as records
from ...kernel.anneal import anneal
from ...kernel.jit import changed, column, numbers, record, table
from ...kernel.network import LIMITS, NEVER, NONE, STATION_LOAD, Network
from ...kernel.parameters import Parameters
from ...kernel.state import State
from ...kernel.transfer import load_solution
from ...kernel.workspace import HEADER_COLUMNS, MOST_CANDIDATES, STOP_COLUMNS, Offer, Run, Tally, Work
from ...model.problem import Indices, Matrix
from ..data.search_data import SearchData
from ..data.solution import Solution, Start
from .holds import with_holds
from .whole_weeks import with_whole_weeks

LAST_EFFORTS = 10  # short runs at fast-rising prices, to end within every limit
FASTEST_PRICE_STEP = 0.05
FINISH_SHARE = 1e-5  # of the cost, that all finishing times weigh together: too little to do more than break ties


@dataclass(frozen=True)
class Cooling:
    """Temperatures are multiples of `SearchData.leg_cost`.

    A run that `forgets` gives the best of its second half, even if its start was better, so that a population gains
    something new. Such a run gives up if its first half meets no valid solution.
    """

    iterations: int
    hot: float
    cold: float
    forgets: bool = False


class Annealer:
    """One thread's working memory. A result depends on the arguments alone, not on earlier runs.

    Another thread can cut its runs short by putting a 1 into `stop`, which is a table of one number.
    """

    def __init__(self, data: SearchData, stop: list[int] | None = None) -> None:
        self.data, self.parameters = data, data.parameters
        visits, station_days = data.days * data.villages, data.days * data.stations
        routes, freights = 2 * visits + 1, station_days * data.owners
        stops = data.network.rules.most_stops + freights + 2
        self.state, self.kept = (_empty_state(data, routes, stops) for _ in range(2))
        tuning = record(Parameters, **vars(data.parameters))
        tuning.neighbours = min(round(tuning.neighbours * data.days / data.week.mean_visits), data.near.shape[1])
        self.work = Work(
            run=record(Run, leg_cost=data.leg_cost),
            tuning=tuning,
            stop=_zeros(1) if stop is None else stop,
            prices=_zeros(LIMITS, float),
            focus=_zeros(data.villages),
            unrouted=_zeros(visits),
            patterns=_zeros(data.nodes),
            homes=_zeros(data.nodes),
            offers=table(Offer, MOST_CANDIDATES * data.days**2),
            offer_numbers=_zeros((data.days, data.days + 1)),
            candidates=_zeros(MOST_CANDIDATES),
            keys=_zeros(visits, float),
            touched_routes=_zeros(routes),
            touched_vans=_zeros(routes),
            touched_stations=_zeros(station_days),
            touched_villages=_zeros(2 * data.villages),
            is_touched=_zeros(data.days * data.nodes + routes),
            is_van_touched=_zeros(routes),
            ruined=_zeros(routes),
            tallies=table(Tally, freights),
            ready=_zeros(station_days, float),
            unloaded=_zeros(freights),
            tour=_zeros(2 * visits + data.stations),
            tour_headers=_zeros((visits, len(HEADER_COLUMNS)), float),
            tour_stops=_zeros((stops, len(STOP_COLUMNS)), float),
            tour_carried=_zeros(data.villages),
        )

    def run(self, start: Start, cooling: Cooling, seed: int, net: Network | None = None) -> tuple[Solution, int]:
        """The best solution met, and the iterations that it took. `net` may be a variation of the problem's network."""
        run, net, steps = self.work.run, net or self.data.network, max(cooling.iterations, 1)
        self.load(net, start, self._inherited_prices(start), seed)
        run.temperature, run.cooling = cooling.hot * run.leg_cost, (cooling.cold / cooling.hot) ** (1 / steps)
        run.relief = self.parameters.first_relief
        # A short run has no time to win back the windows that it lets go, so it counts their penalties sooner.
        shortness = max(10 * self.parameters.short_effort * run.focus / steps, 1)
        self.work.tuning.full_penalty = self.parameters.full_penalty * shortness
        # Excess starts cheap, to let routes pass through each other, but less so where many could be broken at once.
        run.price_floor = min(self.parameters.first_floor * max(run.focus / 300, 1), 1)
        run.floor_growth = (1 / run.price_floor) ** (1 / steps)
        run.price_step = min(1 / run.focus, self.parameters.price_swings / steps, FASTEST_PRICE_STEP)
        done = self._anneal(net, cooling.iterations // 2 if cooling.forgets else 0)
        if cooling.forgets:
            if run.best_cost >= NEVER:  # the prices of excess have risen so far that nothing good can come of it
                return self._solution(start), done
            run.best_cost = NEVER / 2  # the saved solution stays until any valid one takes its place
        done += self._anneal(net, cooling.iterations - done)
        run.relief, run.cooling, run.floor_growth = 0.0, 1.0, 1.0
        run.price_step = FASTEST_PRICE_STEP
        for _ in range(LAST_EFFORTS):
            if run.best_cost >= NEVER:
                done += self._anneal(net, 50 + cooling.iterations // 50)
        return self._solution(start), done

    def price(self, start: Start, seed: int = 1, net: Network | None = None) -> Solution:
        """A start's routes as they are, with their cost. What it lacks is added within every limit, if possible."""
        prices = self.parameters.prohibitive_price * self.data.base_prices
        self.load(net or self.data.network, start, prices, seed, looks_far=True)
        return replace(self._solution(start), prices=self._inherited_prices(start))

    def finish_early(self, solution: Solution, iterations: int) -> Solution:
        """Descend from a valid solution with a small price on late and uneven days, which only breaks ties in cost."""
        run, start, parameters = self.work.run, solution.start(), self.parameters
        net = self.data.network._replace(rules=changed(self.data.network.rules, is_timed=True))
        prices = parameters.prohibitive_price * self.data.base_prices
        self.load(net, start, prices, seed=2**32)
        finishes = float(column(self.state.totals, "van_finish")[0] + column(self.state.totals, "truck_finish")[0])
        finish_price = FINISH_SHARE * max(solution.cost, 1) / (finishes + 1)
        self.load(net, start, prices, seed=2**32, finish_price=finish_price)
        run.temperature, run.cooling, run.price_step = 0.0, 1.0, 0.0
        run.price_floor, run.floor_growth = parameters.prohibitive_price, 1.0
        work = self.work._replace(tuning=changed(self.work.tuning, other_moves=parameters.often))
        anneal(net, self.state, self.kept, work, iterations)
        return self._solution(start)

    def load(
        self, net: Network, start: Start, prices: Matrix, seed: int, looks_far: bool = False, finish_price: float = 0.0
    ) -> None:
        """Make the kernel's state of a start. With `looks_far`, a new van may come from beyond any full stations."""
        work, run = self.work, self.work.run
        start = with_holds(self.data, start)
        start, unrouted = self._load_weeks(start)
        routes, focus = sorted(start.routes, key=lambda route: route.van), start.searched()
        parts = [part for route in routes for part in ((route.station,), route.villages)]
        tour = np.concatenate([*parts, np.array(sorted(start.held_open), np.int64)])
        rows = [(route.type, route.day, route.van, 0, 0, 0) for route in routes]
        headers = np.array(rows, float).reshape(-1, len(HEADER_COLUMNS))
        run.tour, run.tour_routes, run.tour_stops = len(tour), len(routes), len(start.stops)
        run.unrouted, run.focus, run.tour_carried = len(unrouted), len(focus), len(start.carried)
        run.relief, run.penalty_share = 0.0, 1.0
        work.tour_carried[: run.tour_carried] = numbers(start.rides)
        work.tour[: run.tour] = numbers(tour)
        work.tour_headers[: run.tour_routes] = numbers(headers, float)
        work.tour_stops[: run.tour_stops] = numbers(start.stops, float)
        work.unrouted[: run.unrouted] = numbers(unrouted)
        work.focus[: run.focus] = numbers(focus)
        work.prices[:] = numbers(prices, float)
        run.random_state = seed
        run.full_station = 0.0 if looks_far else 0.5
        run.finish_price = finish_price
        load_solution(net, self.state, self.kept, work)

    def _load_weeks(self, start: Start) -> tuple[Start, Indices]:
        """Tell the kernel each village's days and station. Returns the mended start, and all that it must insert."""
        work = self.work
        if self.data.days == 1 and not len(start.carried):
            patterns = np.ones(self.data.nodes, np.int64)
            patterns[start.unrouted] = 0
            work.patterns[:] = numbers(patterns)
            return start, start.unrouted
        weeks = with_whole_weeks(self.data, start)
        work.patterns[:], work.homes[:] = numbers(weeks.patterns), numbers(weeks.homes)
        return weeks.start, np.concatenate([weeks.missing, weeks.start.unrouted])

    def _inherited_prices(self, start: Start) -> Matrix:
        strict = self.parameters.strict_price * self.data.base_prices
        return strict / 10 if start.prices is None else np.minimum(start.prices, strict)

    def _anneal(self, net: Network, iterations: int) -> int:
        return int(anneal(net, self.state, self.kept, self.work, iterations))

    def _solution(self, start: Start) -> Solution:
        data, work, run = self.data, self.work, self.work.run
        rides = np.array(work.tour_carried[: run.tour_carried], np.int64)
        solution = Solution(
            data=data,
            tour=np.array(work.tour[: run.tour], np.int64),
            headers=np.array(work.tour_headers[: run.tour_routes], float).reshape(-1, len(HEADER_COLUMNS)),
            stops=np.array(work.tour_stops[: run.tour_stops], float).reshape(-1, len(STOP_COLUMNS)),
            cost=float(run.tour_cost) / data.days,
            penalty=max(float(run.tour_penalty), 0.0) / data.days,
            excess=float(run.tour_excess) / data.days,
            prices=np.array(work.prices, float),
            held_open=data.held_open(start.held_open).union(data.rides.station_of(rides).tolist()) - {NONE},
            rides=rides,
        )
        if data.most_open < data.stations:  # each station too many weighs as much as all the freight
            too_many = max(len(solution.stations) - data.most_open, 0)
            solution.excess += too_many * data.freight_kg * data.base_prices[STATION_LOAD]
        return solution


def _zeros(shape: int | tuple[int, int], dtype: type = np.int64) -> Any:
    return numbers(np.zeros(shape), dtype)


def _empty_state(data: SearchData, routes: int, stops: int) -> State:
    """A route's depot visit has the number of its route, counted on from the last day's last node."""
    rules, days = data.network.rules, data.days
    visits, places = np.arange(rules.first_depot + routes), np.arange(days * data.stations)
    is_depot = visits >= rules.first_depot
    return State(
        totals=table(records.Totals, 1),
        excess=_zeros(LIMITS, float),
        vans_used=_zeros(rules.van_types),
        trucks_used=_zeros(rules.truck_types),
        vans_out=_zeros(len(places) * rules.van_types),
        trucks_out=_zeros(days * data.owners * rules.truck_types),
        vans_busy=_zeros(days * rules.van_types),
        carried=numbers(np.full(data.nodes, NONE)),
        carriers=table(records.CarrierUse, rules.lines + 1),
        visits=table(
            records.Visit,
            len(visits),
            node=np.where(is_depot, 0, visits % data.nodes),
            route=np.maximum(visits - rules.first_depot, NONE),
            prev=visits,
            next=visits,
        ),
        bulks=table(records.Bulk, len(visits) if rules.has_volume else 1),
        timings=table(records.Timing, len(visits) if rules.has_windows else 1),
        waits=table(records.Waiting, len(visits) if rules.waits else 1),
        routes=table(records.Route, routes, depot=visits[is_depot], van=NONE),
        vans=table(records.Van, routes, first_trip=NONE, last_trip=NONE),
        stations=table(records.StationUse, len(places), station=places % data.stations, day=places // data.stations),
        freight=table(records.Freight, len(places) * data.owners),
        stops=table(records.Stop, stops),
        truck_trips=table(records.TruckTrip, stops),
        trucks=table(records.Truck, stops),
    )
