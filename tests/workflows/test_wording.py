"""What a result says of namesakes, of an assumed price of fuel, and of roads without speeds."""

from dataclasses import replace

import pytest
from counties import layer_of
from qgis import processing
from qgis.core import QgsProcessingException

from rural_logistics.layers.results.caveats import all_notes, decisive
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.layers.results.likeness import road_keys
from rural_logistics.solver.studies.differences import assumption, differences


@pytest.fixture
def run(headless, county, tmp_path):
    def ran(**given):
        output = tmp_path / "plan.gpkg"
        processing.run("rurallogistics:plan", {**county, "OUTPUT": str(output), "ITERATIONS": 50, **given})
        return read_result(output)

    return ran


def test_notes_and_refusals_call_namesakes_by_their_townships(run):
    rows = [((109.5, 28), "Ban Mai", "Hill", 9000, None), ((109.6, 28), "Ban Mai", "Lake", 50, 0)]
    rows.append(((109.55, 28.05), "Pa Sak", "Hill", 50, None))
    villages = layer_of("v", "name:string township:string delivery:double carrier_cost:double", rows)
    result = run(VSP=villages, LEAVE_OUT_UNSERVABLE=True)
    said = " ".join([*all_notes(result), result.plan.unserved[0].reason])
    assert ("as for Ban Mai (Lake)" in said, "Ban Mai (Hill) needs" in said, "#" in said) == (True, True, False)
    with pytest.raises(QgsProcessingException, match=r"Ban Mai \(Hill\) needs"):
        run(VSP=villages)


def test_an_assumed_price_of_fuel_is_never_crowded_out(run, tmp_path):
    (vans := tmp_path / "vans.csv").write_text("车型,载重,百公里油耗\na,2000,9", "utf-8")
    result = run(VAN_TYPES=str(vans))
    doubts = dict.fromkeys("abcde", 0.5)
    basis = replace(result.basis, weights=result.basis.weights | doubts)
    crowded = replace(result, notes=(*result.notes, *doubts), basis=basis)
    assert any("at an assumed ¥7.5 a litre" in caveat.text for caveat in decisive(crowded))


def test_roads_without_speeds_have_no_mean_speed():
    key = next(key for key in road_keys() if key.name == "mean_kmh")
    (row,) = differences(*({key.path: assumption(speed)} for speed in (None, 40)), declared=[key])
    assert tuple(row)[1:] == ("not given", "40")
