"""Run by FreeCAD when its GUI starts."""

from freecad_gears.gui.workbench import register

register()
