"""Level lines of a field that is given on a grid, by marching triangles."""

from __future__ import annotations

import numpy as np

from gearmath.geometry.arrays import Floats


def triangles_of(fields: Floats) -> Floats:
    """Return the values [triangle, corner, field] of fields indexed [row, column, field]."""
    a, b, c, d = fields[:-1, :-1], fields[1:, :-1], fields[1:, 1:], fields[:-1, 1:]
    both = np.stack([np.stack([a, b, c], axis=-2), np.stack([a, c, d], axis=-2)])
    return both.reshape(-1, 3, fields.shape[-1])


def level_segments(triangles: Floats, level: float) -> Floats:
    """Return segments [segment, end, field] on which field 0 is `level` plus a whole number.

    They are cut off where field 1 is below 0. No triangle may span more than one such level.
    """
    floors = np.floor(triangles[..., 0] - level)
    crossed = np.ptp(floors, axis=1) == 1
    corners, floors = triangles[crossed], floors[crossed]
    following = np.roll(corners, -1, axis=1)
    cut = floors != np.roll(floors, -1, axis=1)
    start, end = (
        each[cut].reshape(len(corners), 2, triangles.shape[-1]) for each in (corners, following)
    )
    value = (level + floors.max(axis=1))[:, None]
    segments = start + ((value - start[..., 0]) / (end - start)[..., 0])[..., None] * (end - start)

    segments = segments[segments[..., 1].max(axis=1) > 0]
    inside, other = segments[..., 1], segments[:, ::-1]
    share = np.minimum(inside, 0) / np.minimum(inside - other[..., 1], -1e-100)
    return np.asarray(segments + share[..., None] * (other - segments))
