import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearmath.geometry.solve import crossings
from gearmath.geometry.spline import fit


@given(st.floats(0.1, 40), st.floats(1e-6, 1), st.sampled_from([1e-3, 1e-7]), st.integers(1, 4))
def test_a_fit_holds_between_its_samples(waves, near_pole, tolerance, spans):
    def function(x):
        return np.column_stack([np.sin(waves * x), np.sqrt(x + near_pole)])

    spline = fit(function, 0.0, 1.0, tolerance, spans=spans)
    x = np.concatenate([np.linspace(0, 1, 5001), np.geomspace(1e-9, 1, 2000)])
    assert np.linalg.norm(spline(x) - function(x), axis=1).max() <= 1.2 * tolerance
    _, repeats = np.unique(spline.knots, return_counts=True)
    assert (spline.degree - repeats[1:-1] >= 2).all()


def test_a_fit_that_cannot_hold_raises():
    with pytest.raises(ArithmeticError):
        fit(lambda x: np.sign(np.sin(1e5 * x))[:, None], 0.0, 1.0, 1e-6)


def test_crossings_between_two_samples_are_found_and_a_graze_is_not():
    grid = np.linspace(0, 1, 17)
    assert crossings(lambda x: (x - 0.53) ** 2 - 1e-6, grid, 1e-8) == pytest.approx([0.529, 0.531])
    assert crossings(lambda x: (x - 0.01) ** 2 - 1e-6, grid, 1e-8) == pytest.approx([0.009, 0.011])
    assert crossings(lambda x: (x - 0.53) ** 2 - 1e-10, grid, 1e-8) == []
