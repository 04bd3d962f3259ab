"""A name for each face, edge and vertex of a solid, which says what it is.

Numbers change with the teeth, and names do not. Documents store names, so they must stay.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import TypeVar

from gearmath.solid.brep import in_order
from gearmath.solid.topology import Edge, Face, Vertex, Wall

BOTTOM, TOP = "Bottom", "Top"

# For "Face", "Edge" and "Vertex", the names in the order in which OCCT numbers them.
ElementNames = dict[str, list[str]]
Element = TypeVar("Element", Face, Edge, Vertex)


def element_names(outer: Wall, inner: Wall | None) -> ElementNames:
    """Return the names of the shape that `solid_text` or `outline_text` writes for some walls."""
    walls = {wall: _WallNames(wall) for wall in (outer, inner) if wall}
    faces = [BOTTOM, TOP] if outer.faces else [BOTTOM]
    # OCCT numbers an edge or a vertex when it first meets it, on its way through the faces.
    edges: dict[str, tuple[str, str]] = {}
    for end in ("bottom", "top"):
        for wall, named in walls.items():
            for tooth in range(wall.count):
                edges.update(named.edges[edge][tooth] for edge in getattr(wall, end))
    for wall in in_order(outer, inner):
        named = walls[wall]
        sides = [(named.edges[s.edge], s.wraps) for face in wall.faces for s in face.sides]
        for tooth, label in enumerate(named.labels):
            faces += [name + label for name in named.faces.values()]
            edges.update(copies[(tooth + wraps) % wall.count] for copies, wraps in sides)
    vertices = dict.fromkeys(vertex for ends in edges.values() for vertex in ends)
    return {"Face": faces, "Edge": list(edges), "Vertex": list(vertices)}


def edge_name(*faces: str) -> str:
    """Return the name of the edge between two faces."""
    return "_".join(sorted(faces))


class _WallNames:
    """`edges` has for each edge, tooth by tooth, its name and those of its two ends."""

    def __init__(self, wall: Wall) -> None:
        self.labels = [f"_{tooth + 1}" if wall.repeats else "" for tooth in range(wall.count)]
        self.faces = _told_apart({face: face.name + face.piece for face in wall.faces})
        beside: dict[Edge, list[Face]] = defaultdict(list)
        for face in wall.faces:
            for side in face.sides:
                beside[side.edge].append(face)

        edges = {
            edge: edge.name or edge_name(*(self.faces[face] for face in faces))
            for edge, faces in beside.items()
        }
        vertices = {}
        # In an end plane it does not count into how many pieces the faces are split.
        for end, loop in [(BOTTOM, wall.bottom), (TOP, wall.top)]:
            parts = [beside[edge][0].name if wall.faces else edge.name for edge in loop]
            for place, edge in enumerate(loop):
                edges[edge] = edge_name(parts[place], end)
                corner = edge.end if edge.clockwise else edge.start
                vertices[corner] = f"{parts[place - 1]}_{parts[place]}_{end}"
        around: dict[Vertex, set[str]] = defaultdict(set)
        for edge, faces in beside.items():
            for vertex in {edge.start, edge.end}.difference(vertices):
                around[vertex].update(self.faces[face] for face in faces)
        vertices |= {vertex: edge_name(*faces) for vertex, faces in around.items()}

        vertices, following = _told_apart(vertices), [*self.labels[1:], self.labels[0]]
        self.edges = {
            edge: [
                (name + own, (vertices[edge.start] + own, vertices[edge.end] + last))
                for own, last in zip(
                    self.labels, following if edge.wraps else self.labels, strict=True
                )
            ]
            for edge, name in _told_apart(edges).items()
        }


def _told_apart(names: Mapping[Element, str]) -> dict[Element, str]:
    """Add to equal names which of how many each is, from the bottom up. The middle one stays.

    So where a face falls into other pieces, a reference to an outer one is lost, and not moved.
    """
    totals, seen = Counter(names.values()), Counter[str]()
    distinct = dict(names)
    for element in sorted((each for each in names if totals[names[each]] > 1), key=_height):
        name = names[element]
        seen[name] += 1
        if 2 * seen[name] != totals[name] + 1:
            distinct[element] = f"{name}{seen[name]}of{totals[name]}"
    return distinct


def _height(element: Face | Edge | Vertex) -> float:
    if isinstance(element, Vertex):
        return element.z
    if isinstance(element, Edge):
        return (element.start.z + element.end.z) / 2
    return sum(_height(side.edge) for side in element.sides) / len(element.sides)
