"""The sample's plan must be one that a planner believes, and must state its saving."""

from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.layers.inputs.declared.columns import ROADS, UNUSED, VSP
from rural_logistics.layers.inputs.sample import describe_sample_in, made_up_county
from rural_logistics.layers.results.caveats import all_notes, decisive
from rural_logistics.layers.results.verdict import objection
from rural_logistics.runtime.feedback import Host
from rural_logistics.solver import solve
from rural_logistics.workflows.planning import Request, make_plan, with_today
from scripts.demo import sample_inputs

HOST = Host(lambda _: None, lambda: False)


def km_beyond_the_nearest_station(problem, plan):
    """For each village on a van's route."""
    nodes = {place.id: node for node, place in enumerate((*problem.stations, *problem.villages))}
    km, opened = np.asarray(problem.vans.km), [nodes[station] for station in plan.stations]
    calls = [(nodes[route.station], nodes[village]) for route in plan.van_routes for village in route.villages]
    return np.array([km[station, village] - km[opened, village].min() for station, village in calls])


def test_each_station_serves_the_villages_around_it_and_the_plan_saves(project, tmp_path):
    result = make_plan(Request(sample_inputs(project, ITERATIONS=20_000), tmp_path / "plan.gpkg"), HOST).result
    today = result.basis.today
    assert (objection(result, today), today.faults) == (None, 0)
    assert 0.05 < 1 - result.key_figures.cost / today.figures.cost < 0.2
    assert all_notes(result) == [made_up_county()]
    assert any(station.investment for station in result.township_stations)
    for plan in (result.plan, *(solve(result.problem, seed=seed, iterations=20_000) for seed in range(1, 5))):
        assert km_beyond_the_nearest_station(result.problem, plan).max() < 3
        assert (len(plan.stations), len(plan.riders) >= 4) == (5, True)


def test_a_today_that_cannot_be_priced_stops_no_plan_and_is_said(project, tmp_path):
    inputs = replace(sample_inputs(project, ITERATIONS=500), expressions={"TODAY_STATION": UNUSED})
    result = make_plan(Request(inputs, tmp_path / "plan.gpkg"), HOST).result
    assert result.basis.today is None
    assert any("today has no price" in c.text and "today's station" in c.text for c in decisive(result))


def test_no_saving_is_stated_against_a_today_that_was_stopped(project, tmp_path):
    request = Request(sample_inputs(project, ITERATIONS=500), tmp_path / "plan.gpkg")
    assert with_today(request, replace(HOST, stopped=lambda: True)).today is None


@pytest.mark.parametrize("changes", [{"is_today": True}, {}])
def test_today_is_priced_only_for_a_plan_that_asks(project, tmp_path, changes):
    request = Request(sample_inputs(project, WITH_TODAY=bool(changes)), tmp_path / "plan.gpkg", **changes)
    assert with_today(request, HOST) is request


def test_a_layer_of_the_sample_among_real_ones_is_named(project):
    sources = sample_inputs(project).sources
    assert describe_sample_in({ROADS: sources[ROADS]}) == "These are still the made-up sample county's: “Roads”."
    assert (describe_sample_in({VSP: sources[VSP]}), describe_sample_in({})) == (made_up_county(), "")
