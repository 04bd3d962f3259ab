"""The workbench's commands."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_gears import make_gear
from freecad_gears.dependencies import missing_dependency
from freecad_gears.features.base import kind_of
from freecad_gears.gui.qt import complain
from freecad_gears.gui.resources import icon
from freecad_gears.text import tr


@dataclass
class Command:
    """A command, in the form that FreeCAD asks for. Its icon has its name."""

    name: str
    text: str
    tip: str
    run: Callable[[], None]
    applies: Callable[[], object] = lambda: True

    def GetResources(self) -> dict[str, str]:
        """Return the icon and texts."""
        return {"Pixmap": icon(self.name), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        """Return whether the command can run now."""
        return not FreeCADGui.Control.activeDialog() and bool(self.applies())

    def Activated(self) -> None:
        """Run the command, or say what it lacks."""
        advice = missing_dependency()
        if advice:
            complain(advice)
        else:
            self.run()


def add_commands() -> list[str]:
    """Register the commands and return their names."""
    commands = [
        Command(
            "GearMath_Gear",
            tr("Gear"),
            tr("Make a spur, helical or herringbone gear. It joins the active Body, if any."),
            lambda: _new_gear(subtractive=False),
        ),
        Command(
            "GearMath_SubtractiveGear",
            tr("Subtractive gear"),
            tr("Cut a gear's shape out of the active Body."),
            lambda: _new_gear(subtractive=True),
            lambda: _active("pdbody"),
        ),
        Command(
            "GearMath_ExportPoints",
            tr("Export contour points…"),
            tr("Save the selected gear's contour as points, for other CAD systems."),
            _export_points,
            lambda: len(selected("Gear")) == 1,
        ),
    ]
    for command in commands:
        FreeCADGui.addCommand(command.name, command)
    return [command.name for command in commands]


def selected(kind: str) -> list[Any]:
    """Return the selected objects of one of GearMath's kinds."""
    return [obj for obj in FreeCADGui.Selection.getSelection() if kind_of(obj) == kind]


def _active(container: str) -> Any:
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.ActiveView
    return view.getActiveObject(container) if hasattr(view, "getActiveObject") else None


def _new_gear(subtractive: bool) -> None:
    doc = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    is_first = not doc.findObjects("Part::Feature")
    body, part = _active("pdbody"), _active("part")
    doc.openTransaction(tr("Make gear"))
    gear = make_gear(doc, body=body, subtractive=subtractive)
    if body and gear.BaseFeature:
        gear.ViewObject.ShapeColor = body.ViewObject.ShapeColor
        gear.BaseFeature.Visibility = False
    elif part and not body:
        part.addObject(gear)
    doc.recompute()
    view = FreeCADGui.ActiveDocument.ActiveView
    if is_first and hasattr(view, "fitAll"):
        view.fitAll()
    FreeCADGui.ActiveDocument.setEdit(gear)


def _export_points() -> None:
    from freecad_gears.gui.points_dialog import PointsDialog

    PointsDialog(selected("Gear")[0]).open()
