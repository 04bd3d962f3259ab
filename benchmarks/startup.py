"""Time what GearMath adds to FreeCAD's start, and use it beside freecad.gears.

GEARMATH_ADD_ON=FREECAD_GEARS scripts/host 1.0 scripts/freecad --hidden benchmarks/startup.py

FreeCAD starts with the other add-on alone, and GearMath's two start-up files then run here.
"""

import os
import runpy
import sys
import time
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore

ROOT = Path(__file__).resolve().parents[1]


def measure() -> str:
    """Load GearMath, make a gear with each add-on, and return the report."""
    if "freecad_gears" in sys.modules:
        raise RuntimeError("Set GEARMATH_ADD_ON to a checkout of freecad.gears.")
    sys.path.insert(0, str(ROOT))
    start = time.perf_counter()
    for name in ("Init.py", "InitGui.py"):
        runpy.run_path(str(ROOT / name))
    seconds = time.perf_counter() - start

    doc = FreeCAD.newDocument()
    FreeCADGui.activateWorkbench("GearWorkbench")
    FreeCADGui.runCommand("FCGear_InvoluteGear")
    FreeCADGui.activateWorkbench("GearMathWorkbench")
    FreeCADGui.runCommand("GearMath_Gear")
    solids = {obj.Name: obj.Shape.isValid() for obj in doc.Objects}
    return f"GearMath adds {seconds * 1000:.0f} ms to the start. Valid solids: {solids}"


def main() -> None:
    """Print the report and end FreeCAD."""
    try:
        print(measure(), file=sys.__stdout__, flush=True)
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)
    os._exit(0)


QtCore.QTimer.singleShot(0, main)
