"""Exact involute gears, with no CAD host. Lengths are in millimetres and angles in degrees.

The public names load on first use, so that importing the package needs neither numpy nor scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Border",
    "ContactZone",
    "Gear",
    "GearPair",
    "Hand",
    "MeridianBasis",
    "MeridianShape",
    "ParameterError",
    "WorkingFlank",
    "Worm",
    "WormPair",
    "WormProfile",
    "WormWheel",
    "arc_rules",
    "conjugate_profile",
    "contour_points",
    "find_shifts",
    "involute_points",
    "mating_gear",
    "optimize_zone",
    "place_node",
    "propose_worm_drive",
    "save_brep",
    "save_points",
    "save_worm_plot",
    "save_zone_curves",
    "save_zone_plot",
    "shape_zone",
    "to_brep",
    "x_zero_drive",
]

if TYPE_CHECKING:
    from gearmath.analysis.arched_worm import arc_rules, place_node, propose_worm_drive
    from gearmath.analysis.borders import Border, shape_zone
    from gearmath.analysis.even_zone import optimize_zone
    from gearmath.analysis.shifts import find_shifts
    from gearmath.cylindrical.contour import contour_points
    from gearmath.cylindrical.gear import Gear, Hand
    from gearmath.cylindrical.meridian import MeridianBasis, MeridianShape
    from gearmath.cylindrical.meshing import WorkingFlank, mating_gear
    from gearmath.cylindrical.pair import GearPair
    from gearmath.cylindrical.x_zero import x_zero_drive
    from gearmath.cylindrical.zone import ContactZone
    from gearmath.geometry.conjugate import conjugate_profile
    from gearmath.geometry.involute import involute_points
    from gearmath.io.export import save_brep, save_points, save_zone_curves
    from gearmath.io.worm_plot import save_worm_plot
    from gearmath.io.zone_plot import save_zone_plot
    from gearmath.messages import ParameterError
    from gearmath.solid.parts import to_brep
    from gearmath.worm.pair import WormPair
    from gearmath.worm.profiles import WormProfile
    from gearmath.worm.wheel import WormWheel
    from gearmath.worm.worm import Worm
else:
    _HOMES = {
        "Border": "analysis.borders",
        "ContactZone": "cylindrical.zone",
        "Gear": "cylindrical.gear",
        "GearPair": "cylindrical.pair",
        "Hand": "cylindrical.gear",
        "MeridianBasis": "cylindrical.meridian",
        "MeridianShape": "cylindrical.meridian",
        "ParameterError": "messages",
        "WorkingFlank": "cylindrical.meshing",
        "Worm": "worm.worm",
        "WormPair": "worm.pair",
        "WormProfile": "worm.profiles",
        "WormWheel": "worm.wheel",
        "arc_rules": "analysis.arched_worm",
        "conjugate_profile": "geometry.conjugate",
        "contour_points": "cylindrical.contour",
        "find_shifts": "analysis.shifts",
        "involute_points": "geometry.involute",
        "mating_gear": "cylindrical.meshing",
        "optimize_zone": "analysis.even_zone",
        "place_node": "analysis.arched_worm",
        "propose_worm_drive": "analysis.arched_worm",
        "save_brep": "io.export",
        "save_points": "io.export",
        "save_worm_plot": "io.worm_plot",
        "save_zone_curves": "io.export",
        "save_zone_plot": "io.zone_plot",
        "shape_zone": "analysis.borders",
        "to_brep": "solid.parts",
        "x_zero_drive": "cylindrical.x_zero",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'gearmath' has no attribute {name!r}")
        return getattr(import_module(f"gearmath.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
