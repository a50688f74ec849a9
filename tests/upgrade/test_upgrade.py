"""Install from ZIP over each release, in a real QGIS that is not restarted."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from scripts.make_zip import make_zip
from support import RELEASES, ROOT

OFFLINE = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
plugin_installer\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
"""


@pytest.mark.full
@pytest.mark.parametrize("release", RELEASES)
def test_the_zip_replaces_a_release_that_is_in_use(release, tmp_path):
    archive = ["git", "archive", "--prefix=rural_logistics/", f"--output={tmp_path / 'old.zip'}", RELEASES[release]]
    subprocess.run(archive, cwd=ROOT, check=True)  # a shallow clone lacks the commit: `git fetch --unshallow`
    make_zip(tmp_path).rename(tmp_path / "new.zip")
    settings = tmp_path / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(OFFLINE)
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("QGIS_", "PYTHONPATH"))}
    environment |= {"UPGRADE_FOLDER": str(tmp_path), "RURAL_LOGISTICS_PYTHON": sys.executable}
    environment |= {"QT_QPA_PLATFORM": "xcb", "XDG_CACHE_HOME": str(tmp_path), "NUMBA_DISABLE_JIT": "1"}
    environment["PATH"] = os.defpath  # QGIS finds its Python library through the first python3 on the path
    qgis = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", tmp_path]
    script = Path(__file__).with_name("in_qgis.py")
    command = ["xvfb-run", "--auto-servernum", "timeout", "600", *qgis, "--code", script]
    subprocess.run(command, env=environment, cwd=tmp_path, check=True)

    seen = json.loads((tmp_path / "seen.json").read_text())
    assert seen == {"errors": [], "old plan": True, "new plan": True, "stale": [], "docks": 1}
    assert "Total cost" in (tmp_path / "new.html").read_text("utf-8")
    with zipfile.ZipFile(tmp_path / "old.docx") as report:
        assert "Total cost" in report.read("word/document.xml").decode()
