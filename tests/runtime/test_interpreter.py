"""Finding the solver's Python, and what it inherits from QGIS."""

import subprocess
import sys
import venv

import pytest

from rural_logistics.runtime.feedback import CancelledError, Host
from rural_logistics.runtime.interpreter import find_python, own_python, unwrapped


def test_another_python_is_not_told_that_it_is_qgis(tmp_path, monkeypatch):
    venv.create(tmp_path / "other")
    (program,) = [*(tmp_path / "other").glob("bin/python"), *(tmp_path / "other").glob("Scripts/python.exe")]
    monkeypatch.setenv("PYTHONEXECUTABLE", sys.executable)
    python = find_python(str(program), tmp_path)
    asked = [python.path, "-c", "import os, sys; print(os.path.basename(sys.prefix))"]
    run = subprocess.run(asked, env=python.environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert (run.stdout.strip(), "PYTHONEXECUTABLE" in python.environment) == ("other", False)


def test_a_program_whose_child_still_holds_its_output_is_cancelled_cleanly(python):
    child = (
        "import subprocess, sys; print('begun'); subprocess.run([sys.executable, '-c', 'import time; time.sleep(3)'])"
    )
    seen = []
    with pytest.raises(CancelledError):
        python.run(["-c", child], Host(lambda progress: None, lambda: len(seen) > 3), seen.extend)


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
