"""Run by FreeCAD when its GUI starts. In too old a Python, Init.py has said why nothing loads."""

import sys

if sys.version_info >= (3, 10):  # noqa: UP036
    from freecad_gears.gui.workbench import register

    register()
