"""The warnings that must go with an object of a design, though they are those of others."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from gearmath.cylindrical.rack_mesh import mesh_warnings
from gearmath.io.design.design import Design, entries_of
from gearmath.messages import Message


def related_warnings(design: Design, name: str, shown: Collection[str] = ()) -> list[str]:
    """Return the warnings of what an object is made from, and of the meshes that it is in.

    The design must have its pairs. Objects that are `shown` beside it are left out.
    """
    entries = entries_of(design)
    found: list[str] = [
        Message("{owner}: {warning}", owner=other, warning=warning)
        for other in dict.fromkeys(_related(design, name))
        if other != name and other not in shown
        for warning in design[other].warnings
    ]
    if entries[name].kind.table == "rack" and "mate" in entries[name].links:
        found += mesh_warnings(design[entries[name].links["mate"]], design[name])
    return found


def _related(design: Design, name: str) -> Iterator[str]:
    entries = entries_of(design)
    links = entries[name].links
    pair = entries[links["pair"]] if "pair" in links else entries[name]
    if "gear" in pair.links:
        gear = entries[pair.links["gear"]]
        yield from (gear.links["mate"], gear.name, pair.name)
        links = gear.links
    else:
        own = {name, *(n for n, e in entries.items() if e.links.get("planetary_set") == name)}
        yield from (other for other in entries if other in own)
        for other, entry in entries.items():
            second = entry.links.get("gear")
            if second and own & {second, entries[second].links["mate"]}:
                yield other
    if "planetary_set" in links:
        yield links["planetary_set"]
