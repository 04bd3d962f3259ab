import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial import KDTree

from gearmath import Gear, ParameterError, contour_points, involute_points

offsets = st.floats(-8, 8)


@given(st.floats(1, 50), st.floats(-180, 180), offsets, offsets)
def test_it_is_the_path_of_a_point_on_a_rolling_line(radius, start, along, across):
    """Roll a line round a fine polygon, by turning it about one corner after another."""
    count, angle = 20_000, 1.5
    step = angle / count
    point = complex(radius + across, -along)
    for index in range(count):
        corner = radius * np.exp(1j * (index + 0.5) * step)
        point = corner + (point - corner) * np.exp(1j * step)
    point *= np.exp(1j * math.radians(start))
    found = involute_points(
        radius, [math.degrees(angle)], start_angle=start, along=along, across=across
    )
    assert found[0] == approx([point.real, point.imag], abs=1e-6)


@pytest.mark.parametrize(("across", "turns_back"), [(2, False), (-2, True)])
def test_the_sign_of_the_offset_makes_a_stretch_or_a_loop(across, turns_back):
    x, y = involute_points(20, np.linspace(-60, 60, 121), across=across).T
    steps = np.diff(np.arctan2(y, x))
    assert (steps.min() < 0 < steps.max()) == turns_back


@pytest.mark.parametrize("teeth", [10, 21])
def test_a_sharp_cutter_leaves_the_papers_looped_involute(teeth):
    """Póka et al. (2024), with the sign of their rack corner corrected."""
    gear = Gear(teeth=teeth, module=1, dedendum_coefficient=1.2, root_fillet_coefficient=0)
    corner = math.pi / 4 + 1.2 * math.tan(math.radians(20))
    loop = involute_points(teeth / 2, np.linspace(-60, 60, 200_001), along=-corner, across=-1.2)
    points = contour_points(gear, one_tooth=True)
    radii = np.hypot(*points.T)
    inside = (gear.root_diameter / 2 + 1e-9 < radii) & (radii < gear.root_form_diameter / 2)
    fillet = points[inside & (points[:, 1] > 0)]
    assert len(fillet) > 15
    assert KDTree(loop).query(fillet)[0].max() < 5e-5


def test_a_radius_must_be_positive():
    with pytest.raises(ParameterError, match="radius is 0"):
        involute_points(0, [0])
