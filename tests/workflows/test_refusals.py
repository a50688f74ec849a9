"""A refusal gives the notes that may explain it."""

import re

import pytest
from counties import layer_of, small_county
from qgis import processing
from qgis.core import QgsProcessingException

HEADING = "\n\nThese notes on how the data were read may explain it:\n"


def refusal(field, *cells):
    rows = [((109.5 + n / 100, 28), f"村{n}", cell) for n, cell in enumerate(cells)]
    layers = small_county() | {"VSP": layer_of("v", f"name:string {field}:string", rows)}
    layers["TDS"] = layer_of("t", "name:string rent:int", [((109.52, 28.03), "West", 100)])
    with pytest.raises(QgsProcessingException) as error:
        processing.run("rurallogistics:plan", layers | {"ITERATIONS": 100})
    return str(error.value).partition(HEADING)


@pytest.mark.parametrize(("cell", "fault"), [("85", "85,000 kg"), ("many", "It must be a number")])
def test_notes_follow_the_faults_of_the_solver_and_of_the_reader(headless, cell, fault):
    faults, _, notes = refusal("delivery_t", "1", cell, "2", "")
    assert fault in faults
    assert notes.index("is empty in 1 of 4 rows") < notes.index("multiplied by 1000")
    assert "no field holds pickups" not in notes


def test_without_such_notes_there_is_no_heading(headless):
    assert refusal("delivery", "100", "many")[1:] == ("", "")


def test_a_village_far_from_the_rest_is_first_doubted_and_money_explains_nothing(headless):
    rows = [((109.5 + n / 100, 28), f"村{n}", 0.1) for n in range(9)] + [((109.5, 29.5), "远村", 0.1)]
    layers = {"CDC": small_county()["CDC"], "VSP": layer_of("v", "name:string delivery_t:double", rows)}
    limits = {"TRUCK_RANGE": 200, "VAN_SHIFT": 240, "INVESTMENT": "50000", "ITERATIONS": 100}
    with pytest.raises(QgsProcessingException) as error:
        processing.run("rurallogistics:plan", layers | limits)
    faults, _, notes = str(error.value).partition(HEADING)
    assert re.match(r"Villages: 远村 .* lies 167 km from the others. Check its position.", faults)
    assert "truck" not in faults  # as it would be if a station had been suggested there
    hours, minutes = map(float, re.search(r"([\d.]+) hours \(([\d.]+) minutes\)", faults).groups())
    assert 0 <= hours - minutes / 60 < 0.011
    assert "multiplied by 1000" in notes
    assert "years of use" not in notes
