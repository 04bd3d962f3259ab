"""Exact gears, with no CAD host. Lengths are in millimetres and angles in degrees.

The public names are listed in `__init__.pyi`. They load on first use, so that importing the package
needs neither numpy nor scipy.
"""

import ast
from importlib import import_module
from pathlib import Path

__version__ = "0.2.0"

_HOMES = {
    alias.name: statement.module
    for statement in ast.parse(Path(__file__).with_suffix(".pyi").read_bytes()).body
    if isinstance(statement, ast.ImportFrom)
    for alias in statement.names
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'gearmath' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
