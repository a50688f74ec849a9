"""The installer. No test here uses the network."""

import re
import sys
import zipfile

import pytest

from rural_logistics.runtime import installer
from rural_logistics.runtime.feedback import CancelledError, Host
from rural_logistics.runtime.installer import Origin, install
from rural_logistics.runtime.interpreter import Output
from rural_logistics.runtime.worker_process import ask_worker
from rural_logistics.solver import PlanningError
from support import needs_numba

PATIENT = Host(lambda progress: None, lambda: False)


@pytest.fixture(autouse=True)
def one_tiny_requirement(tmp_path, monkeypatch):
    (tmp_path / "wanted.txt").write_text("wanted")
    monkeypatch.setattr(installer, "REQUIREMENTS", tmp_path / "wanted.txt")


def wheels(folder, module, source, name="wanted"):
    folder.mkdir(exist_ok=True, parents=True)
    with zipfile.ZipFile(folder / f"{name}-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{module}.py", source)
        wheel.writestr(f"{name}-1.dist-info/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
        wheel.writestr(f"{name}-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{name}-1.dist-info/RECORD", "")
    return Origin(folder=str(folder))


def versions(python):
    return ask_worker({"job": "describe"}, PATIENT, python)["result"]["versions"]


@needs_numba
def test_installed_packages_come_first_in_the_worker_and_never_reach_its_parent(python, home, tmp_path):
    (home / "cpython-30-elsewhere").mkdir(parents=True)
    assert installer.is_outdated(home)
    path = list(sys.path)
    install(python, home, wheels(tmp_path / "轮子 1", "shapely", "__version__ = 'private'"), PATIENT)
    assert versions(python)["shapely"].startswith(f"private {home}")
    assert (len(list(home.iterdir())), installer.is_outdated(home), sys.path) == (1, False, path)


def test_a_failed_or_cancelled_install_says_why_and_changes_nothing(python, home, tmp_path):
    with pytest.raises(PlanningError, match="holds no wheels"):
        install(python, home, Origin(folder=str(tmp_path)), PATIENT)
    origin = wheels(tmp_path / "wheels", "numba", "raise OSError('blocked by policy')")
    with pytest.raises(PlanningError, match=r"do not load on this computer:\s+OSError: blocked by policy"):
        install(python, home, origin, PATIENT)
    reports = []
    with pytest.raises(CancelledError):  # while pip runs
        install(python, home, origin, Host(reports.append, lambda: len(reports) > 1))
    installer.REQUIREMENTS.write_text("not-in-that-folder")
    with pytest.raises(PlanningError, match="No matching distribution found for not-in-that-folder"):
        install(python, home, origin, PATIENT)
    assert list(home.iterdir()) == []
    assert "blocked" not in versions(python)["numba"]


def test_a_python_that_loads_only_signed_code_is_found_out_before_the_download(python, home, tmp_path):
    refusal = "raise ImportError('mapping process and mapped file (non-platform) have different Team IDs')"
    wheels(tmp_path / "index", "markupsafe/__init__", refusal, name="markupsafe")  # and nothing else is to be had
    python = python.with_variables({"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": (tmp_path / "index").as_uri()})
    with pytest.raises(PlanningError, match=r"Team IDs\s+macOS lets this QGIS .* Install Python from python.org"):
        install(python, home, Origin(), PATIENT)


NOT_FOUND = [
    "ERROR: Could not find a version that satisfies the requirement numba<0.69,>=0.59 (from versions: none)",
    "ERROR: No matching distribution found for numba<0.69,>=0.59",
]
IGNORED = "WARNING: The repository located at mirror.invalid is not a trusted or secure host and is being ignored."
RETRYING = "WARNING: Retrying (Retry(total=1)) after connection broken by 'ProxyError()': /simple/numba/"


@pytest.mark.parametrize(
    ("has_trial", "lines", "advice"),
    [
        (True, NOT_FOUND, r"No ready-made package of numba was found for this Python \(cpython-"),
        (True, ["ERROR: ResolutionImpossible: for help visit"], "No ready-made package"),
        (True, [RETRYING, *NOT_FOUND], "Check the network"),
        (False, NOT_FOUND, "Check the network"),
        (False, [IGNORED, *["Looking"] * 9, *NOT_FOUND], "mirror.invalid was ignored, .* http://.* https://"),
    ],
)
def test_the_advice_follows_from_what_pip_said(python, home, monkeypatch, has_trial, lines, advice):
    def faked(pip, target, *wanted):
        return Output(not (has_trial and wanted == (installer.TRIAL_PACKAGE,)), lines)

    monkeypatch.setattr(installer._Pip, "install", faked)
    monkeypatch.setattr(installer, "LOAD_TRIAL", "")
    with pytest.raises(PlanningError) as raised:
        install(python, home, Origin(), PATIENT)
    assert re.search(advice, raised.value.messages[0])


def test_wheels_for_another_python_are_not_blamed_on_the_network(python, home, tmp_path):
    origin = wheels(tmp_path / "wheels", "wanted", "")
    next((tmp_path / "wheels").iterdir()).rename(tmp_path / "wheels" / "wanted-1-cp27-cp27m-win32.whl")
    with pytest.raises(PlanningError, match=r"^The folder has no wheel of wanted for this Python \(cpython-"):
        install(python, home, origin, PATIENT)
