"""FreeCAD 1.0 and later: a part's shape carries the names of its elements, which FreeCAD follows.

Names take half as long again as the shape itself. So a script's parts go without until anything
can refer to them.
"""

from __future__ import annotations

import FreeCAD

from freecad_gears.features.base import kind_of
from freecad_gears.features.references.stored_names import Names
from freecad_gears.host import DocumentObject, Shape

_REFER_TO_NO_ELEMENT = (
    "PartDesign::Body", "App::Part", "App::Origin", "App::Line", "App::Plane", "App::Point",
    "App::DocumentObjectGroup", "Spreadsheet::Sheet", "App::VarSet",
)  # fmt: skip


def may_be_referred_to(part: DocumentObject) -> bool:
    """Return whether a part's elements need names. Other documents can link to a saved one."""
    doc = part.Document
    return bool(FreeCAD.GuiUp or doc.FileName) or any(map(_may_refer, doc.Objects))


def _may_refer(obj: DocumentObject) -> bool:
    if not kind_of(obj):
        return obj.TypeId not in _REFER_TO_NO_ELEMENT
    return getattr(obj, "MapMode", "Deactivated") != "Deactivated"


def is_named(shape: Shape) -> bool:
    """Return whether a shape has names."""
    return bool(getattr(shape, "ElementMapSize", 0))


def give_names(obj: DocumentObject, shape: Shape, names: Names) -> None:
    """Name the elements of a shape that a part is about to get."""
    shape.Tag = obj.ID
    shape.ElementMap = {
        f"{name};G": f"{kind}{number}"
        for kind, listed in names.items()
        for number, name in enumerate(listed, 1)
        if name
    }
