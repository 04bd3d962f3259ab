"""Exact involute gears, with no CAD host. Lengths are in millimetres and angles in degrees.

The public names load on first use, so that importing the package needs neither numpy nor scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Gear",
    "Hand",
    "MeridianBasis",
    "MeridianShape",
    "ParameterError",
    "contour_points",
    "involute_points",
    "save_brep",
    "save_points",
    "to_brep",
]

if TYPE_CHECKING:
    from gearmath.cylindrical.contour import contour_points
    from gearmath.cylindrical.gear import Gear, Hand
    from gearmath.cylindrical.meridian import MeridianBasis, MeridianShape
    from gearmath.geometry.involute import involute_points
    from gearmath.io.export import save_brep, save_points
    from gearmath.messages import ParameterError
    from gearmath.solid.gear import to_brep
else:
    _HOMES = {
        "Gear": "cylindrical.gear",
        "Hand": "cylindrical.gear",
        "MeridianBasis": "cylindrical.meridian",
        "MeridianShape": "cylindrical.meridian",
        "ParameterError": "messages",
        "contour_points": "cylindrical.contour",
        "involute_points": "geometry.involute",
        "save_brep": "io.export",
        "save_points": "io.export",
        "to_brep": "solid.gear",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'gearmath' has no attribute {name!r}")
        return getattr(import_module(f"gearmath.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
