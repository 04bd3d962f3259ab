"""Single gears against figures that others have published."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import KDTree

from gearmath import Gear, contour_points

# FVA STplus 11.1, as published in github.com/tkuhn39/semesterthesis. The tooth is on +y.
STPLUS = {"teeth": 12, "module": 2, "root_fillet_coefficient": 0.25}
STPLUS_CUT = STPLUS | {
    "tooth_thinning": 0.0446465 * 2 * 2 * math.tan(math.radians(20)),
    "thinning_deepens_root": True,
}
STPLUS_POINTS = [
    (2.199473, 9.150068), (2.011545, 9.22074), (1.781028, 9.397142), (1.643858, 9.58331),
    (1.536332, 9.832805), (1.479336, 10.10359), (1.46518, 10.34472), (1.485853, 10.6528),
    (1.547519, 10.98097), (1.611971, 11.21033), (1.613557, 11.26583), (1.575065, 11.69243),
    (1.418768, 12.31913), (1.07465, 13.14949), (0.5828148, 13.98786),
]  # fmt: skip


def test_stplus_contour():
    contour = contour_points(Gear(**STPLUS_CUT), 5e-5, one_tooth=True)
    distances, _ = KDTree(contour).query(np.array(STPLUS_POINTS)[:, ::-1])
    assert distances.max() < 0.001


def test_stplus_sizes():
    gear = Gear(**STPLUS_CUT)
    assert gear.tip_diameter == 28
    assert gear.root_diameter == approx(18.821, abs=5e-4)
    assert gear.root_form_diameter == approx(22.651, abs=0.002)
    assert gear.tip_thickness == approx(1.166, abs=5e-4)
    nominal = Gear(**STPLUS, span_teeth=3, ball_diameter=4)
    assert nominal.span == approx(15.097, abs=5e-4)
    assert nominal.size_over_balls == approx(30.379, abs=5e-4)


@pytest.mark.parametrize(
    ("design", "reference", "base", "root"),
    [  # KHK gear technical reference: shifted spur gears, and helical gears by normal values
        ({"teeth": 12, "profile_shift": 0.6}, 36, 33.8289, 32.1),
        ({"teeth": 24, "profile_shift": 0.36}, 72, 67.6579, 66.66),
        ({"teeth": 12, "profile_shift": 0.09809, "helix_angle": 30}, 41.569, 38.322, 34.6578),
        ({"teeth": 60, "helix_angle": 30}, 207.846, 191.611, 200.346),
    ],
)
def test_khk_diameters(design, reference, base, root):
    gear = Gear(module=3, **design)
    found = gear.reference_diameter, gear.base_diameter, gear.root_diameter
    assert found == approx((reference, base, root), abs=5e-4)


def test_khk_span():
    gear = Gear(teeth=24, module=3, profile_shift=0.4)
    assert (gear.spanned_teeth, gear.span) == (4, approx(32.8266, abs=5e-5))


def test_khk_size_over_pins():
    assert Gear(teeth=20, module=1, ball_diameter=1.7).size_over_balls == approx(22.2941, abs=5e-5)


def test_sdp_si_chordal_thickness():
    gear = Gear(teeth=12, module=10, profile_shift=0.3)
    found = gear.tooth_thickness, gear.chordal_thickness, gear.chordal_height
    assert found == approx((17.8918, 17.8256, 13.6657), abs=5e-5)


@pytest.mark.parametrize(
    ("teeth", "shift", "generating_shift", "spanned", "expected"),
    [  # ISO/TR 6336-30:2022 example 1: span, and reference, base, root and root form diameter
        (17, 0.14522, 0.11779, 2, (38.196, 141.340, 132.199, 120.825, 132.248)),
        (103, 0.0, -0.02748, 13, (307.943, 856.355, 800.968, 833.515, 839.084)),
    ],
)
def test_iso_6336_30(teeth, shift, generating_shift, spanned, expected):
    gear = Gear(
        teeth=teeth,
        module=8,
        helix_angle=15.8,
        face_width=100,
        profile_shift=shift,
        dedendum_coefficient=1.4,
        root_fillet_coefficient=0.39,
        tooth_thinning=(shift - generating_shift) * 8 * 2 * math.tan(math.radians(20)),
        thinning_deepens_root=True,
        span_teeth=spanned,
    )
    diameters = gear.reference_diameter, gear.base_diameter, gear.root_diameter
    assert (gear.span, *diameters, gear.root_form_diameter) == approx(expected, abs=5e-4)
