"""The solver's packages are declared once."""

import re

import tomllib

from support import ROOT


def test_pip_and_the_plugin_install_the_same_packages():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())
    assert "dependencies" in settings["project"]["dynamic"]
    assert settings["tool"]["setuptools"]["dynamic"]["dependencies"] == {"file": ["resources/packages.txt"]}
    assert re.search(r"^numba.*<", (ROOT / "resources/packages.txt").read_text(), re.MULTILINE)
