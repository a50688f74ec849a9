"""The installer, and what happens without packages or without a Python. No test here uses the network."""

import os
import subprocess
import sys
import zipfile

import pytest
from counties import workers
from qgis import processing
from qgis.core import QgsNetworkAccessManager, QgsProcessingException, QgsSettings

from rural_logistics.layers import installer
from rural_logistics.layers.diagnostics import diagnostics
from rural_logistics.layers.host import CancelledError, Host
from rural_logistics.layers.interpreter import own_python, unwrapped
from rural_logistics.layers.supervisor import run_worker
from rural_logistics.solver import PlanningError
from support import ROOT

PATIENT = Host(lambda progress: None, lambda: False)


@pytest.fixture
def home(plugin, tmp_path, monkeypatch):
    """The packages' folder. What is to be installed is one tiny wheel, called as a real requirement is."""
    for module in ("installer", "interpreter"):
        monkeypatch.setattr(f"rural_logistics.layers.{module}.packages_folder", lambda: tmp_path / "用户 packages")
    (tmp_path / "wanted.txt").write_text("wanted")
    monkeypatch.setattr(installer, "REQUIREMENTS", tmp_path / "wanted.txt")
    return tmp_path / "用户 packages"


def wheels(folder, module, source):
    folder.mkdir(exist_ok=True)
    with zipfile.ZipFile(folder / "wanted-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{module}.py", source)
        wheel.writestr("wanted-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: wanted\nVersion: 1\n")
        wheel.writestr("wanted-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr("wanted-1.dist-info/RECORD", "")
    return installer.Origin(folder=str(folder))


def test_installed_packages_come_first_in_the_worker_and_never_reach_qgis(home, tmp_path):
    (home / "cpython-30-elsewhere").mkdir(parents=True)
    assert installer.is_outdated()
    path = list(sys.path)
    installer.install(wheels(tmp_path / "轮子 1", "shapely", "__version__ = 'private'"), PATIENT)
    assert f"Solver's shapely: private {home}" in diagnostics(PATIENT)
    assert (len(list(home.iterdir())), installer.is_outdated(), sys.path) == (1, False, path)


def test_a_failed_or_cancelled_install_says_why_and_changes_nothing(home, tmp_path):
    with pytest.raises(PlanningError, match="holds no wheels"):
        installer.install(installer.Origin(folder=str(tmp_path)), PATIENT)
    origin = wheels(tmp_path / "wheels", "numba", "raise OSError('blocked by policy')")
    with pytest.raises(PlanningError, match=r"do not load on this computer:\s+OSError: blocked by policy"):
        installer.install(origin, PATIENT)
    with pytest.raises(CancelledError):
        installer.install(origin, Host(lambda progress: None, lambda: True))
    installer.REQUIREMENTS.write_text("not-in-that-folder")
    with pytest.raises(PlanningError, match="No matching distribution found for not-in-that-folder"):
        installer.install(origin, PATIENT)
    assert (list(home.iterdir()), workers()) == ([], [])
    assert "Error" not in run_worker({"job": "describe"}, PATIENT)["versions"]["numba"]


def test_pip_is_given_the_proxy_of_qgis_and_no_password_is_shown(qgis_app):
    proxy = {"Enabled": True, "Host": "localhost", "Port": "3128", "User": "a", "Password": "p@ss", "Type": "HttpProxy"}
    for key, value in proxy.items():
        QgsSettings().setValue(f"proxy/proxy{key}", value)
    QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    try:
        environment = installer.Origin.online("http://localhost/simple").environment()
    finally:
        QgsSettings().remove("proxy")
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    assert (environment["https_proxy"], environment["PIP_INDEX_URL"]) == (
        "http://a:p%40ss@localhost:3128",
        "http://localhost/simple",
    )
    assert installer.without_passwords(environment["https_proxy"]) == "http://***@localhost:3128"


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
from rural_logistics.layers import interpreter
from rural_logistics.layers.host import Host
from rural_logistics.layers.options import defaults
from rural_logistics.layers.columns import roles
from rural_logistics.layers.planning import Request, make_plan
from rural_logistics.layers.reader import Inputs
from rural_logistics.layers.sources import Source
interpreter.own_python = lambda *_: None
sources = {role.key: Source.of_file(f"resources/sample/{role.key.lower()}.geojson", role) for role in roles()}
request = Request(Inputs(sources, {}, defaults() | {"ITERATIONS": 300}), Path(sys.argv[1], "plan.gpkg"))
result = make_plan(request, Host(lambda progress: None, lambda: False))
print(result.plan.run.compiled, result.evaluation.faults, {"numba", "pyproj", "sklearn"} & set(sys.modules), flush=True)
"""
    environment = {key: value for key, value in os.environ.items() if key != "RURAL_LOGISTICS_PYTHON"}
    run = subprocess.run(
        [sys.executable, "-c", script, tmp_path], cwd=ROOT, env=environment, capture_output=True, text=True
    )
    assert run.stdout == "False [] set()\n", run.stderr


@pytest.mark.parametrize(
    ("executable", "prefix", "python"),
    [
        ("OSGeo4W/bin/qgis-ltr-bin.exe", "OSGeo4W/apps/Python312", "OSGeo4W/apps/Python312/python.exe"),
        ("QGIS 3.44/bin/qgis-bin.exe", "QGIS 3.44/apps/Python312", "QGIS 3.44/bin/python3.exe"),
        ("envs/gis/Library/bin/qgis.exe", "envs/gis", "envs/gis/python.exe"),
        ("envs/gis/bin/qgis", "envs/gis", "envs/gis/bin/python3.12"),
        ("QGIS.app/Contents/MacOS/QGIS", "QGIS.app/Contents/MacOS", "QGIS.app/Contents/MacOS/bin/python3"),
        ("QGIS.app/Contents/MacOS/QGIS", "QGIS.app/Contents/Frameworks", "QGIS.app/Contents/MacOS/python"),
        (
            "Q.app/Contents/MacOS/qgis_process.app/Contents/MacOS/qgis_process",
            "Q.app/Contents/Frameworks",
            "Q.app/Contents/MacOS/python",
        ),
        ("home/.pyenv/shims/python3", "usr", "usr/bin/python3.12"),
        ("usr/bin/qgis.bin", "usr", "usr/bin/python3.12"),
    ],
)
def test_the_interpreter_is_found_and_is_never_qgis_itself(tmp_path, executable, prefix, python):
    for path in (tmp_path / executable, tmp_path / python):
        assert own_python(tmp_path / executable, tmp_path / prefix, (3, 12)) is None
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    assert own_python(tmp_path / executable, tmp_path / prefix, (3, 12)) == tmp_path / python


def test_the_macos_wrapper_is_replaced_by_what_it_runs(tmp_path):
    for folder in ("MacOS", "Frameworks"):
        (tmp_path / folder).mkdir()
    assert unwrapped(tmp_path / "MacOS/python", (3, 12)) == (tmp_path / "MacOS/python", {})
    (tmp_path / "MacOS/python3.12").touch()
    assert unwrapped(tmp_path / "MacOS/python", (3, 12)) == (
        tmp_path / "MacOS/python3.12",
        {"PYTHONHOME": str(tmp_path / "Frameworks")},
    )
