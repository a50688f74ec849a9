"""Runs the kernel: from a `Sketch`, through one cooling, to a `Draft`."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..kernel.anneal import anneal
from ..kernel.jit import column, numbers, record, table
from ..kernel.state import NEVER, Dial, Freight, Hub, Network, Route, Solution, Stop, Tally, Totals, Truck, Visit, Work
from ..kernel.tours import load_tour
from .drafts import Draft, Prices, Sketch
from .search_data import County

NEIGHBOURS = 12
LEAST_PRICE, FIRST_PRICE, MOST_INHERITED_PRICE = 0.2, 3.0, 30.0  # in `County.excess_price`
PROHIBITIVE_PRICE = 1e6
COLD = 0.04
BREATH = 0.02  # seconds in the kernel between two looks at the clock


@dataclass(frozen=True)
class Cooling:
    """Temperatures are in units of `County.leg_cost`."""

    iterations: int
    hot: float
    cold: float = COLD


class Annealer:
    """One thread's working memory. A result depends on the arguments of `run` alone."""

    def __init__(self, county: County) -> None:
        self.county = county
        nodes, routes, freights = len(county.legs.nodes), county.villages + 1, county.stations * county.owners
        stops = county.network.rules.most_stops + freights + 1
        self.solution, self.kept = (_empty_solution(county, routes, stops) for _ in range(2))
        dial = record(Dial, leg_cost=county.leg_cost)
        dial.neighbours = min(NEIGHBOURS, county.near.shape[1])

        def blank(length: int) -> list[int]:
            return numbers(np.zeros(length))

        self.work = Work(
            dial=dial,
            focus=blank(county.villages),
            unrouted=blank(county.villages),
            keys=numbers(np.zeros(county.villages), float),
            touched_routes=blank(routes),
            touched_stations=blank(county.stations),
            is_touched=blank(nodes + routes),
            ruined=blank(routes),
            tallies=table(Tally, freights),
            departures=numbers(np.zeros(county.stations), float),
            unloaded=blank(freights),
            tour=blank(2 * county.villages + county.stations),
            tour_stops=numbers(np.zeros((stops, 5)), float),
        )

    def run(
        self, sketch: Sketch, cooling: Cooling, seed: int, interrupted: Callable[[], bool], net: Network | None = None
    ) -> tuple[Draft, int]:
        """The best solution met, on the county's network or a slanted one, and the iterations that it took."""
        dial, net = self.work.dial, net or self.county.network
        self._load(net, sketch, self._inherited_prices(sketch), seed)
        dial.price_step = min(1 / dial.focus, 0.05)
        dial.temperature = cooling.hot * dial.leg_cost
        dial.cooling = (cooling.cold / cooling.hot) ** (1 / max(cooling.iterations, 1))
        # Excess starts cheap, to let routes pass through each other, but less so where many could be broken at once.
        first = min(LEAST_PRICE * max(dial.focus / 300, 1), 1)
        dial.least_price = first * self.county.excess_price
        dial.hardening = (1 / first) ** (1 / max(cooling.iterations, 1))
        done = self._anneal(net, cooling.iterations, interrupted)
        dial.cooling, dial.hardening, dial.price_step = 1.0, 1.0, 0.05
        for _ in range(10):  # a last effort, at fast-rising prices, to end within every limit
            if dial.best_cost >= NEVER:
                done += self._anneal(net, 50 + cooling.iterations // 50, interrupted)
        return self._draft(sketch), done

    def price(self, sketch: Sketch, seed: int = 1) -> Draft:
        """A sketch's routes as they are, with their cost. Freight that has no truck gets one with room."""
        price = PROHIBITIVE_PRICE * self.county.excess_price
        self._load(self.county.network, sketch, (price, price, price), seed)
        return replace(self._draft(sketch), prices=self._inherited_prices(sketch))

    def _inherited_prices(self, sketch: Sketch) -> Prices:
        unit = self.county.excess_price
        van, station, truck = (min(p, MOST_INHERITED_PRICE * unit) for p in sketch.prices or (FIRST_PRICE * unit,) * 3)
        return van, station, truck

    def _load(self, net: Network, sketch: Sketch, prices: Prices, seed: int) -> None:
        work, dial = self.work, self.work.dial
        tour = np.concatenate([*sketch.routes, np.array(sorted(sketch.required), np.int64)])
        focus = sketch.searched()
        dial.tour, dial.unrouted, dial.focus = len(tour), len(sketch.unrouted), len(focus)
        dial.tour_stops = len(sketch.stops)
        work.tour[: dial.tour] = numbers(tour)
        work.unrouted[: dial.unrouted] = numbers(sketch.unrouted)
        work.focus[: dial.focus] = numbers(focus)
        work.tour_stops[: dial.tour_stops] = numbers(sketch.stops, float)
        dial.van_price, dial.station_price, dial.truck_price = prices
        dial.random_state = seed
        load_tour(net, self.solution, self.kept, work)

    def _anneal(self, net: Network, iterations: int, interrupted: Callable[[], bool]) -> int:
        done, step = 0, 100
        while done < iterations and not interrupted():
            started, step = time.perf_counter(), min(step, iterations - done)
            anneal(net, self.solution, self.kept, self.work, step)
            done += step
            step = 1 + int(step * min(BREATH / max(time.perf_counter() - started, 1e-6), 20))
        return done

    def _draft(self, sketch: Sketch) -> Draft:
        work, dial = self.work, self.work.dial
        draft = Draft(
            county=self.county,
            tour=np.array(work.tour[: dial.tour], np.int64),
            stops=np.array(work.tour_stops[: dial.tour_stops], dtype=float).reshape(-1, 5),
            cost=float(dial.tour_cost),
            excess=0.0 if dial.best_cost < NEVER else float(dial.tour_excess),
            prices=(float(dial.van_price), float(dial.station_price), float(dial.truck_price)),
            required=sketch.required,
            penalty=max(float(column(self.solution.totals, "penalty")[0]), 0.0),
        )
        if self.county.most_open < self.county.stations:
            draft.excess += max(len(draft.stations) - self.county.most_open, 0) * self.county.freight_kg
        return draft


def _empty_solution(county: County, routes: int, stops: int) -> Solution:
    nodes = len(county.legs.nodes)
    visits = np.arange(nodes + routes)
    return Solution(
        totals=table(Totals, 1),
        visits=table(
            Visit, len(visits), node=visits * (visits < nodes), route=visits - nodes, prev=visits, next=visits
        ),
        routes=table(Route, routes, depot=visits[nodes:]),
        hubs=table(Hub, county.stations),
        freight=table(Freight, county.stations * county.owners),
        stops=table(Stop, stops),
        trucks=table(Truck, stops + 1),
    )
