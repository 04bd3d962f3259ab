"""The rack as a document object."""

from __future__ import annotations

from freecad_gears.features.part import PartFeature, make_part
from freecad_gears.host import Document, DocumentObject, PropertyValue


def make_rack(
    doc: Document,
    *,
    body: DocumentObject | None = None,
    subtractive: bool = False,
    **properties: PropertyValue,
) -> DocumentObject:
    """Add a rack to a document and return it. The arguments are as for `make_gear`."""
    return make_part("Rack", doc, body=body, subtractive=subtractive, **properties)


class RackFeature(PartFeature):
    """The proxy of a rack, by the name that documents store."""

    kind = "Rack"
