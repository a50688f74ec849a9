"""What each operator makes of a solution, when it is drawn, and what is counted of it."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import VANS, Station, Village
from rural_logistics.solver.budget import Budget, Limits
from rural_logistics.solver.kernel.jit import column
from rural_logistics.solver.kernel.workspace import FREIGHT
from rural_logistics.solver.search.data.search_data import SearchData
from rural_logistics.solver.search.data.solution import Route, Start, villages_of
from rural_logistics.solver.search.evolve import tidying
from rural_logistics.solver.search.evolve.catalogue import Counters, Operator, Situation, choose
from rural_logistics.solver.search.evolve.evolution import Search
from rural_logistics.solver.search.evolve.generations import Generations
from rural_logistics.solver.search.runs.annealer import Annealer
from rural_logistics.solver.search.runs.thread_pool import ThreadPool
from rural_logistics.solver.search.stations.locate import Locator
from support import line_problem

#: Nodes 3 to 6 lie around S, and 7 to 10 around T, a little beyond U. A van takes three.
STATIONS = [Station("S", 30, 0), Station("T", 60, 0), Station("U", 55, 0)]
PLACES = (28, 29, 31, 32, 58, 59, 61, 62)
EVERYONE = list(range(3, 11))
PAIRS = [(0, [3, 4]), (0, [5, 6]), (1, [7, 8]), (1, [9, 10])]
MIXED = [(0, [3, 5]), (0, [4, 6]), (1, [7, 9]), (1, [8, 10])]


def data_of(capacity=300):
    villages = (Village(str(x), x, 0, delivery=100) for x in PLACES)
    return SearchData(line_problem(*villages, stations=STATIONS, vans=replace(VANS, capacity=capacity)))


def solution_of(data, routes):
    return Annealer(data).price(
        Start([Route(home, 0, van, np.array(own, np.int64)) for van, (home, own) in enumerate(routes)])
    )


def routes_of(start):
    return sorted((route.station, sorted(route.villages.tolist())) for route in start.routes)


def everyone_in(start):
    return sorted([*villages_of(start.routes), *start.unrouted])


def budget(iterations=10**6):
    return Budget(Limits(iterations=iterations, stop_early=False), lambda: False)


@pytest.fixture
def submitted(monkeypatch):
    """The arguments of each run that is submitted. None is made."""
    runs = []
    monkeypatch.setattr(ThreadPool, "submit", lambda _, *arguments: runs.append(arguments))
    return runs


@pytest.fixture
def varied(submitted):
    """The starts that an operator of a county's search makes of PAIRS, with MIXED as the other member."""

    def starts(operator, data=None):
        data, random = data or data_of(), np.random.default_rng(0)
        pool = ThreadPool(data, 1, budget(), lambda: None)
        round_ = Generations(Locator(data, random, lambda: False), pool, random, 1000, [], defaultdict(Counters))
        parent = solution_of(data, PAIRS)
        round_.population.members = [parent, solution_of(data, MIXED)]
        round_.champions[parent.stations, parent.fleet] = parent
        for _ in range(12):
            round_.vary(parent, operator)
        assert {origin.operator for _, _, _, origin, _ in submitted} == {operator}
        assert all(everyone_in(start) == EVERYONE for start, *_ in submitted)
        return parent, [start for start, *_ in submitted]

    return starts


@pytest.fixture
def tidied(submitted, monkeypatch):
    """The starts that an operator of tidying makes of `routes`, where PAIRS were given."""

    def starts(operator, routes=PAIRS, idle=()):
        data = data_of()
        monkeypatch.setattr(tidying, "choose", lambda *_: operator)
        search = tidying.Tidying(data, budget(), 0, 1, lambda _: None)
        search.first = solution_of(data, PAIRS)
        search.given, search.touched = tidying._plain(search.first), []
        for _ in range(12):
            search._submit(replace(solution_of(data, routes), held_open=frozenset(idle)))
        assert {tag for *_, tag in submitted} == {operator}
        assert all(everyone_in(start) == EVERYONE for start, *_ in submitted)
        return [start for start, *_ in submitted]

    return starts


def test_relocate_moves_whole_vans_from_a_station_that_closes(varied):
    parent, starts = varied(Operator.RELOCATE)
    assert all(start.stations != parent.stations for start in starts)
    assert [*PAIRS[:2], (2, [7, 8]), (2, [9, 10])] in [routes_of(start) for start in starts]


def test_rebuild_forgets_the_routes_of_some_stations_and_keeps_the_others(varied):
    _, starts = varied(Operator.REBUILD)
    kept = [[route for route in routes_of(start) if route in PAIRS] for start in starts]
    assert all(routes in ([], PAIRS[:2], PAIRS[2:]) for routes in kept)
    assert any(kept)


def test_restart_keeps_only_the_stations(varied):
    parent, starts = varied(Operator.RESTART)
    for start in starts:
        assert (start.stations, len(start.stops)) == (parent.stations, 0)
        assert {len(route.villages) for route in start.routes} == {1}


def test_repair_makes_excess_dear_and_at_times_opens_every_station(varied, submitted):
    parent, starts = varied(Operator.REPAIR)
    assert {start.stations for start in starts} == {parent.stations, frozenset({0, 1, 2})}
    for *_, network in submitted:
        prices = column(network.limits, "base_price")
        assert prices == pytest.approx(parent.data.parameters.repair_strictness * parent.data.base_prices)


def test_save_van_leaves_one_vans_villages_to_the_others(varied):
    for start in varied(Operator.SAVE_VAN)[1]:
        assert len(start.routes) == 3
        assert sorted(start.unrouted) in [villages for _, villages in PAIRS]


def test_save_van_keeps_the_vans_that_the_freight_needs(varied):
    assert all(routes_of(start) == PAIRS for start in varied(Operator.SAVE_VAN, data_of(capacity=200))[1])


def test_reheat_changes_nothing_and_searches_around_some_village(varied):
    _, starts = varied(Operator.REHEAT)
    assert all(routes_of(start) == PAIRS for start in starts)
    assert len({start.focus[0] for start in starts}) > 1


def test_retime_turns_a_truck_round_and_leaves_the_vans(varied):
    parent, starts = varied(Operator.RETIME)
    assert all(routes_of(start) == PAIRS for start in starts)
    orders = {tuple(parent.data.station_of(start.stops[:, FREIGHT])) for start in starts}
    assert orders == {(0, 1), (1, 0)}


def test_cross_grafts_some_of_the_donors_vans(varied):
    for start in varied(Operator.CROSS)[1]:
        assert 0 < sum(route in MIXED for route in routes_of(start)) < 4


def test_near_changes_searches_around_a_village_that_left_its_route(tidied):
    moved = [(0, [3]), (0, [4, 5, 6]), *PAIRS[2:]]
    starts = tidied(Operator.NEAR_CHANGES, moved)
    assert all(routes_of(start) == moved for start in starts)
    assert {start.focus[0] for start in starts} == {4}


def test_anywhere_searches_around_any_village(tidied):
    starts = tidied(Operator.ANYWHERE)
    assert all(routes_of(start) == PAIRS for start in starts)
    assert len({start.focus[0] for start in starts}) > 3


def test_everywhere_searches_without_a_focus(tidied):
    assert all((routes_of(start), start.focus) == (PAIRS, None) for start in tidied(Operator.EVERYWHERE))


def test_back_to_given_restores_some_given_routes(tidied):
    assert all(any(route in PAIRS for route in routes_of(start)) for start in tidied(Operator.BACK_TO_GIVEN, MIXED))


def test_save_given_van_takes_a_van_away(tidied):
    assert {(len(start.routes), len(start.unrouted)) for start in tidied(Operator.SAVE_GIVEN_VAN)} == {(3, 2)}


def test_fill_gives_an_idle_station_villages_near_it(tidied):
    for start in tidied(Operator.FILL, idle=[2]):
        (won,) = (villages for station, villages in routes_of(start) if station == 2)
        assert set(won) <= {7, 8, 9, 10}


def test_every_operator_has_a_test_of_its_name():
    tests = [name for name in globals() if name.startswith("test_")]
    assert [each for each in Operator if not any(t.startswith(f"test_{each.name.lower()}_") for t in tests)] == []


@pytest.mark.parametrize(
    ("search", "now", "names"),
    [
        ("county", {}, "RELOCATE REBUILD SAVE_VAN REHEAT"),
        ("county", {"is_broken": True, "has_mates": True}, "RELOCATE REBUILD SAVE_VAN REHEAT REPAIR CROSS"),
        ("county", {"has_valid": True}, "RELOCATE REBUILD SAVE_VAN REHEAT RESTART"),
        ("district", {}, "RELOCATE REBUILD SAVE_VAN REHEAT"),
        ("district", {"left": 0}, "SAVE_VAN REHEAT"),
        ("tidying", {"has_idle": True}, "ANYWHERE SAVE_GIVEN_VAN RELOCATE EVERYWHERE FILL"),
        ("tidying", {"has_changes": True}, "ANYWHERE SAVE_GIVEN_VAN RELOCATE EVERYWHERE NEAR_CHANGES BACK_TO_GIVEN"),
    ],
)
def test_an_operator_is_drawn_only_where_it_applies(search, now, names):
    random, situation = np.random.default_rng(0), Situation(data_of(), is_broken=False)._replace(**now)
    assert {choose(random, search, situation).name for _ in range(1000)} == set(names.split())


def test_the_counters_account_for_every_iteration_of_a_search():
    search = Search(data_of(), budget(4000), 0, 1, lambda _: None)
    search.run()
    assert sum(each.iterations for each in search.counters.values()) == search.budget.iterations
    assert len(search.counters) > 2
    assert 0 < search.counters[None].new_bests < sum(each.runs for each in search.counters.values())


def test_tidying_counts_the_runs_that_improve_a_plan():
    data = data_of()
    search = tidying.Tidying(data, budget(2000), 0, 1, lambda _: None)
    given = solution_of(data, MIXED)
    assert search.run(given.start())[0].cost < given.cost
    assert 0 < sum(each.new_bests for each in search.counters.values()) < sum(c.runs for c in search.counters.values())
