"""Pairs against published figures, and their refusals and warnings."""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from gearmath import Gear, GearPair, ParameterError, find_shifts, mating_gear, x_zero_drive
from gearmath.declarations import results_of
from tests.core.test_published_figures import STPLUS_CUT
from tests.support.designs import seeded_design
from tests.support.pairs import HELICAL, iso_example_1, make_pair


def both(pair, name):
    if hasattr(pair.gear1, name):
        return getattr(pair.gear1, name), getattr(pair.gear2, name)
    return getattr(pair, f"{name}1"), getattr(pair, f"{name}2")


def shortened(first, second):
    pair = make_pair(first, second)
    return GearPair(*find_shifts(pair.gear1, pair.gear2, equal_sliding=False))


def test_khk_shifted_spur_pair():
    pair = shortened(
        {"teeth": 12, "module": 3, "profile_shift": 0.6}, {"teeth": 24, "profile_shift": 0.36}
    )
    assert (pair.working_pressure_angle, pair.center_distance) == approx(
        (26.0886, 56.4999), abs=5e-5
    )
    angle = math.radians(pair.working_pressure_angle)
    assert math.tan(angle) - angle == approx(0.034316, abs=5e-7)
    assert (pair.center_distance - 54) / 3 == approx(0.83329, abs=5e-6)
    assert both(pair, "working_diameter") == approx((37.667, 75.333), abs=5e-4)
    assert both(pair, "tip_diameter") == approx((44.84, 79.4), abs=5e-3)
    assert pair.transverse_contact_ratio == approx(1.202, abs=5e-4)
    assert both(pair, "tip_clearance") == approx((0.75, 0.75))


def test_khk_helical_pair():
    first = {"teeth": 12, "module": 3, "helix_angle": 30, "profile_shift": 0.09809}
    pair = shortened(first, {"teeth": 60})
    assert pair.working_pressure_angle == approx(23.1126, abs=5e-5)
    assert pair.center_distance == approx(125.0, abs=5e-4)
    assert both(pair, "working_diameter") == approx((41.667, 208.333), abs=5e-4)
    assert both(pair, "tip_diameter") == approx((48.1539, 213.842), abs=5e-4)
    assert (pair.transverse_contact_ratio, pair.overlap_ratio) == approx((1.294, 1.061), abs=5e-4)


@pytest.mark.parametrize(
    ("teeth", "ratio"),
    [((20, 20), 1.557), ((20, 40), 1.635), ((17, 30), 1.584), ((40, 40), 1.714), ((20, 65), 1.677),
     ((17, 17), 1.5148), ((30, 30), 1.654)],
)  # fmt: skip
def test_khk_contact_ratios(teeth, ratio):
    pair = GearPair(*(Gear(teeth=count) for count in teeth))
    assert pair.transverse_contact_ratio == approx(ratio, abs=5e-4)


def test_iso_6336_30_example_1():
    pair = iso_example_1()
    assert (pair.gear1.profile_shift, pair.gear2.profile_shift) == approx((0.14522, 0), abs=5e-6)
    assert (pair.working_pressure_angle, pair.path_of_contact) == approx((21.066, 37.845), abs=5e-4)
    assert both(pair, "working_diameter") == approx((141.667, 858.333), abs=5e-4)
    assert both(pair, "active_root_diameter") == approx((132.921, 845.225), abs=5e-4)
    ratios = pair.transverse_contact_ratio, pair.overlap_ratio, pair.total_contact_ratio
    assert ratios == approx((1.54909, 1.08337, 2.63246), abs=5e-6)


def test_stplus_contact_ends_at_the_undercut():
    mate = {"teeth": 40, "addendum_coefficient": 3.166 / 4}
    pair = make_pair(STPLUS_CUT, mate, fixed_center_distance=52)
    assert pair.path_of_contact == approx(7.241, abs=0.005)
    assert pair.transverse_contact_ratio == approx(1.226, abs=0.001)


def test_fzg_type_c():
    first = {"teeth": 16, "module": 4.5, "profile_shift": 0.1817, "face_width": 14}
    pair = make_pair(first, {"teeth": 24, "profile_shift": 0.1715}, fixed_center_distance=91.5)
    assert (pair.transverse_contact_ratio, pair.path_of_contact) == approx((1.46, 19.43), abs=5e-3)
    assert 91.5 * math.sin(math.radians(pair.working_pressure_angle)) == approx(34.93, abs=5e-3)


@pytest.mark.parametrize(
    ("width2", "offset", "common", "offsets"),
    [
        (80, -5, 75, (12.5, -2.5)),
        (80, -2, 78, (11, -1)),
        (80, 0, 80, (10, 0)),
        (100, -2, 98, (1, -1)),
        (100, 0, 100, (0, 0)),
        (80, 10, 80, (0, 0)),
        (80, 15, 80, (-5, 0)),
        (80, 20, 80, (-10, 0)),
        (80, 30, 70, (-15, 5)),
        (130, -10, 100, (0, 5)),
    ],
)
def test_common_face_width(width2, offset, common, offsets):
    """Table 2 of Drágár and Kamondi with the true offsets, and a wider second gear."""
    pair = make_pair({"face_width": 100}, {"face_width": width2}, axial_offset=offset)
    assert (pair.common_face_width, both(pair, "mid_plane_offset")) == (common, offsets)


def test_the_x_zero_table():
    pair = x_zero_drive(4, 20, 35)
    assert (pair.center_distance, pair.working_depth) == approx((110, 8))
    assert pair.backlash == approx(4 * math.pi / 20)
    expected = {
        "addendum": (4, 4), "dedendum": (5, 5), "whole_depth": (9, 9), "tip_clearance": (1, 1),
        "pitch": (12.566371,) * 2, "reference_diameter": (80, 140), "working_diameter": (80, 140),
        "tip_diameter": (88, 148), "root_diameter": (70, 130), "limit_diameter": (72, 132),
        "base_diameter": (75.175410, 131.556967), "tooth_thickness": (5.969026,) * 2,
    }  # fmt: skip
    for name, values in expected.items():
        assert both(pair, name) == approx(values), name
    with pytest.raises(ParameterError, match="teeth2 is 1"):
        x_zero_drive(4, 20, 1)


def test_specific_sliding_is_what_the_contact_point_travels():
    """Turn both gears a little, and compare the involutes' arc lengths that pass the contact."""
    pair = make_pair({"teeth": 18, "profile_shift": 0.2}, {"teeth": 45})
    bases = np.array(both(pair, "base_diameter")) / 2
    radii = np.array([pair.active_root_diameter1, pair.active_tip_diameter2]) / 2
    strings = np.sqrt(radii**2 - bases**2)
    arcs = np.abs((strings + np.array([1e-7, -1e-7])) ** 2 - strings**2) / (2 * bases)
    assert pair.specific_sliding1 == approx((arcs[0] - arcs[1]) / arcs[0], rel=1e-5)


@given(
    st.integers(14, 40), st.integers(20, 120), st.floats(0, 35), st.floats(-0.1, 0.7), st.booleans()
)
def test_found_shifts_fit_slide_alike_and_keep_the_clearance(z1, z2, helix, spread, asymmetric):
    gear = Gear(teeth=z1, helix_angle=helix, asymmetric=asymmetric, coast_pressure_angle=24)
    mate = mating_gear(gear, teeth=max(z1, z2) + 10)
    wanted = GearPair(gear, mate).center_distance + 2 * spread
    pair = GearPair(*find_shifts(gear, mate, wanted))
    assert (pair.center_distance, pair.backlash) == approx((wanted, 0), abs=1e-9)
    assert both(pair, "tip_clearance") == approx((0.5, 0.5))
    assert pair.specific_sliding1 == approx(pair.specific_sliding2, rel=1e-7)


@pytest.mark.parametrize(("distance", "text"), [(30, "closer than 37.588"), (50, "do not work")])
def test_a_distance_out_of_reach(distance, text):
    with pytest.raises(ParameterError, match=text):
        find_shifts(Gear(), Gear(), distance)


@pytest.mark.parametrize(
    ("first", "second", "position", "text"),
    [
        ({}, {}, {"fixed_center_distance": 39.9}, "jam below 40 mm and part above 43.998 mm"),
        ({}, {}, {"fixed_center_distance": 10}, "jam below 40 mm"),
        ({}, {}, {"fixed_center_distance": 44}, "part above 43.998 mm"),
        ({}, {}, {"axial_offset": 20}, "between -19.999 and 19.999 mm"),
        ({}, {}, {"flank": "Both"}, "one of 'Drive', 'Coast'"),
        ({"profile_shift": -0.5}, {"profile_shift": -0.5}, {}, "too thin to mesh tight"),
        ({"addendum_coefficient": 0}, {"addendum_coefficient": 0}, {}, "tips do not reach"),
        (HELICAL | {"herringbone": True}, {"face_width": 20}, {}, "must be 2 mm"),
    ],
)
def test_refusals(first, second, position, text):
    with pytest.raises(ParameterError, match=text):
        make_pair(first, second, **position)


def test_gears_must_match_in_what_counts():
    assert GearPair(Gear(), Gear(coast_pressure_angle=25, herringbone=True)).center_distance == 40
    with pytest.raises(ParameterError, match="hand of gear 2 is Right, but must be Left"):
        GearPair(Gear(helix_angle=10), Gear(helix_angle=10))
    with pytest.raises(ParameterError, match=r"module of gear 2 is 3\.0, but must be 2\.0"):
        GearPair(Gear(), Gear(module=3))


@pytest.mark.parametrize(
    ("first", "second", "text"),
    [
        (
            {"teeth": 10},
            {"teeth": 60},
            "Interference with the involute: the tips of gear 2 pass the end",
        ),
        ({"teeth": 60}, {"teeth": 60, "addendum_coefficient": 1.14}, "into the fillet of gear 1"),
        ({"teeth": 15}, {"teeth": 30}, "into the undercut fillet of gear 1"),
    ],
)
def test_the_addendum_in_a_tip_warning_just_ends_it(first, second, text):
    (warning,) = (w for w in make_pair(first, second).warnings if text in w)
    addendum = float(re.search(r"addendum_coefficient of ([\d.]*\d)", warning)[1])
    for change, warns in [(0, False), (0.002, True)]:
        warnings = make_pair(first, second | {"addendum_coefficient": addendum + change}).warnings
        assert any("tips of gear 2" in w for w in warnings) == warns


def test_other_warnings():
    assert make_pair({}, {"teeth": 40}).warnings == ()
    apart = make_pair({}, {}, fixed_center_distance=41.5).warnings
    assert "below 1" in apart[0]
    assert "lose contact" in apart[1]
    shifted = {"teeth": 30, "profile_shift": 1.1}
    assert "into the root of gear 2" in " ".join(make_pair(shifted, shifted).warnings)


@given(
    st.integers(0, 10**6), st.sampled_from(["Drive", "Coast"]), st.floats(-0.5, 0.5), st.booleans()
)
def test_any_pair_has_finite_figures_or_a_reason(seed, flank, offset, flat):
    first, second = seeded_design(seed), seeded_design(seed + 1)
    own = {name: second[name] for name in ("teeth", "profile_shift")}
    own["face_width"] = 0 if flat else first["face_width"]
    offset *= 0 if first["herringbone"] else first["face_width"]
    try:
        pair = make_pair(first, own, flank=flank, axial_offset=offset)
    except ParameterError:
        return
    figures = [getattr(pair, name) for name in results_of(GearPair)]
    assert all(figure is None or math.isfinite(figure) for figure in figures)
    assert all(pair.warnings)
    assert pair.backlash > -1e-9
