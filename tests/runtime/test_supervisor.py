"""What happens in QGIS without packages or without a Python. No test here uses the network."""

import os
import subprocess
import sys

import pytest
from qgis import processing
from qgis.core import QgsNetworkAccessManager, QgsProcessingException, QgsSettings

from rural_logistics.runtime import installer
from rural_logistics.runtime.diagnostics import diagnostics
from rural_logistics.runtime.feedback import Host
from rural_logistics.runtime.profile import online_origin
from support import ROOT


def test_diagnostics_name_the_solvers_libraries(plugin):
    assert "Solver's numba: 0." in diagnostics(Host(lambda progress: None, lambda: False))


def test_pip_is_given_the_proxy_of_qgis_and_no_password_is_shown(qgis_app):
    proxy = {"Enabled": True, "Host": "localhost", "Port": "3128", "User": "a", "Password": "p@ss", "Type": "HttpProxy"}
    for key, value in proxy.items():
        QgsSettings().setValue(f"proxy/proxy{key}", value)
    QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    try:
        environment = online_origin("http://localhost/simple").environment()
    finally:
        QgsSettings().remove("proxy")
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    assert (environment["https_proxy"], environment["PIP_INDEX_URL"]) == (
        "http://a:p%40ss@localhost:3128",
        "http://localhost/simple",
    )
    assert installer.without_passwords(environment["https_proxy"]) == "http://***@localhost:3128"


@pytest.mark.cold_worker
def test_a_package_that_the_solver_cannot_do_without_is_named(plugin, county, tmp_path, monkeypatch):
    (tmp_path / "scipy.py").write_text("raise ModuleNotFoundError(name='scipy')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(QgsProcessingException, match=r"package scipy is missing.*Install solver packages"):
        processing.run("rurallogistics:plan", county)


def test_without_a_python_it_solves_inside_qgis_without_numba_or_pyproj(tmp_path):
    script = """
import sys
from pathlib import Path
from qgis.core import QgsApplication
application = QgsApplication([], True, sys.argv[1])
application.initQgis()
from rural_logistics.runtime import interpreter
from rural_logistics.runtime.feedback import Host
from rural_logistics.layers.inputs.declared.options import defaults
from rural_logistics.layers.inputs.declared.columns import roles
from rural_logistics.workflows.planning import Request, make_plan
from rural_logistics.layers.inputs.reader import Inputs
from rural_logistics.layers.inputs.sheets.opening import open_file, open_layer
interpreter.own_python = lambda *_: None
sources = {role.key: open_file(f"resources/sample/{role.key.lower()}.geojson", role) for role in roles()}
values = defaults() | {"ITERATIONS": 300, "PARCEL_KG": 1.2}
request = Request(Inputs(sources, {}, values), Path(sys.argv[1], "plan.gpkg"))
result = make_plan(request, Host(lambda progress: None, lambda: False)).result
print(result.plan.run.compiled, result.evaluation.faults, {"numba", "pyproj", "sklearn"} & set(sys.modules), flush=True)
"""
    environment = {key: value for key, value in os.environ.items() if key != "RURAL_LOGISTICS_PYTHON"}
    run = subprocess.run(
        [sys.executable, "-c", script, tmp_path], cwd=ROOT, env=environment, capture_output=True, text=True
    )
    assert run.stdout == "False [] set()\n", run.stderr


WITHOUT_LIBRARIES = """
import sys
from pathlib import Path
sys.modules.update(dict.fromkeys(("scipy", "matplotlib", "shapely")))
from qgis.core import QgsApplication, QgsVectorLayer
application = QgsApplication([], True, sys.argv[1])
application.initQgis()
from counties import layer_of, small_county
from rural_logistics.layers.inputs.declared.columns import road_role, roles
from rural_logistics.layers.inputs.declared.options import defaults
from rural_logistics.workflows.planning import Request, make_plan
from rural_logistics.layers.inputs.reader import Inputs
from rural_logistics.layers.inputs.sheets.opening import open_file, open_layer
from rural_logistics.report.exports import export
from rural_logistics.runtime.feedback import Host
bends = [("LineString(109.4 27.95, 109.45 28.05, 109.5 28.03, 109.55 28.05, 109.6 28.03)",)]
layers = small_county() | {"ROADS": layer_of("r", "", bends, geometry="LineString")}
sources = {role.key: open_layer(layers[role.key], role) for role in (*roles(), road_role())}
values = defaults() | {"ITERATIONS": 300, "CORRELATION": 0.5, "ROAD_REACH": 9000, "VAN_CAPACITY": 300}
values |= {"SAFETY": 50, "VAN_INCOME": 1, "TRUCK_INCOME": 1, "VAN_SUBSIDY": 0.5, "TRUCK_SUBSIDY": 0.5}
inputs, host = Inputs(sources, {"DELIVERY": "10"}, values), Host(lambda progress: None, lambda: False)
result, path, _ = make_plan(Request(inputs, Path(sys.argv[1], "plan.gpkg")), host)
for name in ("report.html", "report.pdf"):
    export(result, path.with_name(name), inputs.transforms, host)
trucks = QgsVectorLayer(f"{path}|layername=truck_routes")
print(next(trucks.getFeatures()).geometry().asWkt().count(",") > 4, flush=True)
"""


def test_a_qgis_without_scipy_and_matplotlib_draws_roads_and_writes_reports(tmp_path):
    environment = {**os.environ, "RURAL_LOGISTICS_PYTHON": sys.executable, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", WITHOUT_LIBRARIES, tmp_path]
    run = subprocess.run(command, cwd=ROOT / "tests", env=environment, capture_output=True, text=True)
    assert run.stdout == "True\n", run.stderr
    assert "The chart is left out" in (tmp_path / "report.html").read_text("utf-8")
    assert (tmp_path / "report.pdf").stat().st_size > 10_000
