"""Judges a plan by docs/model.md, for the tests and the benchmarks. It shares no code with the solver.

It works on the parsed files. `judge` returns the cost, and a line for each broken rule.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

ONE_TRIP = {"shift": None, "count": None, "home": None, "trips": 1, "reload": 0, "back_by": None, "cost_per_hour": 0}
ONE_TRIP |= {"volume": None, "returns": None}
DEFAULTS: dict[str, Json] = {
    "trucks": {"capacity": 7500, "range": 500, "speed": 45, "fixed_cost": 350, "cost_per_km": 1.5, **ONE_TRIP},
    "vans": {"capacity": 4000, "range": 400, "speed": 25, "fixed_cost": 200, "cost_per_km": 1, **ONE_TRIP},
    "settings": {"alpha": 0.5, "early_penalty": 0.4, "late_penalty": 0.8, "handover": 120, "handling": 9}
    | {"split_trucks": True, "detour": 1, "max_stations": None, "windows": "priced", "radius": None}
    | {"days": 1, "travel_factor": (1, 1, 1), "lunch": None, "density": None, "split_villages": False}
    | {"truck_stay": 0, "discount": 0.06, "days_a_year": 365, "overhead": 0, "cost_per_kg": 0},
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
    off_m3: float = 0.0
    on_m3: float = 0.0
    stay: float = 0.0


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


def _on_the_clock(minute: float, settings: Json) -> float:
    """Less the lunch that has passed by then."""
    begins, ends = settings["lunch"] or (0, 0)
    return minute - min(max(minute - begins, 0), ends - begins)


def _window(village: Json, settings: Json) -> list[float]:
    return [_on_the_clock(minute, settings) for minute in village.get("window") or ()]


def _charge(asset: Json, settings: Json) -> float:
    """The investment over what a payment at the end of each year of its life is worth now."""
    worth = sum((1 + settings["discount"]) ** -(year + 1) for year in range(asset.get("life") or 8))
    return (asset.get("investment") or 0) / worth / settings["days_a_year"]


def _freight(village: Json) -> float:
    low, likely, high = village.get("pickup") or (0, 0, 0)
    return village["delivery"] + (low + high) / 4 + likely / 2


def _served(village: Json, home: str, day: int, gap: int, settings: Json) -> Call:
    off, on = gap * village["delivery"], gap * _planned(village.get("pickup") or (0, 0, 0), settings)
    down, up = village.get("density") or settings["density"] or (math.inf, math.inf)
    return Call(village, off, on, home, day, off_m3=off / down, on_m3=on / up, stay=village.get("service") or 0)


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
            vehicle = self.fleet | self.own_keys(week[0][0])
            verdict.cost += vehicle["fixed_cost"] + _charge(vehicle, self.settings)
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
            clock = earliest if route.get("departure") is None else _on_the_clock(route["departure"], self.settings)
            verdict.at_most(earliest, clock, "leaves before it is ready")
            verdict.at_most(clock, None if waits else earliest, "may not leave later")
            began, here, aboard = min(began, clock), self.row[True, home], sum(call.off for call in calls)
            m3, stays_out = sum(call.off_m3 for call in calls), vehicle["returns"] is False
            verdict.require(not stays_out or (len(day) == 1 and not any(call.on for call in calls)), "one way")
            for call in [*calls, None]:
                verdict.at_most(aboard, vehicle["capacity"], "capacity")
                verdict.at_most(m3, vehicle["volume"], "volume")
                there = self.row[False, call.place["id"]] if call else self.row[True, home]
                length, minutes = (0, 0) if stays_out and not call else self.leg(route, here, there)
                km, clock, here = km + length, clock + minutes, there
                if call:
                    window = _window(call.place, self.settings)
                    call.minute = max(clock, window[0]) if waits and window else clock
                    clock, aboard = call.minute + call.stay, aboard - call.off + call.on
                    m3 += call.on_m3 - call.off_m3
        verdict.require(km < math.inf, "a closed leg")
        for key, value in {"range": km, "shift": clock - began, "trips": len(day)}.items():
            verdict.at_most(value, vehicle[key], key)
        verdict.at_most(clock, vehicle["back_by"] and _on_the_clock(vehicle["back_by"], self.settings), "back_by")
        running = vehicle["cost_per_km"] * km + vehicle["cost_per_hour"] * (clock - began) / 60
        verdict.cost += running / self.settings["days"]


def judge(problem: Json, plan: Json) -> Verdict:
    given = {key: value for key, value in problem.get("settings", {}).items() if value is not None}
    settings, verdict = DEFAULTS["settings"] | given, Verdict()
    stations = {place["id"]: place for place in problem["stations"]}
    villages = dict(_pieces(problem["villages"], plan.get("parts") or {}))
    verdict.cost += settings["overhead"] + settings["cost_per_kg"] * sum(map(_freight, villages.values()))
    verdict.cost += sum(_charge(cdc, settings) for cdc in problem["cdcs"])
    trucks = Echelon(problem, "trucks", "cdcs", "stations", settings)
    vans = Echelon(problem, "vans", "stations", "villages", settings)

    calls_at = defaultdict(list)
    for route in plan["van_routes"]:
        for name in route["villages"]:
            calls_at[name].append(route)

    def van_call(name: str, route: Json) -> Call:
        day = route.get("day", 0)
        return _served(villages[name], route["station"], day, _days_since(day, calls_at[name], settings), settings)

    daily = [_served(village, "", 0, 1, settings) for village in villages.values()]
    off_m3 = sum(call.off_m3 for call in daily) / (sum(call.off for call in daily) or 1)
    on_m3 = sum(call.on_m3 for call in daily) / (sum(call.on for call in daily) or 1)

    def truck_call(stop: Json, route: Json) -> Call:
        off, on, station = stop["delivery"], stop["pickup"], stations[stop["station"]]
        sizes = {"off_m3": off * off_m3, "on_m3": on * on_m3, "stay": settings["truck_stay"]}
        return Call(station, off, on, route["cdc"], route.get("day", 0), **sizes)

    van_trips = [(route, [van_call(name, route) for name in route["villages"]]) for route in plan["van_routes"]]
    truck_trips = [(route, [truck_call(stop, route) for stop in route["stops"]]) for route in plan["truck_routes"]]
    visits, supplies = ([call for _, calls in trips for call in calls] for trips in (van_trips, truck_trips))
    rides, homes = Counter[str](), defaultdict[str, set[str]](set)
    for line in problem.get("lines") or ():
        riders = (plan.get("by_line") or {}).get(line["id"], [])
        rides.update(riders)
        visits += _line(line, [villages[name] for name in riders], stations, settings, verdict)
    for name, village in villages.items():
        carried = plan.get("by_carrier", []).count(name)
        homes[village["id"]] |= {route["station"] for route in calls_at[name]}
        verdict.require(name == village["id"] or bool(settings["split_villages"] and calls_at[name]), "a part")
        if rides[name]:
            verdict.require(rides[name] == 1 and not carried and not calls_at[name], "served once")
        else:
            _week(village, calls_at[name], carried, settings, verdict)
    verdict.require(all(len(own) <= 1 for own in homes.values()), "one station")
    verdict.at_most(len(plan["stations"]), settings["max_stations"], "max_stations")
    trucks.drive(truck_trips, defaultdict(float), verdict)
    ready = defaultdict[tuple[str, int], float](float)
    for name, station in stations.items():
        verdict.cost += (station.get("rent", 0) + _charge(station, settings)) * (name in plan["stations"])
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


def _pieces(villages: list[Json], parts: dict[str, int]) -> Iterator[tuple[str, Json]]:
    """Each village or part by the name that routes give it. A part keeps its village's `id`, and so its legs."""
    for village in villages:
        count = parts.get(village["id"], 1)
        piece = village | {
            "delivery": village["delivery"] / count,
            "pickup": [kg / count for kg in village.get("pickup") or ()],
        }
        yield from ((f"{village['id']}#{n}" if count > 1 else village["id"], piece) for n in range(1, count + 1))


def _line(line: Json, riders: list[Json], stations: dict[str, Json], settings: Json, verdict: Verdict) -> list[Call]:
    """Returns what it takes from its station, on every day."""
    station, calls = line.get("station"), [_served(village, "", 0, 1, settings) for village in riders]
    cdc = stations[station].get("yard_of") if station else line["cdc"]
    for village in riders:
        verdict.require(village["id"] in line["villages"], "on its line")
        verdict.require(not cdc or village.get("cdc") in (None, cdc), "a line of its centre")
        verdict.require(not station or village.get("station") in (None, station), "a line of its station")
    for way, limit in (("off", "capacity"), ("on", "capacity"), ("off_m3", "volume"), ("on_m3", "volume")):
        verdict.at_most(sum(getattr(call, way) for call in calls), line.get(limit), f"a line's {limit}")
    if riders:
        verdict.cost += (line.get("fixed_cost") or 0) + (line.get("cost_per_kg") or 0) * sum(map(_freight, riders))
    return [
        _served(village, station, day, 1, settings) for village in riders for day in range(settings["days"]) if station
    ]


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
    if village.get("on_days"):
        verdict.require(sorted(days) == sorted(village["on_days"]), "market days")
        return
    gaps = [_days_since(day, routes, settings) for day in days] or [0]
    verdict.require(len(days) == len(set(days)) >= (village.get("visits") or settings["days"]), "visits")
    verdict.require(max(gaps) - min(gaps) <= 1, "evenly spread")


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
    handover = _on_the_clock(settings["handover"], settings)
    sorted_by = (
        max(handover, *(call.minute for call in calls)) + minutes_a_kg * sum(call.off for call in calls)
        for calls in by_cdc
    )
    return max(sorted_by, default=handover)


def _village(call: Call, van_type: str | None, yard_of: str | None, settings: Json, verdict: Verdict) -> None:
    village = call.place
    verdict.require(village.get("station") in (None, call.home), "its own station")
    verdict.require(village.get("van_types") is None or van_type in village["van_types"], "van_types")
    verdict.require(not yard_of or village.get("cdc") in (None, yard_of), "another centre's yard")
    if (window := _window(village, settings)) and settings["windows"] == "hard":
        verdict.at_most(call.minute, window[1], "hard window")
    elif window:
        early, late = max(window[0] - call.minute, 0), max(call.minute - window[1], 0)
        verdict.cost += (settings["early_penalty"] * early + settings["late_penalty"] * late) / settings["days"]
