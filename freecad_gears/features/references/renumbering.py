"""FreeCAD 0.20: references to a part's own shape get the numbers that their elements have now."""

from __future__ import annotations

from typing import Any

from freecad_gears.features.references.links import LOST_FROM, references_to, renumber
from freecad_gears.features.references.stored_names import names_of, own_shape
from freecad_gears.host import DocumentObject


def carry_references(obj: DocumentObject, built: Any) -> None:
    """Move the references to a part from the shape that it has to that of a `solid_of`.

    One whose element is gone gets a number that no shape has, and comes back with its element.
    """
    references, numbers = references_to([obj]), {}
    before = names_of(own_shape(obj), obj.ShapeRecipe, obj) if references else {}
    for each in references:
        names, first = (obj.LostElements, LOST_FROM) if each.is_lost else (before[each.kind], 1)
        name = names[each.number - first] if 0 <= each.number - first < len(names) else ""
        if name in built.names[each.kind]:
            numbers[each] = built.names[each.kind].index(name) + 1
            continue
        if name not in obj.LostElements:
            obj.LostElements = [*obj.LostElements, name]
        numbers[each] = LOST_FROM + obj.LostElements.index(name)
    renumber(numbers)
