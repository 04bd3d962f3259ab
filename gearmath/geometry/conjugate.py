"""The profile that meshes with a given one."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import make_interp_spline

from gearmath.geometry.arrays import Floats, columns
from gearmath.messages import ParameterError, round_up

_DEGREE = 5


def conjugate_profile(points: ArrayLike, center_distance: float, gear_ratio: float) -> Floats:
    """Return the mate's point for each point of a smooth profile, from the equation of meshing.

    n · v = 0 holds when the profile's normal passes through the pitch point. The given gear stands
    at the origin and its mate at (center_distance, 0), both unturned. The result is in the mate's
    own coordinates, and is not trimmed where it undercuts itself.

    Args:
        points: x and y, one point a row, at least six. They run counter-clockwise round the gear,
            so that the material is on their left. A spline through them gives the normals.
        center_distance: In mm.
        gear_ratio: Teeth of the mate over teeth of the given gear.
    """
    for name, value in (("center_distance", center_distance), ("gear_ratio", gear_ratio)):
        if not 0 < value < math.inf:
            raise ParameterError(
                "`{name}` is {value}, but must be above 0.", name=name, value=value
            )
    table = np.asarray(points, dtype=float)
    usable = table.ndim == 2 and table.shape[1] == 2 and len(table) > _DEGREE
    if not (usable and np.isfinite(table).all() and np.diff(table, axis=0).any(axis=1).all()):
        raise ParameterError(
            "`points` has the shape {shape}, but must be six or more rows of finite x and y, each "
            "different from the one before.",
            shape=table.shape,
        )
    profile = table @ [1, 1j]
    lengths = np.append(0.0, np.cumsum(np.abs(np.diff(profile))))
    tangents = make_interp_spline(lengths, table, k=_DEGREE)(lengths, 1) @ [1, 1j]
    normals = -1j * tangents / np.abs(tangents)

    pitch_radius = center_distance / (1 + gear_ratio)
    sideways = (profile / normals).imag  # the distance of each normal from the axis
    worst = int(np.abs(sideways).argmax())
    if abs(sideways[worst]) > pitch_radius * (1 + 1e-9):
        raise ParameterError(
            "The normal at row {row} of `points` misses the pitch circle, so that point never "
            "meshes. `center_distance` is {value:g} mm, and would have to be {least:g} mm or more.",
            row=worst,
            value=center_distance,
            least=round_up(abs(sideways[worst]) * (1 + gear_ratio)),
        )
    pitch_points = normals * (np.sqrt(np.maximum(pitch_radius**2 - sideways**2, 0)) + 1j * sideways)
    turns = -np.unwrap(np.angle(pitch_points))
    contacts = profile * np.exp(1j * turns)
    return columns((contacts - center_distance) * np.exp(1j * turns / gear_ratio))
