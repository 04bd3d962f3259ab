"""Shape functions of the elements, on coordinates from -1 to 1."""

from __future__ import annotations

import numpy as np

from gearmath.geometry.arrays import Floats

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
_MIDDLES = (_CORNERS + np.roll(_CORNERS, -1, axis=0)) // 2
FACE = np.vstack([_CORNERS, _MIDDLES])
# The nodes of a hexahedron, in the order of Abaqus, CalculiX and VTK.
BRICK = np.array(
    [
        [*place, height]
        for places, heights in [(_CORNERS, (-1, 1)), (_MIDDLES, (-1, 1)), (_CORNERS, (0,))]
        for height in heights
        for place in places
    ]
)
# The nodes of faces 1 to 6, corners first, counter-clockwise seen from outside.
BRICK_FACES = np.array(
    [
        [0, 3, 2, 1, 11, 10, 9, 8],
        [4, 5, 6, 7, 12, 13, 14, 15],
        *(
            [a, b, b + 4, a + 4, a + 8, b + 16, a + 12, a + 16]
            for a, b in [(0, 1), (1, 2), (2, 3), (3, 0)]
        ),
    ]
)
GAUSS, GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)


def shape_values(nodes: Floats, places: Floats) -> Floats:
    """Return the functions of corner nodes, or of serendipity ones, indexed [place, node]."""
    dimensions, at = nodes.shape[1], places[:, None, :]
    values = np.where(nodes == 0, 1 - at**2, (1 + at * nodes) / 2).prod(axis=-1)
    if len(nodes) == 2**dimensions:
        return np.asarray(values)
    corners = values * ((at * nodes).sum(axis=-1) - dimensions + 1)
    return np.asarray(np.where(nodes.all(axis=1), corners, values))


def shape_slopes(nodes: Floats, places: Floats) -> Floats:
    """Return their derivatives, indexed [place, direction, node]. Along each they are parabolas."""
    steps = np.eye(nodes.shape[1])
    rises = [shape_values(nodes, places + h) - shape_values(nodes, places - h) for h in steps]
    return np.stack(rises, axis=1) / 2


def parabolas(places: Floats) -> tuple[Floats, Floats]:
    """Return the functions of nodes at -1, 0 and 1, and their slopes, indexed [place, node]."""
    x = places[:, None]
    values = np.hstack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
    return values, np.hstack([x - 0.5, -2 * x, x + 0.5])
