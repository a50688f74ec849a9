"""Every declared option reaches what it is for, and is stated with the result."""

import pytest
from counties import layer_of, read, reading_of
from documents import lines_of
from qgis.core import QgsCoordinateReferenceSystem

from rural_logistics.layers.inputs.declared.option_values import search_of, start_of, year_of
from rural_logistics.layers.inputs.declared.options import defaults, options
from rural_logistics.layers.inputs.roads.road_assumptions import road_assumptions
from rural_logistics.layers.inputs.vehicles.type_columns import KEYS
from rural_logistics.layers.results.result import Geography, Result
from rural_logistics.report.content.assumptions import assumptions
from rural_logistics.report.content.paper import premises
from rural_logistics.report.layout.blocks import Section
from rural_logistics.solver import Plan
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.model.keys import Kind
from rural_logistics.solver.model.problem import VEHICLE_KEYS

#: What the other options need, to have an effect.
GROUNDWORK = {"PARCEL_KG": 2.0, "DAYS": 6, "LEAST_VISITS": 3, "DELIVERY_RATE": 0.1, "PICKUP_RATE": 0.1}
GROUNDWORK |= {"TRAVEL_LOW": 0.5, "TRAVEL_HIGH": 9.0, "DENSITY": 150.0}
OWN_VALUES = {"DAYS": 5, "LEAST_VISITS": 2, "TRAVEL_LOW": 0.7, "SAFETY": 60.0, "LUNCH": "12:00-13:00"}
#: What single options need besides.
NEEDS = {"PARCEL_VOLUME_UNIT": {"PARCEL_VOLUME": 12.0}, "SPLIT_VILLAGES": {"VAN_CAPACITY": 600.0}}
NEEDS |= {f"{fleet}_LIFE": {f"{fleet}_INVESTMENT": 50_000.0} for fleet in ("TRUCK", "VAN")}
TESTED_ELSEWHERE = ("CURRENCY", "MAP_DATUM", "MISSING_POSITIONS", "WITH_TODAY")


def other_value(option):
    if isinstance(option.default, bool):
        return not option.default
    if isinstance(option.default, str):
        return OWN_VALUES.get(option.key, "07:30")
    return OWN_VALUES.get(option.key, type(option.default)(min(max(7, option.least), option.most)))


def outcome(values):
    """All that a run is given."""
    values = defaults() | values
    villages = layer_of(
        "v", "name:string population:int 揽收件数:int", [((109.5, 28), "甲", 500, None), ((109.51, 28), "乙", 500, 4)]
    )
    lines = [("LineString(109.4 28, 109.6 28)", "primary", 9, None, None)]
    lines += [("LineString(109.5 28, 109.5 28.1)", "footway", None, None, None)]
    lines += [("LineString(109.6 28, 109.6 28.1)", "primary", None, 4, 4)]
    roads = layer_of(
        "r", "highway:string maxweight:double maxwidth:double maxheight:double", lines, geometry="LineString"
    )
    bus = layer_of("b", "", [("LineString(109.4 28.001, 109.6 28.001)",)], geometry="LineString")
    reading = reading_of({"PICKUP_LIKELY": "揽收件数"}, values, VSP=villages, ROADS=roads, LINES=bus)
    problem = problem_to_json(reading.problem)
    return problem, road_assumptions(reading.roads, values), search_of(values), start_of(values), year_of(values)


@pytest.fixture(scope="module")
def usual(qgis_app):
    return outcome(GROUNDWORK)


@pytest.mark.parametrize(
    "option", [o for o in options() if o.key not in TESTED_ELSEWHERE], ids=lambda option: option.key
)
def test_it_changes_what_a_run_is_given(option, usual):
    values = GROUNDWORK | NEEDS.get(option.key, {})
    assert outcome(values | {option.key: other_value(option)}) != (usual if values == GROUNDWORK else outcome(values))


@pytest.mark.parametrize("option", [option for option in options() if option.sets], ids=lambda option: option.key)
def test_it_sets_its_key_and_is_stated_in_the_workbook_and_the_paper(qgis_app, option):
    def stated(values):
        problem = read(values={"VAN_INCOME": 1.0} | NEEDS.get(option.key, {}) | values)[0]
        plan = Plan((), (), (), parts={"村11": 2} if problem.settings.split_villages else {})
        result = Result(problem, plan, Geography.of(problem, QgsCoordinateReferenceSystem().toWkt()), 360, ())
        return problem, assumptions(result).rows, lines_of(Section("", premises.blocks(result)))

    key, value = option.sets, other_value(option)
    (_, *usual), (problem, *changed) = stated({}), stated({option.key: value})
    expected = list(key.choices)[value] if key.choices else 90 if key.kind is Kind.CLOCK else value
    assert getattr(getattr(problem, key.part), key.name) == expected
    assert [one != other for one, other in zip(usual, changed)] == [True, True]


def test_a_table_of_types_has_a_column_for_every_key_of_a_vehicle():
    assert set(KEYS) == set(VEHICLE_KEYS)
