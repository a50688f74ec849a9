"""The zip in a fresh profile, under `qgis_process`."""

import configparser
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from counties import rows_of, wait_for, workers

import rural_logistics
from scripts.make_zip import make_zip
from support import ROOT, judged_files, shared

QGIS_PROCESS = shutil.which("qgis_process.bin") or "qgis_process"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The environment of a user whose profile holds nothing but the plugin."""
    home = tmp_path_factory.mktemp("用户 home")
    archive = make_zip(home)
    assert archive.name == f"rural_logistics-{rural_logistics.__version__}.zip"
    with zipfile.ZipFile(archive) as plugin:
        plugin.extractall(home / "QGIS/QGIS3/profiles/default/python/plugins")
    environment = {key: value for key, value in os.environ.items() if not key.startswith("QGIS_")}
    environment |= {"XDG_DATA_HOME": str(home), "XDG_CACHE_HOME": str(home), "RURAL_LOGISTICS_PYTHON": sys.executable}
    environment["PATH"] = os.defpath  # QGIS finds its Python library through the first python3 on the path
    subprocess.run([QGIS_PROCESS, "plugins", "enable", "rural_logistics"], env=environment, check=True)
    return environment


def command(folder, suffix, *more):
    layers = [f"--{role.upper()}={folder / role}.{suffix}" for role in ("cdc", "tds", "vsp")]
    return [QGIS_PROCESS, "run", "rurallogistics:plan", *layers, *more]


@pytest.mark.parametrize("is_compiled", [False, pytest.param(True, marks=pytest.mark.full)])
def test_fenghuang_plans_from_its_three_layers_alone(installed, tmp_path, is_compiled):
    """A fresh profile compiles the whole kernel once more, which takes half a minute."""
    files = ["--OUTPUT=out.gpkg", "--PROBLEM_JSON=problem.json", "--PLAN_JSON=plan.json"]
    length = "--ITERATIONS=50000" if is_compiled else "--ITERATIONS=300"
    environment = installed if is_compiled else installed | {"NUMBA_DISABLE_JIT": "1"}
    arguments = command(shared("data/fenghuang/clean"), "shp", *files, length)
    subprocess.run(arguments, env=environment, cwd=tmp_path, check=True)
    problem, plan = (json.loads((tmp_path / name).read_text()) for name in ("problem.json", "plan.json"))
    assert judged_files(problem, plan)[1] == []
    assert len(rows_of(tmp_path / "out.gpkg", "villages")) == 239
    assert plan["run"]["compiled"] == is_compiled
    assert problem["villages"][0] | {"x": 0, "y": 0} == {
        "id": "廖家桥社区",
        "name": "廖家桥社区",
        "x": 0,
        "y": 0,
        "delivery": 74.2,
        "pickup": [13, 36, 82],
        "window": [360, 600],
        "service": 0,
        "cdc": None,
    }


def test_the_worker_dies_with_qgis(installed, tmp_path):
    arguments = command(ROOT / "resources/sample", "geojson", "--OUTPUT=out.gpkg", "--SECONDS=3000", "--PARCEL_KG=1.2")
    with subprocess.Popen(arguments, env=installed, cwd=tmp_path, stdout=subprocess.DEVNULL) as qgis:
        (worker,) = wait_for(lambda: workers(qgis.pid))
        wait_for(lambda: "llvmlite" in Path(f"/proc/{worker}/maps").read_text())
        assert "llvmlite" not in Path(f"/proc/{qgis.pid}/maps").read_text()  # Numba stays out of QGIS
        qgis.kill()

    def gone():
        try:
            return not Path(f"/proc/{worker}/cmdline").read_bytes()
        except OSError:
            return True

    assert wait_for(gone, seconds=20)


def test_the_zip_is_fit_for_the_plugin_repository(tmp_path):
    with zipfile.ZipFile(make_zip(tmp_path)) as archive:
        names, metadata = (
            [name.removeprefix("rural_logistics/") for name in archive.namelist()],
            configparser.ConfigParser(),
        )
        metadata.read_string(archive.read("rural_logistics/metadata.txt").decode())
    general = metadata["general"]
    assert all(general[key] for key in ("name", "description", "about", "author", "email", "repository", "tracker"))
    assert {"LICENSE", "__init__.py", general["icon"], "resources/i18n/zh_CN.qm"} <= set(names)
    assert [name for name in names if re.search(r"^tests|__pycache__|(^|/)\.|\.(pyc|so|dll|whl|nbc)$", name)] == []
