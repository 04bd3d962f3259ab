"""GearMath's parametric objects for FreeCAD.

FreeCAD imports this package at start-up and to restore documents, so nothing that it imports at
once may need numpy or scipy.
"""

from freecad_gears.features.gear import make_gear

__all__ = ["make_gear"]
