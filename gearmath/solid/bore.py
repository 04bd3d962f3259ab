"""A bore or a rim. Its wall has the cylinder first, then a keyway's three planes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearmath.solid import records
from gearmath.solid.arcs import Loop
from gearmath.solid.topology import Edge, Face, Side, Vertex, Wall

BORE_FACES = ("Bore", "KeywayRight", "KeywayFloor", "KeywayLeft")
RIM_FACE = "Rim"


@dataclass(frozen=True)
class Bore:
    """A round hole. Its keyway, if it has a width, is centered on +X."""

    radius: float
    keyway_width: float = 0.0
    keyway_depth: float = 0.0  # beyond the radius, on the keyway's center line

    @property
    def reach(self) -> float:
        """The largest distance from the axis."""
        return math.hypot(self.radius + self.keyway_depth, self.keyway_width / 2)


def bore_wall(bore: Bore, height: float, hollow: bool = True) -> Wall:
    """Return the wall of a bore, or of a rim, from z = 0 to a height, or its outline."""
    opening = math.asin(bore.keyway_width / 2 / bore.radius)
    bottom = _outline(bore, opening, 0.0)
    for edge, name in zip(bottom, BORE_FACES if hollow else [RIM_FACE], strict=False):
        edge.name = name
    if height == 0:
        return Wall(1, bottom, repeats=False)
    top = _outline(bore, opening, height)
    uprights = [
        Edge(records.upright(below.start.point), 0.0, height, below.start, above.start)
        for below, above in zip(bottom, top, strict=True)
    ]
    faces = []
    for index, (below, above) in enumerate(zip(bottom, top, strict=True)):
        edges = [below, uprights[(index + 1) % len(uprights)], above, uprights[index]]
        sides = [Side(edge, forward=place < 2) for place, edge in enumerate(edges)]
        if index == 0:
            surface = records.cylinder(bore.radius, 0.0)
            starts = [0j, complex(below.last), 1j * height, complex(below.first)]
            for side, start, direction in zip(sides, starts, [1, 1j, 1, 1j], strict=True):
                side.trace = records.segment(start, start + direction, 0.0, 1.0)
        else:
            surface = records.wall(
                below.start.point, (below.end.point - below.start.point) / below.last
            )
        faces.append(Face(surface, sides, hollow, below.name))
    return Wall(1, bottom, top, faces, repeats=False)


def _outline(bore: Bore, opening: float, z: float) -> list[Edge]:
    circle = records.circle(bore.radius, z, 0.0)
    if not bore.keyway_width:
        seam = Vertex(complex(bore.radius), z)
        return [Edge(circle, 0.0, 2 * math.pi, seam, seam)]
    mouth = complex(bore.radius * math.cos(opening), bore.keyway_width / 2)
    floor = complex(bore.radius + bore.keyway_depth, bore.keyway_width / 2)
    corners = [Vertex(point, z) for point in (mouth.conjugate(), floor.conjugate(), floor, mouth)]
    edges = [Edge(circle, opening, 2 * math.pi - opening, corners[-1], corners[0])]
    for start, end in pairwise(corners):
        length = abs(end.point - start.point)
        direction = (end.point - start.point) / length
        line = records.line(
            (start.point.real, start.point.imag, z), (direction.real, direction.imag, 0)
        )
        edges.append(Edge(line, 0.0, length, start, end))
    return edges


def bore_loop(bore: Bore) -> Loop:
    """Return a bore with its keyway."""
    opening = math.asin(bore.keyway_width / 2 / bore.radius)
    angles = np.linspace(opening, 2 * math.pi - opening, 5)
    points, bulges = bore.radius * np.exp(1j * angles), np.full(4, math.tan(np.ptp(angles) / 16))
    if not opening:
        return points[:-1], bulges
    floor = complex(bore.radius + bore.keyway_depth, bore.keyway_width / 2)
    return np.append(points, [floor.conjugate(), floor]), np.pad(bulges, (0, 3))
