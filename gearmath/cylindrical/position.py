"""Refusals of gears that cannot stand where they are put."""

from __future__ import annotations

import numpy as np

from gearmath.cylindrical.meshing import GearMesh, backlash_at, base_distance, teeth_sum
from gearmath.geometry.arrays import Floats
from gearmath.geometry.solve import root
from gearmath.messages import ParameterError, round_down, round_up
from gearmath.parts.accuracy import tolerance
from gearmath.parts.parallel_axes import check_faces

# Published shifts are rounded, and jam by a fraction of a micrometre.
_FORGIVEN_OVERLAP = 5e-4


def check_position(pair: GearMesh, fixed_center_distance: float) -> None:
    """Refuse gears that jam, or that miss each other."""
    gear1, gear2, distance = pair.gear1, pair.gear2, pair.center_distance
    check_faces(gear1, gear2, pair.axial_offset)
    forgiven, base = max(_FORGIVEN_OVERLAP, tolerance(gear1.module)), base_distance(gear1, gear2)
    tips = (gear1.radial_sign * gear1.tip_diameter + gear2.radial_sign * gear2.tip_diameter) / 2
    # A pinion meshes the deeper in its ring, the further apart the axes are.
    is_internal = teeth_sum(gear1, gear2) < 0
    loosest, tightest = (
        (max(-tips, base), gear1.tip_diameter + gear2.tip_diameter) if is_internal else (tips, base)
    )

    def backlash(trial: Floats | float) -> Floats:
        return np.asarray(backlash_at(gear1, gear2, float(trial)))

    if (
        (distance - loosest) * (tightest - distance) > 0
        and distance > base
        and backlash(distance) >= -forgiven
    ):
        return
    if backlash(max(loosest, base)) <= 0 or (tips <= base and not is_internal):
        raise ParameterError(
            "The tips do not reach each other: `addendum_coefficient` is {first:g} and {second:g}. "
            "Use more.",
            first=gear1.addendum_coefficient,
            second=gear2.addendum_coefficient,
        )
    if backlash(tightest) < 0:
        tightest = root(backlash, tightest, loosest)
    if is_internal:
        raise ParameterError(
            "`fixed_center_distance` is {value:g} mm, but the teeth part below {least:g} mm and "
            "jam above {most:g} mm. Use a distance between these, 0 for the tight mesh, or other "
            "shifts.",
            value=fixed_center_distance,
            least=round_up(loosest),
            most=round_down(tightest + forgiven / 2),
        )
    raise ParameterError(
        "`fixed_center_distance` is {value:g} mm, but the teeth jam below {least:g} mm and part "
        "above {most:g} mm. Use a distance between these, 0 for the tight mesh, or other shifts.",
        value=fixed_center_distance,
        least=round_up(tightest - forgiven / 2),
        most=round_down(loosest),
    )
