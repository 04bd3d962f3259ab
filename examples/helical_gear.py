"""Make a helical gear with a shaped top land, and save it as .FCStd, STEP and a picture.

scripts/demo runs this in FreeCAD's GUI. It also works as a macro, and then saves to the working
folder.
"""

from __future__ import annotations

import os
import sys
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore

from freecad_gears import make_gear
from gearmath.saving.files import replacing


def make_and_save(folder: Path) -> None:
    """Build the gear, show it, and write its three files."""
    FreeCADGui.activateWorkbench("GearMathWorkbench")
    doc = FreeCAD.newDocument("HelicalGear")
    gear = make_gear(
        doc,
        Teeth=24,
        Module=2,
        HelixAngle=20,
        FaceWidth=20,
        BoreDiameter=16,
        Keyway=True,
        MeridianShape="Polyline",
        MeridianPositions=[0, 0.3, 0.7, 1],
        MeridianDrops=[1.2, 0, 0, 1.2],
    )
    gear.ViewObject.ShapeColor = (0.62, 0.72, 0.86)
    gear.ViewObject.Deviation = 0.05
    doc.recompute()
    if not gear.isValid():
        raise ValueError(gear.getStatusString())
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraOrientation(FreeCAD.Rotation(-35, 0, 0) * FreeCAD.Rotation(0, 0, 58))
    view.fitAll(0.8)
    FreeCADGui.updateGui()

    folder.mkdir(parents=True, exist_ok=True)
    doc.saveAs(str(folder / "helical_gear.FCStd"))
    with replacing(folder / "helical_gear.step") as scratch:
        gear.Shape.exportStep(str(scratch))
    with replacing(folder / "helical_gear.png") as scratch:
        view.saveImage(str(scratch), 1200, 900, "White")
    print(f"Saved helical_gear.FCStd, .step and .png in {folder}", file=sys.__stdout__, flush=True)


def main() -> None:
    """Run the example. With GEARMATH_QUIT set, end FreeCAD with a status that tells the outcome."""
    status = 0
    try:
        make_and_save(Path(os.environ.get("GEARMATH_OUTPUT", ".")).resolve())
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        status = 1
    if os.environ.get("GEARMATH_QUIT"):
        os._exit(status)


QtCore.QTimer.singleShot(0, main)
