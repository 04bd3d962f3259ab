"""Packages that only some files need."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from gearmath.messages import Message

_PACKAGES = {"PIL": "pillow", "fontTools": "fonttools", "dateutil": "python-dateutil"}


def optional(module: str) -> Any:
    """Import a module, or raise `ImportError` that says how to get its package."""
    try:
        return import_module(module)
    except ImportError as error:
        # A package may itself lack another, as meshio does rich.
        missing = error.name if isinstance(error, ModuleNotFoundError) and error.name else module
        package = missing.partition(".")[0]
        advice = Message(
            "This needs the Python package {package}. Run: python -m pip install {package}. For "
            "the FreeCAD of Debian or Ubuntu, run: sudo apt install python3-{debian}",
            debian=package.lower().replace("_", "-"),
            package=_PACKAGES.get(package, package),
        )
        raise ImportError(advice) from error
