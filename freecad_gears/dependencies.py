"""What GearMath needs from FreeCAD's Python, and how to get it."""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path

import FreeCAD

from freecad_gears.text import tr


def missing_dependency() -> str | None:
    """Return what is missing and how to get it, or None if all is there."""
    for package in ("numpy", "scipy"):
        try:
            import_module(package)
        except ImportError:
            return tr(
                "GearMath needs the Python package {package}, which this FreeCAD lacks.\n"
                "On Debian or Ubuntu, run: sudo apt install python3-{package}\n"
                "Elsewhere, run this with a Python {python}: "
                'python -m pip install --target "{folder}" {package}\n'
                "Then restart FreeCAD. The builds from freecad.org include it."
            ).format(
                package=package,
                python="{}.{}".format(*sys.version_info),
                folder=Path(FreeCAD.getUserMacroDir(True)),  # which is on FreeCAD's module path
            )
    return None


def require_dependencies() -> None:
    """Raise `ImportError` with the advice, if something is missing."""
    advice = missing_dependency()
    if advice:
        raise ImportError(advice)
