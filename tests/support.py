"""Small problems and the independent judge, for all tests."""

import importlib.util
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Cdc,
    Line,
    Pickup,
    Problem,
    Settings,
    Station,
    VehicleType,
    Village,
    evaluate,
    solve,
)
from rural_logistics.solver.formats.plan_file import plan_to_json
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.highs import milp_heeds_options
from rural_logistics.solver.model.legs import Legs
from scripts.judge import judge as judge_documents

ROOT = Path(__file__).resolve().parents[1]
RELEASES = {"1.0": "b6c4fcf", "1.1": "45dae67"}  # the commit of each
SHARED = ROOT.parent / "shared"

# These matter only under `make test-oldest` and `make test-windows`: `make test` installs both libraries.
needs_numba = pytest.mark.skipif(not importlib.util.find_spec("numba"), reason="this platform has no Numba")
needs_highs = pytest.mark.skipif(not hasattr(scipy.optimize, "milp"), reason="this platform's SciPy has no HiGHS")
needs_partitioning = pytest.mark.skipif(not milp_heeds_options(), reason="this platform's SciPy is older than 1.10")


def seeds(count, quick=None):
    """The seeds below `count`, of which `make test` tries the first `quick` (by default, all).

    Interpreted, each takes some fifty times as long, so a platform without Numba tries only the first four.
    """

    def marks(seed):
        if seed >= 4:
            yield needs_numba
        if quick is not None and seed >= quick:
            yield pytest.mark.full

    return [pytest.param(seed, marks=list(marks(seed))) for seed in range(count)]


def shared(relative):
    if not (SHARED / relative).exists():
        pytest.skip(f"../shared/{relative} is absent; it is test data that the project may not ship")
    return SHARED / relative


@cache
def shared_tool(name):
    spec = importlib.util.spec_from_file_location(name, shared(f"tools/{name}.py"))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def judged_files(problem, plan):
    """The cost and faults by the project's own judge, which check_plan.py must bear out where it is present."""
    verdict = judge_documents(problem, plan)
    if (SHARED / "tools").exists():
        totals, faults = shared_tool("check_plan").check(problem, plan)
        assert (faults, totals["cost"]) == ([], pytest.approx(verdict.cost, rel=1e-9)) or verdict.faults
    return {"cost": verdict.cost}, verdict.faults


def judge(problem, plan):
    return judged_files(problem_to_json(problem), plan_to_json(problem, plan))


def planned(problem, iterations=4000, **options):
    """A plan and its figures, once the judges have found it valid and its cost right."""
    plan = solve(problem, iterations=iterations, threads=1, **options)
    totals, faults = judge(problem, plan)
    assert (faults, totals["cost"]) == ([], pytest.approx(evaluate(problem, plan).totals.cost))
    return plan, evaluate(problem, plan)


def line_problem(*villages, stations=None, **changes):
    """A CDC at 0 and a station at 30 km, on a line."""
    stations = stations or (Station("S", 30, 0, rent=100),)
    return replace(Problem((Cdc("C", 0, 0),), tuple(stations), villages), **changes)


def mixed_problem(seed, villages=None, stations=None, cdcs=None, split=None):
    """A random problem that draws on every feature of the model, and always has a valid plan."""
    random = np.random.default_rng(seed)
    n, m, c = villages or random.integers(1, 26), stations or random.integers(1, 6), cdcs or random.integers(1, 4)
    split = bool(random.random() < 0.6) if split is None else split

    def maybe(value, otherwise=None):
        return value if random.random() < 0.5 else otherwise

    def spot():
        return random.uniform(0, 40, 2).round(maybe(3, -1)).tolist()  # whole tens make places coincide

    bound, timed = maybe(0.5, 0), maybe(0.6, 0)
    places = []
    for i in range(n):
        opens = float(random.uniform(100, 300))
        places.append(
            Village(
                f"V{i}",
                *spot(),
                delivery=float(random.uniform(0, 900)) * (random.random() < 0.9),
                pickup=maybe(Pickup(*np.sort(random.uniform(0, 900, 3)).tolist()), Pickup()),
                window=(opens, opens + float(random.uniform(0, 90))) if random.random() < timed else None,
                service=maybe(float(random.uniform(0, 15)), 0.0),
                cdc=f"C{random.integers(c)}" if random.random() < bound else None,
            )
        )
    total = sum(v.delivery + v.pickup.high for v in places)
    statuses = [maybe("candidate", "required"), *random.choice(["candidate"] * 4 + ["required", "excluded"], m - 1)]
    allowed = sum(status != "excluded" for status in statuses)
    share = total / allowed + 1800  # so much room that any order of filling the stations works
    sites = [
        Station(f"S{i}", *spot(), "", float(random.uniform(0, 300)), maybe(share), str(statuses[i])) for i in range(m)
    ]
    centres = [Cdc(f"C{i}", *spot()) for i in range(c)]

    def fleet(base, nodes, capacity):
        limits = {"capacity": capacity, "range": maybe(200.0), "shift": maybe(500.0)}
        if random.random() < 0.6:
            return replace(base, **limits, fixed_cost=maybe(base.fixed_cost, 0.0))
        xy = np.array([(place.x, place.y) for place in nodes[0] + nodes[1]])
        km = np.hypot(*(xy[:, None] - xy).T) * random.uniform(1, 1.6, (len(xy), len(xy)))
        minutes = maybe(km * random.uniform(1, 2.5, km.shape))
        homes = len(nodes[0])
        km[homes:, homes:][random.random((len(nodes[1]),) * 2) < 0.2] = np.inf
        return replace(base, **limits, km=km, minutes=minutes)

    settings = Settings(
        alpha=float(random.choice([0, 0.3, 0.5, 1])),
        handover=maybe(120.0, 20.0),
        handling=maybe(9.0, 30.0),
        split_trucks=split,
        detour=maybe(1.0, 1.4),
    )
    trucks = fleet(TRUCKS, (centres, sites), maybe(float(random.uniform(700, 5000)) if split else share))
    vans = fleet(VANS, (sites, places), maybe(float(random.uniform(900, 2500)), maybe(4000.0)))
    return Problem(tuple(centres), tuple(sites), tuple(places), trucks, vans, settings)


def fleet_problem(seed, villages=None, stations=None, cdcs=None, split=None):
    """A `mixed_problem` with a random choice of the keys of version 2. It too always has a valid plan.

    One type of each fleet stays free of counts, homes and early ends, and every village allows it.
    """
    problem = mixed_problem(seed, villages, stations, cdcs, split)
    random = np.random.default_rng([seed, 2])

    def maybe(value, otherwise=None, chance=0.5):
        return value if random.random() < chance else otherwise

    def one_of(values):
        return values[random.integers(len(values))]

    def working_day():
        return {"trips": one_of([1, 2, 3, None]), "reload": maybe(25.0, 0.0), "cost_per_hour": maybe(20.0, 0.0)}

    def fleet(base, homes):
        def limited(name):
            own = {
                "capacity": float(random.uniform(300, 3000)),
                "range": float(random.uniform(40, 200)),
                "shift": float(random.uniform(120, 480)),
                "speed": float(random.uniform(15, 60)),
                "cost_per_km": float(random.uniform(0.2, 2)),
                "count": int(random.integers(0, 4)),
                "home": one_of(homes).id,
                "back_by": float(random.uniform(250, 700)),
                **working_day(),
            }
            own = {key: value for key, value in own.items() if random.random() < 0.4}
            return VehicleType(name, fixed_cost=float(random.uniform(0, 200)), **own)

        types = (VehicleType("plain"), *(limited(name) for name in ("small", "old")[: random.integers(1, 3)]))
        return replace(base, **working_day(), types=maybe(types, (), 0.7))

    usable = [station for station in problem.stations if station.status != "excluded"]
    roomy = [station.id for station in usable if station.capacity is None]
    # The first station is never a yard, so that every CDC's villages have somewhere to go.
    yards = {station.id: maybe(one_of(problem.cdcs).id) for station in problem.stations[1:] if station.id in roomy[1:]}
    sites = tuple(replace(station, yard_of=yards.get(station.id)) for station in problem.stations)
    trucks, vans = fleet(problem.trucks, problem.cdcs), fleet(problem.vans, usable)
    windows = one_of(["priced", "wait", "hard"])

    def village(old):
        own = [each for each in roomy if old.cdc is None or yards.get(each) in (None, old.cdc)]
        allowed = ("plain", *(kind.id for kind in vans.types[1:] if random.random() < 0.5))
        late = old.window and (old.window[0] + 1500, old.window[1] + 1500)  # after the last truck of any plan
        return replace(
            old,
            station=maybe(one_of(own), chance=0.2) if own and problem.settings.split_trucks else None,
            van_types=maybe(allowed, chance=0.3) if vans.types else None,
            window=late if windows == "hard" else old.window,
        )

    has_room = roomy and problem.settings.split_trucks and not any(yards.values())
    settings = replace(problem.settings, windows=windows)
    problem = Problem(problem.cdcs, sites, tuple(map(village, problem.villages)), trucks, vans, settings)
    if has_room and not any(each.station for each in problem.villages) and random.random() < 0.5:
        legs = Legs.of_vans(problem)
        km = legs.km(np.array([legs.home_node[each] for each in roomy])[:, None], legs.stops)
        problem = replace(problem, settings=replace(settings, radius=float(km.min(axis=0).max())))
    return problem


def week_problem(seed, villages=None, stations=None, cdcs=None, split=None, days=None):
    """A `fleet_problem`, or one of the paper, with a week, carriers and slow days. Daily visits stay possible."""
    problem = (fleet_problem if seed % 3 else mixed_problem)(seed, villages, stations, cdcs, split)
    random = np.random.default_rng([seed, 3])
    days, light = days or int(random.choice([1, 2, 3, 4, 5, 6, 6, 7])), float(random.choice([1, 0.2]))
    carriers, visits = float(random.choice([0, 0, 0.3, 0.3, 1])), random.integers(1, days + 1, random.integers(1, 4))

    def village(old):
        return replace(
            old,
            delivery=light * old.delivery,
            pickup=Pickup(*(light * kg for kg in old.pickup)),
            visits=int(random.choice(visits)) if random.random() < 0.9 else None,
            carrier_cost=float(random.uniform(0, 150)) if random.random() < carriers else None,
        )

    factor = (0.6, 0.8, 1.0) if random.random() < 0.5 else (1.0, 1.0, 1.0)
    settings = replace(problem.settings, days=days, travel_factor=factor)
    return replace(problem, villages=tuple(map(village, problem.villages)), settings=settings)


def service_problem(seed, villages=None, stations=None, cdcs=None, split=None, days=None):
    """A `week_problem` with a random choice of the keys of version 3. It too always has a valid plan."""
    random = np.random.default_rng([seed, 4])
    problem = week_problem(seed, villages, stations, cdcs, split, days or (1 if random.random() < 0.5 else None))
    settings = problem.settings

    def maybe(value, otherwise=None, chance=0.5):
        return value if random.random() < chance else otherwise

    def between(low, high):
        return float(random.uniform(low, high))

    def bought(asset, most):
        return replace(asset, investment=maybe(between(0, most), 0.0), life=int(random.integers(1, 20)))

    splits = random.random() < 0.5
    has_markets = splits and settings.split_trucks and random.random() < 0.7
    heaviest = max(max(v.delivery, v.pickup.high) for v in problem.villages) + 1

    def village(old):
        market = tuple(np.flatnonzero(random.random(settings.days) < 0.5).tolist()) if has_markets else ()
        density = maybe((between(100, 300), between(100, 600)), chance=0.3)
        pickup = maybe(old.pickup, Pickup(), 0.7)
        return replace(old, density=density, on_days=maybe(market, chance=0.4) or None, pickup=pickup)

    def fleet(base, volume, **own):
        types = [replace(bought(kind, 1e5), volume=maybe(between(1, 12)), **own) for kind in base.types[1:]]
        return replace(bought(base, 1e5), volume=maybe(volume, chance=0.7), types=(*base.types[:1], *types))

    def line(number):
        home = {"cdc": str(random.choice([cdc.id for cdc in problem.cdcs]))}
        home = maybe(home, {"station": str(random.choice([station.id for station in problem.stations]))})
        passed = tuple(v.id for v in problem.villages if random.random() < 0.5)
        room = {"capacity": maybe(heaviest * between(0.3, 3)), "volume": maybe(heaviest * between(0.3, 3) / 200)}
        return Line(
            f"L{number}", passed, **home, **room, fixed_cost=maybe(between(0, 80), 0.0), cost_per_kg=between(0, 0.1)
        )

    trucks = fleet(problem.trucks, between(5, 30) if settings.split_trucks else None)
    vans = fleet(problem.vans, heaviest / 100 * between(0.2 if splits else 1, 1.5), returns=maybe(True, False))
    noon = between(100, 300)
    settings = replace(
        settings,
        density=maybe((160.0, 400.0), chance=0.7),
        split_villages=splits,
        truck_stay=maybe(between(0, 20), 0.0),
        lunch=maybe((noon, noon + between(0, 90))),
        discount=maybe(0.06, 0.0),
        days_a_year=maybe(365, 312),
        overhead=maybe(300.0, 0.0),
        cost_per_kg=maybe(0.2, 0.0),
    )
    sites = (replace(bought(s, 3e5), capacity=None if has_markets else s.capacity) for s in problem.stations)
    centres, places = tuple(bought(cdc, 1e6) for cdc in problem.cdcs), tuple(map(village, problem.villages))
    return Problem(centres, tuple(sites), places, trucks, vans, settings, tuple(map(line, range(random.integers(4)))))
