"""Objects with a shape from gearmath: free-standing, or adding to or cutting from a Body."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, ClassVar

import gearmath
from freecad_gears.features import train
from freecad_gears.features.base import Feature
from freecad_gears.features.properties import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    ensure,
    ensure_declared,
    read_parameters,
    value_of,
    write,
    write_results,
)
from freecad_gears.features.recipes import recipe_of
from freecad_gears.features.references.lost import lost_warnings
from freecad_gears.features.shapes import SUBTRACTIVE, set_shape
from freecad_gears.text import explain, tr
from gearmath.declarations import Declaration, parameters_of, results_of

_FREE = "Part::FeaturePython"
_ADDITIVE = "PartDesign::FeatureAdditivePython"
_ATTACHMENT = "Part::AttachExtensionPython"
# fmt: off
IN_BODY = {
    "moves_body": Declaration(
        "Move the whole Body",
        "Place and turn the Body, so that all its features go along, and not the part within it.",
        False, "Mesh"),
}
# fmt: on


class SolidFeature(Feature):
    """An attachable object whose shape is built only when what it is built from changes."""

    type_id = _FREE
    mate_kind: ClassVar[str] = ""
    # None of these is stored.
    last_built: tuple[str, Any] | None = None  # the recipe and the solid, for its elements' names
    awaits_names = False  # whether it was built when nothing could refer to it
    may_have_lost = False  # whether it was built since its references were last looked at

    @classmethod
    def create_in(
        cls, doc: Any, body: Any, subtractive: bool, properties: Mapping[str, object]
    ) -> Any:
        """Add an object, to a Body if one is given."""
        if body is None:
            if subtractive:
                raise ValueError(tr("subtractive is True, which needs a body to cut from."))
            return cls.create(doc, properties)
        if body not in doc.findObjects("PartDesign::Body"):
            text = tr("body is {value!r}, but must be a PartDesign Body of the same document.")
            raise ValueError(text.format(value=body))
        obj = cls.create(doc, properties, SUBTRACTIVE if subtractive else _ADDITIVE)
        body.addObject(obj)
        return obj

    def ensure_properties(self, obj: Any) -> None:
        """Add attachment, and what keeps references to the shape."""
        super().ensure_properties(obj)
        if not obj.hasExtension(_ATTACHMENT):
            obj.addExtension(_ATTACHMENT)
        if hasattr(obj, "AddSubShape"):
            ensure_declared(obj, IN_BODY)
        flags = HIDDEN | READ_ONLY | OUTPUT
        ensure(obj, "String", "ShapeRecipe", "Base", "What its shape was built from.", flags)
        ensure(obj, "StringList", "LostElements", "Base", "Gone, but referred to.", flags)

    def complete_stored(self, obj: Any) -> None:
        """Record what the shape was built from, where the document does not say."""
        if not obj.ShapeRecipe and self.kind in train.PARTS:
            with suppress(ValueError):
                obj.ShapeRecipe = recipe_of(self.stored_model(obj))

    def stored_model(self, obj: Any) -> Any:
        """Return the part that an object's properties describe, without asking what it follows."""
        kind = getattr(gearmath, self.kind)
        return kind(**read_parameters(obj, kind))

    def ensure_model(self, obj: Any, kind: type) -> None:
        """Add a property for each parameter and result of one of gearmath's parts."""
        ensure_declared(obj, parameters_of(kind))
        ensure_declared(obj, results_of(kind), READ_ONLY | OUTPUT)

    def model(self, obj: Any) -> Any:
        """Return the part that an object's properties describe."""
        raise NotImplementedError

    def mounting_parameters(self) -> dict[str, Declaration]:
        """Return the declarations of what places the part."""
        from gearmath.io.design.kinds import BY_NAME

        return BY_NAME[self.kind].mounting_parameters

    def movement(self, amount: float) -> Any:
        """Return the placement that turns it on by some degrees, in its own coordinates."""
        return train.turned(amount)

    def check_mounting(self, obj: Any) -> None:
        """Refuse links and values that do not say where the part stands."""
        train.check_links(obj)
        for name, declaration in self.mounting_parameters().items():
            declaration.checked(name, value_of(obj, name))

    def show_model(self, obj: Any, part: Any, warnings: Iterable[str]) -> None:
        """Give the object a part's shape, sizes and warnings."""
        set_shape(obj, part)
        write_results(obj, part)
        write(obj, "warnings", [*map(explain, warnings), *self.document_warnings(obj)])

    def document_warnings(self, obj: Any) -> list[str]:
        """Return what is doubtful about how the part stands to other objects."""
        return [*train.placement_warnings(obj), *lost_warnings(obj)]
