"""What makes runs end alike, and what a result says of how settled it is."""

from dataclasses import asdict, replace

import numpy as np
import pytest
import scipy.optimize

from rural_logistics.solver import VANS, Station, Village, evaluate, solve
from rural_logistics.solver.budget import Budget, Limits
from rural_logistics.solver.formats.plan_file import plan_from_json, plan_to_json
from rural_logistics.solver.kernel.jit import numbers
from rural_logistics.solver.search.data.search_data import SearchData
from rural_logistics.solver.search.data.solution import Route, Start
from rural_logistics.solver.search.evolve.ladder import Ladder
from rural_logistics.solver.search.evolve.recombination import RoutePool
from rural_logistics.solver.search.evolve.rounds import Round
from rural_logistics.solver.search.runs.annealer import Annealer, Cooling
from rural_logistics.solver.search.runs.thread_pool import ThreadPool
from rural_logistics.solver.search.stations.locate import Locator
from rural_logistics.solver.studies.catalogue import answer
from rural_logistics.solver.studies.kinds.comparison import compare
from rural_logistics.solver.text.summary import describe_settling
from scripts.invented_county import invent
from support import line_problem, needs_numba, needs_partitioning

STATIONS = [Station("S", 30, 0), Station("T", 50, 0), Station("U", 75, 0)]
#: Nodes 3 to 6 lie east of S, and 7 to 10 west of it. A van takes two.
PLACES = (40, 41, 60, 61, 20, 19, 2, 1)


def data_of(stations=STATIONS, places=PLACES):
    villages = (Village(str(x), x, 0, delivery=100) for x in places)
    return SearchData(line_problem(*villages, stations=stations, vans=replace(VANS, capacity=200)))


def priced(data, *routes, homes=None):
    homes = homes or [0] * len(routes)
    return Annealer(data).price(
        Start([Route(homes[n], 0, n, np.array(route, np.int64)) for n, route in enumerate(routes)])
    )


def budget():
    return Budget(Limits(iterations=10**6), lambda: False)


@needs_partitioning
def test_set_partitioning_takes_the_better_half_of_each_solution():
    data = data_of()
    east, west = priced(data, (3, 4), (5, 6), (7, 9), (8, 10)), priced(data, (3, 5), (4, 6), (7, 8), (9, 10))
    pool = RoutePool(data)
    pool.note(west)
    start = pool.recombined(east, budget())
    assert sorted(route.villages.tolist() for route in start.routes) == [[3, 4], [5, 6], [7, 8], [9, 10]]
    best = Annealer(data).price(start)
    assert (best.cost, pool.recombined(best, budget())) == (pytest.approx(east.cost - 2 * 17), None)


@needs_partitioning
@pytest.mark.parametrize(("capacity", "is_found"), [(400, True), (399, False)])
def test_it_keeps_to_the_stations_room(capacity, is_found):
    data = data_of([Station("S", 30, 0), Station("T", 50, 0, capacity=capacity)], (51, 52, 53, 54, 29))
    one, other = (priced(data, (2, 3), (4, 5), (6,), homes=homes) for homes in ((1, 0, 0), (0, 1, 0)))
    pool = RoutePool(data)
    pool.note(other)
    assert (pool.recombined(one, budget()) is not None) == is_found


@needs_partitioning
def test_an_answer_that_leaves_villages_out_is_not_taken(monkeypatch):
    def all_but_one_van(*arguments, **options):
        outcome = milp(*arguments, **options)
        outcome.x[outcome.x.argmax()] = 0
        return outcome

    data, milp = data_of(), scipy.optimize.milp
    monkeypatch.setattr(scipy.optimize, "milp", all_but_one_van)
    pool = RoutePool(data)
    pool.note(priced(data, (3, 5), (4, 6), (7, 8), (9, 10)))
    assert pool.recombined(priced(data, (3, 4), (5, 6), (7, 9), (8, 10)), budget()) is None


def test_the_station_that_suits_the_routes_is_tried_first():
    data = data_of(places=(73, 74, 76, 77))
    locator = Locator(data, np.random.default_rng(0), lambda: False)
    solution = priced(data, (3, 4), (5, 6))
    tried = [locator.suited_to(solution, {}) for _ in range(200)]
    assert (tried[0], len(set(tried)) > 1) == ({2}, True)


@pytest.mark.parametrize(("rent", "now", "better"), [(100, [0, 2], {1}), (1000, [1, 1], {0, 2})])
def test_two_small_stations_and_a_large_one_change_places_at_once(rent, now, better):
    sites = (("S", 30, 200, 200), ("T", 32, rent, 400), ("U", 34, 200, 200))
    data = data_of([Station(id_, x, 0, rent=rent, capacity=kg) for id_, x, rent, kg in sites], (28, 29, 35, 36))
    locator = Locator(data, np.random.default_rng(0), lambda: False)
    assert locator.suited_to(priced(data, (3, 4), (5, 6), homes=now), {}) == better


def test_a_long_run_that_meets_no_valid_solution_gives_up_halfway():
    data = data_of()
    start, too_few = (
        priced(data, (3, 4), (5, 6), (7, 8), (9, 10)).start(),
        data.network._replace(van_types=data.vans.types([3])),
    )
    start.routes, start.unrouted = start.routes[1:], start.routes[0].villages
    solution, done = Annealer(data).run(start, Cooling(400, 1, 0.1, forgets=True), 2**33, too_few)
    assert (solution.excess > 0, done) == (True, 200)


def test_a_run_ends_when_it_is_told_to_stop_and_keeps_what_it_has():
    data, stop = data_of(), numbers([0])
    annealer, given = Annealer(data, stop), priced(data, (3, 5), (4, 6), (7, 9), (8, 10))
    better, done = annealer.run(given.start(), Cooling(300, 1, 0.1), 2**33)
    assert (better.cost < given.cost, done) == (True, 300)
    stop[0] = 1
    same, done = annealer.run(given.start(), Cooling(10**9, 1, 0.1), 2**33)
    assert (same.cost, done) == (given.cost, 0)


def rung_of(ladder, share):
    """All entrants that are due at that share of a round. Each comes back as it went."""
    entrants = list(iter(lambda: ladder.next_entrant(share, 10_000), None))
    for entrant in entrants:
        ladder.note(entrant.solution, has_climbed=True)
    return entrants


def test_each_rung_of_the_ladder_halves_the_field_and_doubles_the_runs():
    data, routes = data_of(), ((3, 4), (5, 6), (7, 8), (9, 10))
    ladder, best = Ladder(data), priced(data, *routes)
    close, far = (
        replace(priced(data, *routes, homes=[home] * 4), cost=best.cost * more) for home, more in ((1, 1.02), (2, 1.5))
    )
    for solution in (far, close, best, replace(best, cost=0, excess=1)):
        ladder.note(solution, has_climbed=False)
    assert rung_of(ladder, 0.1) == []
    first, effort = rung_of(ladder, 0.15), ladder.effort
    assert (len(first), {entrant.solution for entrant in first}) == (8, {best, close})
    assert rung_of(ladder, 0.3) == []
    assert (len(rung_of(ladder, 0.4)), ladder.effort) == (4, pytest.approx(2 * effort))
    assert [entrant.solution.cost for entrant in rung_of(ladder, 0.65)] == [best.cost] * 2
    assert (ladder.effort, rung_of(ladder, 0.95)) == (pytest.approx(4 * effort), [])


def test_a_rung_waits_for_the_runs_of_the_one_below():
    data = data_of()
    ladder = Ladder(data)
    ladder.note(priced(data, (3, 4), (5, 6), (7, 8), (9, 10)), has_climbed=False)
    entrants = list(iter(lambda: ladder.next_entrant(0.5, 10_000), None))
    assert (len(entrants), ladder.rung) == (8, 1)


@pytest.mark.parametrize(("pairs", "tries_fewer", "is_tried"), [(3, True, True), (3, False, False), (4, True, False)])
def test_a_van_fewer_is_tried_only_where_the_freight_would_fit(pairs, tries_fewer, is_tried):
    data = data_of()
    routes = [(3, 4), (5, 6), (7, 8), *([(9, 10)] if pairs == 4 else [(9,), (10,)])]
    ladder = Ladder(data, tries_fewer)
    ladder.note(priced(data, *routes), has_climbed=False)
    assert any(entrant.has_fewer for entrant in rung_of(ladder, 0.15)) == is_tried


@needs_numba
def test_a_short_run_does_not_wait_for_a_long_one():
    data = data_of()
    pool, start = ThreadPool(data, 2, budget(), lambda: None), priced(data, (3, 4), (5, 6), (7, 8), (9, 10)).start()
    for name, iterations in (("long", 500), ("first", 100), ("second", 300), ("third", 200)):
        pool.submit(start, Cooling(iterations, 1, 0.1), 2**33, name)
    assert [pool.collect()[1] for _ in range(4)] == ["first", "second", "long", "third"]
    pool.close()


@needs_numba
def test_rounds_that_agree_are_settled_and_a_short_search_is_not():
    small, county = data_of().problem, invent(150, 10, seed=1)
    settled, hasty = solve(small, iterations=10**6, threads=2), solve(county, iterations=12_000, threads=2)
    assert (settled.run.spread, settled.run.rounds > 1) == (0, True)
    assert (hasty.run.spread, hasty.run.rounds) == (None, 0)
    longer = solve(county, start=hasty, change_little=False, iterations=150_000, seed=1, threads=2)
    assert evaluate(county, longer).totals.cost < evaluate(county, hasty).totals.cost


@pytest.mark.parametrize(
    ("ends", "spread"),
    [
        ([(100, 150), (100, 104), (99, 102)], 0.04),
        ([(100, 150)], None),
        ([(100, 100), (100, 100), (100, None)], None),
    ],
    ids=["own ends count", "one round", "a round without a plan"],
)
def test_the_spread_is_the_gap_between_the_ends_of_whole_rounds(monkeypatch, ends, spread):
    """Each round has its cost at the end, and before winners could join it. The budget cuts off one more."""
    rounds = [*ends, (90, 300)]

    def scripted(round_, *_):
        solution, (last, unaided) = priced(round_.data, (3, 4), (5, 6), (7, 8), (9, 10)), rounds.pop(0)
        round_.budget.iterations += 1
        return replace(solution, cost=last), replace(solution, cost=unaided or 0, excess=float(unaided is None))

    monkeypatch.setattr(Round, "run", scripted)
    run = solve(data_of().problem, iterations=len(rounds), stop_early=False).run
    assert (run.spread, run.rounds) == (spread, len(ends))


@needs_numba
def test_a_search_from_a_start_states_no_spread():
    problem = data_of().problem
    run = solve(problem, start=solve(problem, iterations=100), change_little=False, iterations=10**6).run
    assert (run.ended, run.spread, run.rounds) == ("converged", None, 0)


@needs_numba
@pytest.mark.parametrize(("price", "spread"), [(1, None), (1000, 0)])
def test_rounds_say_nothing_of_a_plan_that_they_did_not_find(monkeypatch, price, spread):
    def by_van(round_, *_):
        return (priced(round_.data, (3,)),) * 2

    monkeypatch.setattr(Round, "run", by_van)
    problem = line_problem(Village("a", 31, 0, delivery=1, carrier_cost=price), stations=STATIONS)
    assert solve(problem, iterations=100).run.spread == spread


def test_an_observed_spread_is_kept_in_the_file_and_the_estimate_of_release_1_1_is_not_read():
    problem = data_of().problem
    plan = solve(problem, iterations=100)
    plan = replace(plan, run=replace(plan.run, spread=0.02, rounds=3))
    document = plan_to_json(problem, plan)
    assert plan_from_json(document).run == plan.run
    document["run"] = asdict(plan.run)
    assert plan_from_json(document).run == replace(plan.run, spread=None)


@pytest.mark.parametrize(("rent", "is_chance"), [(105, True), (120, False)])
def test_a_comparison_says_when_its_difference_may_be_chance(rent, is_chance):
    one, other = (
        line_problem(Village("a", 31, 0, delivery=1), stations=[Station("S", 30, 0, rent=r)]) for r in (100, rent)
    )
    plan = solve(one, iterations=100)
    plan = replace(plan, run=replace(plan.run, spread=0.01, rounds=3))
    assert describe_settling(plan.run) == ["3 independent rounds of the search ended within 1.0 % of each other."]
    assert ("That may be chance" in answer(compare(("A", one, plan), ("B", other, plan)))) == is_chance
