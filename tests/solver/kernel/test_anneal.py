"""The kernel's own arithmetic: what it predicts, what it undoes, and what it says that a solution costs."""

import math
from dataclasses import replace

import pytest
from sweeps import sweep

from benchmarks.counties import with_narrow_windows
from rural_logistics.solver import Insga2, evaluate, solve
from rural_logistics.solver.checks.reach import needed_parts
from rural_logistics.solver.kernel import anneal, recreate
from rural_logistics.solver.kernel.insertion import consider, in_routes_with_room
from rural_logistics.solver.kernel.journal import copy_touched
from rural_logistics.solver.kernel.network import FLEET_LIMITS, NEVER, NONE, STATION_LOAD, TRUCKS
from rural_logistics.solver.kernel.parameters import PARAMETERS
from rural_logistics.solver.kernel.pricing import is_valid, objective, plan_cost
from rural_logistics.solver.kernel.ruin import remove_strings
from rural_logistics.solver.kernel.stations import freight_surcharge
from rural_logistics.solver.kernel.transfer import save_solution
from rural_logistics.solver.kernel.visit_days import any_visit
from rural_logistics.solver.kernel.workspace import ITS_ROUTE, ITS_STATION
from rural_logistics.solver.model.lowering import Lowering
from rural_logistics.solver.search.data import search_data
from rural_logistics.solver.search.data.search_data import SearchData
from rural_logistics.solver.search.data.solution import Start
from rural_logistics.solver.search.plans.from_solution import plan_of
from rural_logistics.solver.search.runs.annealer import Annealer
from rural_logistics.solver.search.runs.construction import most_stations
from scripts.invented_county import invent
from support import fleet_problem, mixed_problem, needs_highs, seeds, service_problem, week_problem

pytestmark = pytest.mark.usefixtures("interpreted")

CASES = {f"paper-{seed}": mixed_problem(seed, villages=14) for seed in range(16)}
CASES |= {f"fleet-{seed}": fleet_problem(seed, villages=14) for seed in range(24)}
CASES |= {f"week-{seed}": week_problem(seed, villages=10) for seed in range(20)}
for seed in range(24):
    problem = service_problem(seed, villages=9)
    CASES[f"service-{seed}"] = Lowering(problem, needed_parts(problem)).problem
for seed in range(8):  # no village rides, so that each insertion is into a van
    problem = service_problem(seed + 30, villages=12, days=1)
    problem = replace(problem, lines=(), villages=tuple(replace(v, carrier_cost=None) for v in problem.villages))
    CASES[f"volume-{seed}"] = Lowering(problem, needed_parts(problem)).problem
DAYS = [name for name in CASES if not name.startswith(("week", "service"))]
WEEKS = [name for name in CASES if name.startswith("week")]


def problems(names, quick=CASES):
    return [pytest.param(CASES[name], id=name, marks=() if name in quick else pytest.mark.full) for name in names]


def loaded(problem):
    """Excess is cheap, so that solutions which break limits are tested too."""
    data = SearchData(problem)
    annealer, start = Annealer(data), Start([], most_stations(data), unrouted=data.legs.stops)
    annealer.load(data.network, start, 2 * data.base_prices, seed=2**40 + 1)
    return annealer, data.network, annealer.state, annealer.kept, annealer.work


def village_at(work, step):
    return work.focus[step % work.run.focus]


@pytest.mark.parametrize("problem", problems(DAYS, quick=DAYS[::3]))
def test_an_insertion_costs_what_was_predicted(problem):
    """The trucks' share is only estimated, and so is left out on both sides; so is a change of type."""
    _, net, state, kept, work = loaded(problem)
    checked = 0
    for step in range(200):
        if checked >= 100:
            break
        work.run.unrouted, work.run.scope = 0, ITS_STATION
        remove_strings(net, state, work, village_at(work, step))
        for village in work.unrouted[: work.run.unrouted]:
            site, before = net.sites[village], objective(state, work)
            surcharges = [freight_surcharge(net, state, work, site, s, 0) for s in range(net.rules.stations)]
            overload, used = state.excess[STATION_LOAD], [van.type for van in state.vans]
            predicted = recreate.insert(net, state, work, village, alone=step % 7 == 0)
            route = state.routes[state.visits[village].route]
            actual = (
                objective(state, work) - before - work.prices[STATION_LOAD] * (state.excess[STATION_LOAD] - overload)
            )
            van = state.vans[route.van]
            is_estimate = net.rules.van_types > 1 and (
                van.type != used[route.van] or van.overload + van.over_km + van.overtime + van.forbidden
            )
            if not is_estimate and not (net.rules.waits and not net.rules.has_hard_windows and van.penalty):
                assert predicted - surcharges[route.station] == pytest.approx(actual, abs=1e-6)
                checked += 1
        copy_touched(net, state, kept, work)
    assert checked > 20


@pytest.mark.parametrize(("windows", "penalty_share"), [("hard", 1), ("wait", 1), ("priced", 1), ("priced", 0.3)])
@pytest.mark.parametrize("seed", range(2))
def test_no_bound_hides_a_place_that_is_cheaper(seed, windows, penalty_share):
    problem = with_narrow_windows(invent(16, 2, seed=seed))
    _, net, state, _, work = loaded(replace(problem, settings=replace(problem.settings, windows=windows)))
    work.tuning.blink, work.run.penalty_share, work.run.scope = 0, penalty_share, ITS_STATION
    offer = work.offers[0]

    def offered(search, *arguments):
        work.run.insertions += 1
        return search(net, state, work, offer, *arguments)

    for step in range(20):
        work.run.unrouted = 0
        remove_strings(net, state, work, village_at(work, step))
        for village in work.unrouted[: work.run.unrouted]:
            offer.site, offer.day, offer.station = village, 0, NONE
            places = [visit for visit in work.focus if state.visits[visit].route != NONE]
            costs = [offered(consider, visit, (NEVER, NONE))[0] for visit in places]
            assert [offered(consider, visit, (cost + 1e-6, NONE))[1] for visit, cost in zip(places, costs)] == places
            least = min(costs, default=NEVER)
            assert offered(in_routes_with_room, NEVER, (least + 1e-6, NONE))[0] <= least + 1e-9
            recreate.insert(net, state, work, village, alone=False)


def test_window_penalties_count_in_full_only_once_a_run_has_cooled():
    annealer, net, state, kept, work = loaded(with_narrow_windows(invent(16, 2, seed=1)))
    run, forgiven = work.run, []
    for warmth in (4, 1, 0.5):
        run.temperature, run.cooling = warmth * annealer.parameters.full_penalty * run.leg_cost, 1
        anneal.anneal(net, state, kept, work, 1)
        counted, run.penalty_share = objective(state, work), 1
        forgiven.append((objective(state, work) - counted) / state.totals[0].penalty)
    assert forgiven == pytest.approx([0.75, 0, 0], abs=1e-6)


def snapshot(state):
    """All that is in use. `tried` only marks what one insertion has seen."""
    totals = state.totals[0]
    routes = [route for route in state.routes if route.van != NONE]
    numbers = [n for n, visit in enumerate(state.visits) if visit.route >= 0 and state.routes[visit.route].van != NONE]
    rows = [*state.totals, *routes, *(van for van in state.vans if van.trips), *state.stations, *state.freight]
    rows += state.carriers
    rows += [
        table[n] for table in (state.visits, state.bulks, state.timings, state.waits) if len(table) > 1 for n in numbers
    ]
    rows += [*state.stops[: totals.stops], *state.truck_trips[: totals.truck_trips], *state.trucks[: totals.trucks]]
    return [vars(row) | {"tried": 0} for row in rows], [
        *state.excess,
        *state.vans_used,
        *state.trucks_used,
        *state.vans_out,
        *state.vans_busy,
        *state.trucks_out,
        *state.carried,
        *(visit.route for visit in state.visits),
    ]


@pytest.mark.parametrize("problem", problems(CASES, quick=[*CASES][1::11]))
def test_undo_restores_the_state_and_keeping_a_move_copies_all_of_it(problem):
    _, net, state, kept, work = loaded(problem)
    before = snapshot(state)
    for step in range(100):
        is_whole = anneal.move(net, state, kept, work, objective(kept, work) + (5 if step % 2 else NEVER))
        if is_whole and step % 3 == 0:
            before = snapshot(state)
            copy_touched(net, kept, state, work)
        else:
            copy_touched(net, state, kept, work)
        assert snapshot(state) == snapshot(kept) == before


@pytest.mark.parametrize("problem", problems(CASES, quick=[*CASES][::11]))
def test_after_any_move_the_kernel_and_evaluate_agree_on_cost_and_validity(problem):
    annealer, net, state, kept, work = loaded(problem)
    for _ in range(60):
        if not anneal.move(net, state, kept, work, NEVER):
            copy_touched(net, state, kept, work)
            continue
        save_solution(net, state, work)
        copy_touched(net, kept, state, work)
        plan = plan_of(annealer._solution(Start([], annealer.data.required_stations)))
        evaluation = evaluate(problem, plan)
        assert is_valid(net, state) == (evaluation.faults == []), evaluation.faults
        is_warped = net.rules.has_hard_windows and any(van.warp for van in state.vans if van.trips)  # paid hours differ
        trucks_break_a_limit = any(state.excess[TRUCKS : TRUCKS + FLEET_LIMITS])
        if math.isfinite(evaluation.totals.cost) and not trucks_break_a_limit and not is_warped:
            cost = plan_cost(state.totals[0]) / net.rules.days + evaluation.totals.overhead
            assert cost == pytest.approx(evaluation.totals.cost, rel=1e-9)


@pytest.mark.parametrize(
    "problem",
    problems([*CASES][::2], quick=("paper-2", "fleet-14", "week-6", "service-4")),
)
def test_the_search_stays_within_its_tables(problem):
    assert evaluate(problem, solve(problem, iterations=600)).faults == []


@pytest.mark.parametrize("seed", seeds(4, quick=1))
@pytest.mark.parametrize("improve", [False, True])
def test_insga2_stays_within_its_tables(seed, improve):
    problem = mixed_problem(seed, villages=8)
    assert evaluate(problem, solve(problem, method="insga2", insga2=Insga2(4, 2, improve=improve))).faults == []


@needs_highs
def test_the_exact_method_stays_within_its_tables():
    problem = mixed_problem(2, villages=3, stations=2)
    assert evaluate(problem, solve(problem, method="exact")).faults == []


@pytest.mark.parametrize("iterations", sweep([500, 1500], quick=[500]))
def test_districts_stay_within_their_tables(monkeypatch, iterations):
    monkeypatch.setattr(PARAMETERS, "districts_from", 16)
    monkeypatch.setattr(search_data, "MOST_TABLED", 0)
    problem = invent(40, 6, cdcs=2, capacity_share=2)
    assert evaluate(problem, solve(problem, iterations=iterations)).faults == []


def test_the_strict_tables_would_notice():
    _, _, state, _, work = loaded(mixed_problem(0))
    for table in (state.routes, work.tour_stops[0], work.focus):
        with pytest.raises(IndexError):
            table[NONE]


@pytest.mark.parametrize("problem", problems(WEEKS[::3]))
def test_a_visit_goes_back_to_its_day_at_the_predicted_cost(problem):
    """Without trucks' and stations' surcharges, types or waiting, the prediction is exact, idle vans included."""
    stations = tuple(replace(s, capacity=None, yard_of=problem.cdcs[0].id) for s in problem.stations)
    villages = tuple(replace(v, cdc=None, van_types=None, window=None, carrier_cost=None) for v in problem.villages)
    settings = replace(problem.settings, days=max(problem.settings.days, 2))
    _, net, state, kept, work = loaded(
        replace(
            problem,
            stations=stations,
            villages=villages,
            settings=settings,
            vans=replace(problem.vans, types=(), count=2),
        )
    )
    work.run.relief = 0.3
    for step in range(40):
        work.run.unrouted, work.run.scope = 0, ITS_ROUTE
        remove_strings(net, state, work, any_visit(net, state, work, village_at(work, step)))
        for visit in work.unrouted[: work.run.unrouted]:
            before = objective(state, work)
            predicted = recreate.insert(net, state, work, visit, alone=step % 5 == 0)
            assert (predicted, state.routes[state.visits[visit].route].day) == (
                pytest.approx(objective(state, work) - before, abs=1e-6),
                visit // net.rules.nodes,
            )
        copy_touched(net, state, kept, work)
