"""These tests run in real FreeCAD: scripts/host 1.0 python3 -m pytest tests/host."""

import os
import tempfile

import pytest

# FreeCAD reads this as it loads. Without it, it would use and change the real profile.
_PROFILE = tempfile.TemporaryDirectory()
os.environ["FREECAD_USER_HOME"] = _PROFILE.name

import FreeCAD  # noqa: E402


@pytest.fixture
def doc():
    yield FreeCAD.newDocument()
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)


@pytest.fixture(scope="session", autouse=True)
def _the_host_is_the_one_asked_for():
    found = ".".join(FreeCAD.Version()[:2])
    assert found == os.environ.get("GEARMATH_FREECAD", found)
