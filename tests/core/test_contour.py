"""The exact contour, against the brute-force cutter."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from gearmath import Gear, ParameterError, contour_points
from tests.support.cases import BORDERS, HELICAL, KINDS
from tests.support.cutter import Cutter
from tests.support.designs import refusal_is_true, seeded_design


def off_the_cutter(design, z=0.0, reference=None):
    gear = Gear(**design)
    points = contour_points(gear, gear.module / 8, z=z, one_tooth=True)
    places = np.column_stack([points, np.full(len(points), z)])
    return np.abs(Cutter(reference or design).distance(places)).max() / gear.module


@pytest.mark.parametrize("name", KINDS | BORDERS)
def test_named_designs(name):
    design = (KINDS | BORDERS)[name]
    assert off_the_cutter(design, 0.85 * design.get("face_width", 20)) < 1e-7


@given(st.integers(10_000, 1_000_000), st.floats(0, 1))
def test_a_design_is_cut_exactly_or_refused_for_a_true_reason(seed, share):
    design = seeded_design(seed)
    try:
        holds = off_the_cutter(design, share * design["face_width"]) < 1e-7
    except ParameterError as error:
        holds = refusal_is_true(design, str(error))
    assert holds


@pytest.mark.parametrize(
    "error",
    [{"tooth_thinning": 4e-4}, {"root_fillet_coefficient": 0.379}, {"helix_angle": 20.002}],
)
def test_the_cutter_notices_a_small_error(error):
    assert off_the_cutter(HELICAL | error, 8, reference=HELICAL) > 5e-5


@pytest.mark.parametrize(
    "claim",
    [
        "cutter comes to a point",
        "cuts the teeth off",
        "come to a point below the tip",
        "no involute",
        "below the form circle",
        "reaches the gear's axis",
    ],
)
def test_the_judge_of_refusals_rejects_a_false_one(claim):
    assert not refusal_is_true(HELICAL, claim)


@pytest.mark.parametrize("name", ["spur", "sharp cutter", "helical", "deepened root"])
def test_the_form_circle_parts_involute_from_root_curve(name):
    radius, cutter = Gear(**KINDS[name]).root_form_diameter / 2, Cutter(KINDS[name])
    assert cutter.is_involute_at(radius + 2e-3)
    assert not cutter.is_involute_at(radius - 2e-3)


@pytest.mark.parametrize(("spacing", "largest"), [(None, 2 / 30), (2 / 100, 2 / 100)])
@pytest.mark.parametrize("name", ["spur", "full round", "asymmetric"])
def test_points_go_once_round_at_the_spacing(name, spacing, largest):
    points = contour_points(Gear(**KINDS[name]), spacing) @ [1, 1j]
    steps = np.abs(np.roll(points, -1) - points)
    assert 0.2 * largest < steps.min()
    assert 0.9 * largest < np.median(steps) <= steps.max() <= largest
    assert np.angle(np.roll(points, -1) / points).sum() == approx(2 * math.pi)


def test_a_tooth_is_centered_on_x_with_its_drive_flank_counter_clockwise():
    gear = Gear(asymmetric=True, pressure_angle=30, coast_pressure_angle=15, profile_shift=0.4)
    points = contour_points(gear, 1e-3, one_tooth=True) @ [1, 1j]
    outside = np.abs(points) > gear.reference_diameter / 2
    coast, drive = np.flatnonzero(np.diff(outside))
    assert points[coast].imag == approx(-points[drive].imag, abs=1e-3)
    for index, angle in [(coast, 15), (drive, 30)]:
        step = (points[index + 1] - points[index]) / points[index]
        assert math.degrees(math.atan(abs(step.imag / step.real))) == approx(angle, abs=0.02)


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"spacing": 0}, "spacing is 0"),
        ({"spacing": math.nan}, "spacing is nan"),
        ({"spacing": 1e-6}, "more than 5000000 points"),
        ({"z": 21}, "z is 21, but must be a number from 0 to 20 mm"),
    ],
)
def test_bad_options(options, text):
    with pytest.raises(ParameterError, match=text):
        contour_points(Gear(), **options)
