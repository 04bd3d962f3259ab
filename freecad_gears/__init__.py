"""GearMath's parametric objects for FreeCAD.

FreeCAD imports this package at start-up and to restore documents, so nothing that it imports at
once may need numpy or scipy.
"""

from freecad_gears.features.gear import make_gear
from freecad_gears.features.pair import make_gear_pair
from freecad_gears.features.watcher import watch_documents

__all__ = ["make_gear", "make_gear_pair"]

watch_documents()
