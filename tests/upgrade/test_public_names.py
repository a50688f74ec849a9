"""Each release's names, defaults and files' headings are still there. `public_names.py` gathers them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from support import RELEASES, ROOT

pytestmark = pytest.mark.full
#: Release 1.1 itself renamed this heading, so only its own name can be kept.
RENAMED = {"Profit": "Profit with subsidy"}


def export(release, folder):
    archive = subprocess.check_output(["git", "archive", "--prefix=rural_logistics/", RELEASES[release]], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def names_in(parent, sample):
    environment = os.environ | {"PYTHONPATH": str(parent), "RURAL_LOGISTICS_PYTHON": sys.executable}
    environment |= {"QGIS_CUSTOM_CONFIG_PATH": str(parent / "profile"), "NUMBA_DISABLE_JIT": "1"}
    (folder := parent / "written").mkdir()
    script = Path(__file__).with_name("public_names.py")
    subprocess.run([sys.executable, script, sample], cwd=folder, env=environment, check=True)
    return json.loads((folder / "names.json").read_text())


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return export("1.0", tmp_path_factory.mktemp("sample")) / "rural_logistics/resources/sample"


@pytest.fixture(scope="module")
def today(tmp_path_factory, sample):
    parent = tmp_path_factory.mktemp("today")
    (parent / "rural_logistics").symlink_to(ROOT)
    return names_in(parent, sample)


def is_kept(old, new):
    """A list of choices or columns may grow at its end."""
    if isinstance(old, list) and isinstance(new, list):
        return new[: len(old)] in (old, [RENAMED.get(each, each) for each in old])
    return old == new


@pytest.mark.parametrize("release", RELEASES)
def test_all_that_a_release_offered_is_still_offered(release, today, sample, tmp_path):
    old = names_in(export(release, tmp_path), sample)
    assert {key.split()[0] for key in old} == {"python", "command", "processing", "needs", "output", "file"}
    promised = {key: value for key, value in old.items() if not key.startswith("needs")}
    assert {key: (value, today.get(key)) for key, value in promised.items() if not is_kept(value, today.get(key))} == {}
    algorithms = {key.split()[1] for key in old if key.startswith("processing")}
    needed = [key for key in today if key.startswith("needs") and key.split()[1] in algorithms]
    assert [key for key in needed if key not in old] == []
