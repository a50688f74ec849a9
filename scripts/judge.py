"""Judges a plan by docs/model.md, for the tests and the benchmarks. It shares no code with the solver.

It works on the parsed files. `judge` returns the cost, and a line for each broken rule.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

ONE_TRIP = {"shift": None, "count": None, "home": None, "trips": 1, "reload": 0, "back_by": None, "cost_per_hour": 0}
DEFAULTS: dict[str, Json] = {
    "trucks": {"capacity": 7500, "range": 500, "speed": 45, "fixed_cost": 350, "cost_per_km": 1.5, **ONE_TRIP},
    "vans": {"capacity": 4000, "range": 400, "speed": 25, "fixed_cost": 200, "cost_per_km": 1, **ONE_TRIP},
    "settings": {"alpha": 0.5, "early_penalty": 0.4, "late_penalty": 0.8, "handover": 120, "handling": 9}
    | {"split_trucks": True, "detour": 1, "max_stations": None, "windows": "priced", "radius": None}
    | {"days": 1, "travel_factor": (1, 1, 1)},
}


@dataclass
class Call:
    """A vehicle's stop. Driving fills in `minute`."""

    place: Json
    off: float
    on: float
    home: str
    day: int
    minute: float = 0.0


@dataclass
class Verdict:
    cost: float = 0.0
    faults: list[str] = field(default_factory=list)

    def require(self, holds: bool, rule: str) -> None:
        if not holds:
            self.faults.append(rule)

    def at_most(self, value: float, limit: float | None, rule: str) -> None:
        self.require(limit is None or value <= limit + 1e-6 * max(limit, 1), f"{rule}: {value} is over {limit}")


def _planned(triangle: Sequence[float], settings: Json) -> float:
    return triangle[2] - settings["alpha"] * (triangle[2] - triangle[1])


class Echelon:
    def __init__(self, problem: Json, fleet: str, homes: str, stops: str, settings: Json) -> None:
        self.fleet, self.settings = DEFAULTS[fleet] | problem.get(fleet, {}), settings
        self.places = [*problem[homes], *problem[stops]]
        self.row = {(n < len(problem[homes]), place["id"]): n for n, place in enumerate(self.places)}

    def own_keys(self, route: Json) -> Json:
        return {kind["id"]: kind for kind in self.fleet["types"]}[route["type"]] if self.fleet.get("types") else {}

    def leg(self, route: Json, a: int, b: int) -> tuple[float, float]:
        ends, own = [(self.places[n]["x"], self.places[n]["y"]) for n in (a, b)], self.own_keys(route)
        km = self.fleet["km"][a][b] if self.fleet.get("km") else math.dist(*ends) * self.settings["detour"]
        stated = self.fleet["minutes"][a][b] if self.fleet.get("minutes") else 0
        if km is None or stated is None:
            return math.inf, math.inf
        by_speed = 60 * km / own.get("speed", self.fleet["speed"])
        minutes = max(stated, by_speed) if "speed" in own or not self.fleet.get("minutes") else stated
        return km, minutes * _planned(self.settings["travel_factor"], self.settings)

    def drive(
        self, trips: list[tuple[Json, list[Call]]], ready: dict[tuple[str, int], float], verdict: Verdict
    ) -> None:
        days = defaultdict(list)
        for number, trip in enumerate(trips):
            days[trip[0].get("vehicle", number)].append(trip)
        for kind, used in Counter(day[0][0].get("type") for day in days.values()).items():
            verdict.at_most(used, (self.fleet | self.own_keys({"type": kind}))["count"], "count")
        for week in days.values():
            verdict.require(
                len({(route.get("type"), calls[0].home) for route, calls in week}) == 1, "one type and home"
            )
            verdict.cost += (self.fleet | self.own_keys(week[0][0]))["fixed_cost"]
            for number in {calls[0].day for _, calls in week}:
                verdict.require(number in range(self.settings["days"]), "a day of the cycle")
                today = [trip for trip in week if trip[1][0].day == number]
                self._drive_day(today, ready[week[0][1][0].home, number], verdict)

    def _drive_day(self, day: list[tuple[Json, list[Call]]], ready: float, verdict: Verdict) -> None:
        vehicle, home = self.fleet | self.own_keys(day[0][0]), day[0][1][0].home
        waits, km, began, clock = self.settings["windows"] != "priced", 0.0, math.inf, ready - vehicle["reload"]
        verdict.require(vehicle["home"] in (None, home), "home")
        for route, calls in day:
            earliest = clock + vehicle["reload"]
            clock = earliest if route.get("departure") is None else route["departure"]
            verdict.at_most(earliest, clock, "leaves before it is ready")
            verdict.at_most(clock, None if waits else earliest, "may not leave later")
            began, here, aboard = min(began, clock), self.row[True, home], sum(call.off for call in calls)
            for call in [*calls, None]:
                verdict.at_most(aboard, vehicle["capacity"], "capacity")
                there = self.row[False, call.place["id"]] if call else self.row[True, home]
                length, minutes = self.leg(route, here, there)
                km, clock, here = km + length, clock + minutes, there
                if call:
                    window = call.place.get("window")
                    call.minute = max(clock, window[0]) if waits and window else clock
                    clock, aboard = call.minute + (call.place.get("service") or 0), aboard - call.off + call.on
        verdict.require(km < math.inf, "a closed leg")
        for key, value in {"range": km, "shift": clock - began, "back_by": clock, "trips": len(day)}.items():
            verdict.at_most(value, vehicle[key], key)
        running = vehicle["cost_per_km"] * km + vehicle["cost_per_hour"] * (clock - began) / 60
        verdict.cost += running / self.settings["days"]


def judge(problem: Json, plan: Json) -> Verdict:
    settings, verdict = DEFAULTS["settings"] | problem.get("settings", {}), Verdict()
    stations, villages = ({place["id"]: place for place in problem[key]} for key in ("stations", "villages"))
    trucks = Echelon(problem, "trucks", "cdcs", "stations", settings)
    vans = Echelon(problem, "vans", "stations", "villages", settings)

    calls_at = defaultdict(list)
    for route in plan["van_routes"]:
        for name in route["villages"]:
            calls_at[name].append(route)

    def van_call(name: str, route: Json) -> Call:
        village, day = villages[name], route.get("day", 0)
        gap, pickup = _days_since(day, calls_at[name], settings), _planned(village.get("pickup") or (0, 0, 0), settings)
        return Call(village, gap * village["delivery"], gap * pickup, route["station"], day)

    van_trips = [(route, [van_call(name, route) for name in route["villages"]]) for route in plan["van_routes"]]
    truck_trips = [
        (
            route,
            [
                Call(stations[s["station"]], s["delivery"], s["pickup"], route["cdc"], route.get("day", 0))
                for s in route["stops"]
            ],
        )
        for route in plan["truck_routes"]
    ]
    visits, supplies = ([call for _, calls in trips for call in calls] for trips in (van_trips, truck_trips))
    for name, village in villages.items():
        _week(village, calls_at[name], plan.get("by_carrier", []).count(name), settings, verdict)
    verdict.at_most(len(plan["stations"]), settings["max_stations"], "max_stations")
    trucks.drive(truck_trips, defaultdict(float), verdict)
    ready = defaultdict[tuple[str, int], float](float)
    for name, station in stations.items():
        verdict.cost += station.get("rent", 0) * (name in plan["stations"])
        own = [call for call in visits if call.home == name], [call for call in supplies if call.place is station]
        for day in range(settings["days"]):
            served, supplied = ([call for call in calls if call.day == day] for calls in own)
            ready[name, day] = _station(station, name in plan["stations"], served, supplied, settings, verdict)
    vans.drive(van_trips, ready, verdict)
    for route, calls in van_trips:
        for call in calls:
            km = vans.leg(route, vans.row[True, call.home], vans.row[False, call.place["id"]])[0]
            verdict.at_most(km, settings["radius"], "radius")
            _village(call, route.get("type"), stations[call.home].get("yard_of"), settings, verdict)
    return verdict


def _days_since(day: int, routes: list[Json], settings: Json) -> int:
    """Counted back from a day to the last on which one of these routes is driven."""
    driven = {route.get("day", 0) for route in routes}
    return next(
        (back for back in range(1, settings["days"]) if (day - back) % settings["days"] in driven), settings["days"]
    )


def _week(village: Json, routes: list[Json], times_carried: int, settings: Json, verdict: Verdict) -> None:
    if times_carried:
        verdict.require(times_carried == 1 and not routes and village.get("carrier_cost") is not None, "a carrier")
        verdict.cost += village.get("carrier_cost") or 0
        return
    days = [route.get("day", 0) for route in routes]
    gaps = [_days_since(day, routes, settings) for day in days] or [0]
    verdict.require(len(days) == len(set(days)) >= (village.get("visits") or settings["days"]), "visits")
    verdict.require(max(gaps) - min(gaps) <= 1, "evenly spread")
    verdict.require(len({route["station"] for route in routes}) <= 1, "one station")


def _station(
    station: Json, is_open: bool, visits: list[Call], supplies: list[Call], settings: Json, verdict: Verdict
) -> float:
    """Returns the minute from which its vans may leave."""
    status, minutes_a_kg = station.get("status"), settings["handling"] / 1000
    verdict.require(status != "excluded" if is_open else not (visits or supplies or status == "required"), "open")
    verdict.at_most(sum(call.off + call.on for call in visits), station.get("capacity"), "station capacity")
    if station.get("yard_of"):
        verdict.require(not supplies, "a truck at a yard")
        return minutes_a_kg * sum(call.off for call in visits)
    cdcs, with_free_freight = {call.home for call in supplies}, set()
    for way in ("off", "on"):
        needed, moved = (sum(getattr(call, way) for call in calls) for calls in (visits, supplies))
        verdict.at_most(max(needed, moved), min(needed, moved), "trucks move what vans do")
        for cdc in cdcs | {call.place.get("cdc") for call in visits} - {None}:
            bound = sum(getattr(call, way) for call in visits if call.place.get("cdc") == cdc)
            carried = sum(getattr(call, way) for call in supplies if call.home == cdc)
            verdict.at_most(bound, carried, "bound freight")
            with_free_freight |= {cdc} if carried > bound + 1e-6 * max(bound, 1) else set()
    is_shared = len(supplies) > len(cdcs) or len(with_free_freight) > 1
    verdict.require(settings["split_trucks"] or not is_shared, "split_trucks")
    by_cdc = [[call for call in supplies if call.home == cdc] for cdc in cdcs]
    sorted_by = (
        max(settings["handover"], *(call.minute for call in calls)) + minutes_a_kg * sum(call.off for call in calls)
        for calls in by_cdc
    )
    return max(sorted_by, default=settings["handover"])


def _village(call: Call, van_type: str | None, yard_of: str | None, settings: Json, verdict: Verdict) -> None:
    village = call.place
    verdict.require(village.get("station") in (None, call.home), "its own station")
    verdict.require(village.get("van_types") is None or van_type in village["van_types"], "van_types")
    verdict.require(not yard_of or village.get("cdc") in (None, yard_of), "another centre's yard")
    if village.get("window") and settings["windows"] == "hard":
        verdict.at_most(call.minute, village["window"][1], "hard window")
    elif village.get("window"):
        early, late = max(village["window"][0] - call.minute, 0), max(call.minute - village["window"][1], 0)
        verdict.cost += (settings["early_penalty"] * early + settings["late_penalty"] * late) / settings["days"]
