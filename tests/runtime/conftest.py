"""These tests need no QGIS, so that they also run on the other platforms' Pythons."""

import sys

import pytest

from rural_logistics.runtime.interpreter import find_python


@pytest.fixture
def home(tmp_path):
    return tmp_path / "用户 packages"


@pytest.fixture
def python(home):
    return find_python(sys.executable, home)
