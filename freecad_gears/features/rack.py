"""The rack as a document object."""

from __future__ import annotations

from typing import Any

from freecad_gears.features.part import PartFeature, make_part


def make_rack(doc: Any, *, body: Any = None, subtractive: bool = False, **properties: Any) -> Any:
    """Add a rack to a document and return it. The arguments are as for `make_gear`."""
    return make_part("Rack", doc, body=body, subtractive=subtractive, **properties)


class RackFeature(PartFeature):
    """The proxy of a rack, by the name that documents store."""

    kind = "Rack"
