"""GearMath's parametric objects for FreeCAD.

FreeCAD imports this package at start-up and to restore documents, so nothing that it imports at
once may need numpy or scipy.
"""

from freecad_gears.features.gear import make_gear
from freecad_gears.features.pair import make_gear_pair, make_worm_pair
from freecad_gears.features.watcher import watch_documents
from freecad_gears.features.worm import make_worm, make_worm_wheel

__all__ = ["make_gear", "make_gear_pair", "make_worm", "make_worm_pair", "make_worm_wheel"]

watch_documents()
