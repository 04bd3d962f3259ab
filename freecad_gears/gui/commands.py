"""The workbench's commands."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_gears import make_gear, make_gear_pair, make_worm, make_worm_pair, make_worm_wheel
from freecad_gears.dependencies import missing_dependency
from freecad_gears.features.base import kind_of
from freecad_gears.features.train import PARTS, can_follow, frame_of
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
            lambda: _new_part(tr("Make gear"), make_gear),
        ),
        Command(
            "GearMath_SubtractiveGear",
            tr("Subtractive gear"),
            tr("Cut a gear's shape out of the active Body."),
            lambda: _new_part(tr("Make gear"), make_gear, subtractive=True),
            lambda: _active("pdbody"),
        ),
        Command(
            "GearMath_XZeroDrive",
            tr("X-zero drive"),
            tr("Make two spur gears in mesh, from the module and the numbers of teeth alone."),
            _new_x_zero_drive,
        ),
        Command(
            "GearMath_MeshGears",
            tr("Mesh gears"),
            tr("Make the second selected gear follow the first, and mesh with it."),
            _mesh_gears,
            lambda: len(selected("Gear")) == 2,
        ),
        Command(
            "GearMath_GearPair",
            tr("Gear pair"),
            tr("Show the figures and the contact zone of the selected gear and its mate."),
            _edit_pair,
            lambda: sum(bool(getattr(gear, "Mate", None)) for gear in selected("Gear")) == 1,
        ),
        Command(
            "GearMath_Worm",
            tr("Worm"),
            tr("Make a worm. It joins the active Body, if any."),
            lambda: _new_part(tr("Make worm"), make_worm),
        ),
        Command(
            "GearMath_WormWheel",
            tr("Worm wheel"),
            tr("Make the wheel of the selected worm. It joins the active Body, if any."),
            _new_wheel,
            lambda: len(selected("Worm")) == 1,
        ),
        Command(
            "GearMath_WormPair",
            tr("Worm drive"),
            tr("Design a worm with its wheel, or show the mesh of the selected wheel."),
            _edit_worm_drive,
        ),
        Command(
            "GearMath_Play",
            tr("Play"),
            tr("Turn the train of the selected gear in the 3D view."),
            _play,
            _gear_to_play,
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
    found = []
    for obj in FreeCADGui.Selection.getSelection():
        # A click on a Body in the 3D view selects its last feature, which may be a pocket.
        body = obj.getParentGeoFeatureGroup() if obj.isDerivedFrom("PartDesign::Feature") else obj
        in_body = body.Group if body and body.isDerivedFrom("PartDesign::Body") else []
        found += [each for each in (obj, *in_body) if kind_of(each) == kind][:1]
    return list(dict.fromkeys(found))


def _active(container: str) -> Any:
    view = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.ActiveView
    return view.getActiveObject(container) if hasattr(view, "getActiveObject") else None


@contextmanager
def _making(title: str) -> Iterator[Any]:
    """Yield the document, in an undo step that the panel opened next will end."""
    doc = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    is_empty, count = not doc.findObjects("Part::Feature"), len(doc.Objects)
    doc.openTransaction(title)
    yield doc
    part = _active("part")
    for obj in doc.Objects[count:] if part else ():
        if not obj.getParentGeoFeatureGroup():
            part.addObject(obj)
    doc.recompute()
    view = FreeCADGui.ActiveDocument.ActiveView
    if is_empty and hasattr(view, "fitAll"):
        view.fitAll()


def _new_part(title: str, make: Callable[..., Any], **arguments: Any) -> None:
    with _making(title) as doc:
        body = _active("pdbody")
        gear = make(doc, body=body, **arguments)
        if body and gear.BaseFeature:
            gear.ViewObject.ShapeColor = body.ViewObject.ShapeColor
            gear.BaseFeature.Visibility = False
    FreeCADGui.ActiveDocument.setEdit(gear)


def _new_x_zero_drive() -> None:
    from freecad_gears.gui.x_zero_panel import XZeroPanel, new_drive

    with _making(tr("Make X-zero drive")) as doc:
        pair = new_drive(doc)
    pair.ViewObject.Proxy.edit_with(XZeroPanel)


def _new_wheel() -> None:
    (worm,) = selected("Worm")
    body = _active("pdbody")
    if body and worm in body.Group:
        complain(tr("The worm's Body is active. Activate another one for the wheel, or none."))
        return
    width = round(0.6 * worm.ReferenceDiameter.Value, 2)
    shift = 1.0 if worm.Profile == "ZTA" else 0.0  # an arc undercuts an unshifted wheel
    _new_part(
        tr("Make worm wheel"), make_worm_wheel, Mate=worm, FaceWidth=width, ProfileShift=shift
    )


def _edit_worm_drive() -> None:
    from freecad_gears.gui.worm_pair_panel import new_drive

    wheels = selected("WormWheel")
    with _making(tr("Worm drive")) as doc:
        pair = _pair_object(wheels[0], make_worm_pair) if wheels else new_drive(doc)
    FreeCADGui.ActiveDocument.setEdit(pair)


def _mesh_gears() -> None:
    mate, gear = selected("Gear")
    if not can_follow(gear, mate):
        text = tr("{first} already follows {second}, so this would close a loop.")
        complain(text.format(first=mate.Label, second=gear.Label))
        return
    with _making(tr("Mesh gears")):
        center = (frame_of(mate).inverse() * gear.getGlobalPlacement()).Base
        if math.hypot(center.x, center.y) > 1e-6:  # it stays on the side where it stands
            gear.MateDirection = round(math.degrees(math.atan2(center.y, center.x)), 6)
        gear.Mate, gear.Shaft, gear.MapMode = mate, None, "Deactivated"
        pair = _pair_object(gear)
    FreeCADGui.ActiveDocument.setEdit(pair)


def _edit_pair() -> None:
    with _making(tr("Gear pair")):
        pair = _pair_object(next(gear for gear in selected("Gear") if gear.Mate))
    FreeCADGui.ActiveDocument.setEdit(pair)


def _pair_object(gear: Any, make: Callable[..., Any] = make_gear_pair) -> Any:
    pairs = (obj for obj in gear.InList if kind_of(obj) and getattr(obj, "Gear", None) is gear)
    return next(pairs, None) or make(gear.Document, Gear=gear)


def _gear_to_play() -> Any:
    """Return the selected gear, or else the first that another one meshes with."""
    objects = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else []
    mates = (obj.Mate for obj in objects if kind_of(obj) and getattr(obj, "Mate", None))
    return next((gear for gear in chain(*map(selected, PARTS), mates) if gear.isValid()), None)


def _play() -> None:
    from freecad_gears.gui.play_panel import PlayPanel

    FreeCADGui.Control.showDialog(PlayPanel(_gear_to_play()))


def _export_points() -> None:
    from freecad_gears.gui.points_dialog import PointsDialog

    PointsDialog(selected("Gear")[0]).open()
