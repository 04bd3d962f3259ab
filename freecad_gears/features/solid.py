"""Objects with a shape from gearmath: free-standing, or adding to or cutting from a Body."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import FreeCAD

from freecad_gears.compat import allows_several_solids
from freecad_gears.features.base import Feature
from freecad_gears.text import tr

_FREE = "Part::FeaturePython"
_ADDITIVE = "PartDesign::FeatureAdditivePython"
_SUBTRACTIVE = "PartDesign::FeatureSubtractivePython"
_ATTACHMENT = "Part::AttachExtensionPython"


class SolidFeature(Feature):
    """An attachable object whose shape is built only when what it is built from changes."""

    @classmethod
    def create_in(
        cls, doc: Any, body: Any, subtractive: bool, properties: Mapping[str, object]
    ) -> Any:
        """Add an object, to a Body if one is given."""
        if body is None:
            if subtractive:
                raise ValueError(tr("subtractive is True, which needs a body to cut from."))
            return cls.create(doc, _FREE, properties)
        if body not in doc.findObjects("PartDesign::Body"):
            text = tr("body is {value!r}, but must be a PartDesign Body of the same document.")
            raise ValueError(text.format(value=body))
        obj = cls.create(doc, _SUBTRACTIVE if subtractive else _ADDITIVE, properties)
        body.addObject(obj)
        return obj

    def ensure_properties(self, obj: Any) -> None:
        """Add attachment."""
        super().ensure_properties(obj)
        if not obj.hasExtension(_ATTACHMENT):
            obj.addExtension(_ATTACHMENT)

    def set_shape(self, obj: Any, recipe: str, to_brep: Callable[[], str]) -> None:
        """Give the object its shape. `recipe` differs whenever the BREP text would."""
        in_body = obj.TypeId != _FREE
        own = obj.AddSubShape if in_body else obj.Shape
        is_current = obj.BuiltFrom == recipe and not own.isNull()
        if not is_current:
            own = read_brep(to_brep())
        if in_body:
            combined = _combined(obj, own)
            obj.AddSubShape, obj.Shape = own, combined
        elif not is_current:
            obj.Shape = own
        obj.BuiltFrom = recipe


def read_brep(text: str) -> Any:
    """Return the shape in BREP text."""
    import Part  # Loading it takes longer than the whole add-on may add to FreeCAD's start.

    shape = Part.Shape()
    shape.importBrepFromString(text, False)
    return shape


def _combined(obj: Any, own: Any) -> Any:
    """Return the Body's solid after this feature, in the feature's own coordinates."""
    cuts = obj.TypeId == _SUBTRACTIVE
    if obj.BaseFeature is None or not obj.BaseFeature.Shape.Solids:
        if cuts:
            raise ValueError(tr("There is nothing to cut: add a solid to the Body first."))
        return own
    if not own.Solids:
        raise ValueError(
            tr(
                "FaceWidth is 0 mm, but a flat outline cannot follow a solid in a Body. Give it a "
                "width, or make it outside the Body and pad a shape binder of it."
            )
        )
    base = obj.BaseFeature.Shape.transformed(FreeCAD.Matrix())
    base.Placement = obj.Placement.inverse() * base.Placement
    tool = own.transformed(FreeCAD.Matrix())
    tool.Tag = obj.ID  # FreeCAD 1.0 names the result's faces after those of tagged shapes.
    result = base.cut(tool) if cuts else base.fuse(tool)
    if obj.Refine:
        result = result.removeSplitter()
    solids = result.Solids
    if len(solids) == 1:
        return solids[0]
    if solids and allows_several_solids(obj.getParentGeoFeatureGroup()):
        return result
    text = tr("This leaves {count} solids, and a Body holds one. Move it, or change its size.")
    raise ValueError(text.format(count=len(solids)))
