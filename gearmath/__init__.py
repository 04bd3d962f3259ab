"""Exact involute gears, with no CAD host. Lengths are in millimetres and angles in degrees.

The public names load on first use, so that importing the package needs neither numpy nor scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

__all__ = [
    "Border",
    "Gear",
    "GearPair",
    "Hand",
    "HeldMember",
    "LoadCase",
    "MeridianBasis",
    "MeridianShape",
    "MeshDensity",
    "ParameterError",
    "PlanetarySet",
    "Rack",
    "Rating",
    "ReliefShape",
    "SolverError",
    "StressModel",
    "ToothContact",
    "WorkingFlank",
    "Worm",
    "WormPair",
    "WormProfile",
    "WormWheel",
    "arc_rules",
    "conjugate_profile",
    "contour_points",
    "find_shifts",
    "flank_grid",
    "hex_mesh",
    "involute_points",
    "mating_gear",
    "optimize_zone",
    "place_node",
    "propose_planetary_sets",
    "propose_worm_drive",
    "read_design",
    "read_points",
    "save_brep",
    "save_contact_curves",
    "save_contact_plot",
    "save_deck",
    "save_design",
    "save_flank_grid",
    "save_mesh",
    "save_outline",
    "save_points",
    "save_step",
    "save_stl",
    "save_worm_plot",
    "save_zone_curves",
    "save_zone_plot",
    "shape_zone",
    "solve_stresses",
    "to_brep",
    "x_zero_drive",
]

if TYPE_CHECKING:
    from gearmath.analysis.arched_worm import arc_rules, place_node, propose_worm_drive
    from gearmath.analysis.borders import Border, shape_zone
    from gearmath.analysis.even_zone import optimize_zone
    from gearmath.analysis.flank_grid import flank_grid
    from gearmath.analysis.planetary_teeth import propose_planetary_sets
    from gearmath.analysis.rating import Rating
    from gearmath.analysis.shifts import find_shifts
    from gearmath.analysis.tooth_contact import ToothContact
    from gearmath.cylindrical.contour import contour_points
    from gearmath.cylindrical.gear import Gear, Hand
    from gearmath.cylindrical.meridian import MeridianBasis, MeridianShape
    from gearmath.cylindrical.meshing import WorkingFlank, mating_gear
    from gearmath.cylindrical.modifications import ReliefShape
    from gearmath.cylindrical.pair import GearPair
    from gearmath.cylindrical.planetary import HeldMember, PlanetarySet
    from gearmath.cylindrical.rack import Rack
    from gearmath.cylindrical.x_zero import x_zero_drive
    from gearmath.fe.model import LoadCase, StressModel
    from gearmath.geometry.conjugate import conjugate_profile
    from gearmath.geometry.involute import involute_points
    from gearmath.io.calculix import SolverError, save_deck, solve_stresses
    from gearmath.io.contact_plot import save_contact_plot
    from gearmath.io.design.reader import read_design
    from gearmath.io.design.writer import save_design
    from gearmath.io.export import (
        save_contact_curves,
        save_flank_grid,
        save_points,
        save_zone_curves,
    )
    from gearmath.io.meshes import save_mesh
    from gearmath.io.outlines import save_outline
    from gearmath.io.reading.points import read_points
    from gearmath.io.solids import save_brep, save_step, save_stl
    from gearmath.io.worm_plot import save_worm_plot
    from gearmath.io.zone_plot import save_zone_plot
    from gearmath.mesh.hexes import hex_mesh
    from gearmath.mesh.spacing import MeshDensity
    from gearmath.messages import ParameterError
    from gearmath.solid.parts import to_brep
    from gearmath.worm.pair import WormPair
    from gearmath.worm.profiles import WormProfile
    from gearmath.worm.wheel import WormWheel
    from gearmath.worm.worm import Worm
else:
    _HOMES = {
        "Border": "analysis.borders",
        "Gear": "cylindrical.gear",
        "GearPair": "cylindrical.pair",
        "Hand": "cylindrical.gear",
        "HeldMember": "cylindrical.planetary",
        "LoadCase": "fe.model",
        "MeridianBasis": "cylindrical.meridian",
        "MeridianShape": "cylindrical.meridian",
        "MeshDensity": "mesh.spacing",
        "ParameterError": "messages",
        "PlanetarySet": "cylindrical.planetary",
        "Rack": "cylindrical.rack",
        "Rating": "analysis.rating",
        "ReliefShape": "cylindrical.modifications",
        "SolverError": "io.calculix",
        "StressModel": "fe.model",
        "ToothContact": "analysis.tooth_contact",
        "WorkingFlank": "cylindrical.meshing",
        "Worm": "worm.worm",
        "WormPair": "worm.pair",
        "WormProfile": "worm.profiles",
        "WormWheel": "worm.wheel",
        "arc_rules": "analysis.arched_worm",
        "conjugate_profile": "geometry.conjugate",
        "contour_points": "cylindrical.contour",
        "find_shifts": "analysis.shifts",
        "flank_grid": "analysis.flank_grid",
        "hex_mesh": "mesh.hexes",
        "involute_points": "geometry.involute",
        "mating_gear": "cylindrical.meshing",
        "optimize_zone": "analysis.even_zone",
        "place_node": "analysis.arched_worm",
        "propose_planetary_sets": "analysis.planetary_teeth",
        "propose_worm_drive": "analysis.arched_worm",
        "read_design": "io.design.reader",
        "read_points": "io.reading.points",
        "save_brep": "io.solids",
        "save_contact_curves": "io.export",
        "save_contact_plot": "io.contact_plot",
        "save_deck": "io.calculix",
        "save_design": "io.design.writer",
        "save_flank_grid": "io.export",
        "save_mesh": "io.meshes",
        "save_outline": "io.outlines",
        "save_points": "io.export",
        "save_step": "io.solids",
        "save_stl": "io.solids",
        "save_worm_plot": "io.worm_plot",
        "save_zone_curves": "io.export",
        "save_zone_plot": "io.zone_plot",
        "shape_zone": "analysis.borders",
        "solve_stresses": "io.calculix",
        "to_brep": "solid.parts",
        "x_zero_drive": "cylindrical.x_zero",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'gearmath' has no attribute {name!r}")
        return getattr(import_module(f"gearmath.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
