"""FreeCAD 1.0 and later: a part's shape carries the names of its elements, which FreeCAD follows.

Names take time. So a script's parts go without until anything can refer to them.
"""

from __future__ import annotations

from functools import cached_property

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


class _ElementMap(dict[str, str]):
    """FreeCAD asks for all keys anew at each entry, which takes minutes on a plain, large dict."""

    @cached_property
    def _keys(self) -> list[str]:
        return list(self)

    def keys(self) -> list[str]:  # type: ignore[override]
        return self._keys


def give_names(obj: DocumentObject, shape: Shape, names: Names) -> None:
    """Name the elements of a shape that a part is about to get."""
    shape.Tag = obj.ID
    shape.ElementMap = _ElementMap(
        (f"{name};G", f"{kind}{number}")
        for kind, listed in names.items()
        for number, name in enumerate(listed, 1)
        if name
    )


def named_shape(obj: DocumentObject, text: str, names: Names) -> Shape:
    """Return the shape in BREP text, with names. Most edits leave those as they were."""
    import Part

    last_names, last_shape = obj.Proxy.last_named
    # A copy that reads another shape keeps its names.
    shape: Shape = Part.Shape(last_shape) if last_names == names else Part.Shape()
    shape.importBrepFromString(text, False)
    if not is_named(shape):
        give_names(obj, shape, names)
    obj.Proxy.last_named = names, Part.Shape(shape)
    return shape
