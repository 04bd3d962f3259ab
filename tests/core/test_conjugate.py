import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearmath import ParameterError, conjugate_profile


def rows(points):
    return np.column_stack([points.real, points.imag])


@given(st.integers(15, 60), st.integers(20, 90), st.floats(0, 1.5))
def test_an_involute_gives_the_mating_involute(teeth1, teeth2, apart):
    base1, base2 = np.array([teeth1, teeth2]) * np.cos(np.radians(20))
    distance = teeth1 + teeth2 + apart
    working = np.arccos((base1 + base2) / distance)
    roll = np.tan(working) + np.linspace(2.5, -2.5, 60) / base1
    involute = base1 * (1 + 1j * roll) * np.exp(1j * (np.tan(working) - working - roll))
    mate = conjugate_profile(rows(involute), distance, teeth2 / teeth1) @ [1, 1j]
    # It passes through the pitch point, which lies on the mate's -X.
    pressure = np.arccos(base2 / np.abs(mate))
    expected = np.tan(working) - working - (np.tan(pressure) - pressure)
    assert base2 * np.abs(np.angle(-mate) - expected).max() < 1e-9
    assert np.ptp(np.abs(mate)) > 1


def test_a_radial_flank_gives_an_epicycloid():
    """As in a clock: a circle of half the pitch radius draws both, inside and outside."""
    pitch1, pitch2 = 20.0, 50.0
    radii = np.linspace(19.9, 15, 30)
    mate = conjugate_profile(rows(radii + 0j), pitch1 + pitch2, pitch2 / pitch1) @ [1, 1j]
    rolling = pitch1 / 2
    turn = np.arccos(radii / pitch1) * pitch1 / pitch2
    spin = turn * (pitch2 + rolling) / rolling
    epicycloid = -((pitch2 + rolling) * np.exp(-1j * turn) - rolling * np.exp(-1j * spin))
    assert np.abs(mate - epicycloid).max() < 1e-9


@pytest.mark.parametrize(
    ("points", "distance", "text"),
    [
        (rows(np.linspace(30, 25, 9) + 0j), 40, "misses the pitch circle.*60 mm or more"),
        (np.zeros((9, 2)), 40, "different from the one before"),
        (np.arange(9.0), 40, "six or more rows"),
        (rows(np.linspace(15, 10, 9) + 0j), -1, "center_distance is -1"),
    ],
)
def test_refusals(points, distance, text):
    with pytest.raises(ParameterError, match=text):
        conjugate_profile(points, distance, 1)
