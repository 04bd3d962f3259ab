"""ISO 6336 against published figures."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from gearmath import Gear, GearPair, ParameterError, Rating, optimize_zone
from gearmath.rating.root_form import root_form
from tests.support.pairs import fzg_type_c, iso_example_1, make_pair, named_pair, plain_pair

ROOT_FACTORS = [f"{name}_factor{gear}" for name in ("form", "stress_correction") for gear in (1, 2)]


def figures(rating, *names):
    return [getattr(rating, name) for name in names]


def test_iso_6336_30_example_1():
    """As transcribed in github.com/gfsReboucas/Drivetrain and github.com/GDias22/hefaestous."""
    rating = Rating(iso_example_1(), torque=9000)
    flank = ("tangential_force", "zone_factor", "elasticity_factor", "helix_factor")
    assert figures(rating, *flank) == approx([127352, 2.39533, 189.8117, 1.01944], rel=1e-5)
    assert rating.nominal_contact_stress == approx(1206.58207, rel=1e-4)
    assert rating.contact_ratio_factor == approx(0.803, abs=5e-4)
    stiffnesses = [f"{kind}_stiffness" for kind in ("theoretical", "single", "mesh", "face_mesh")]
    assert figures(rating, *stiffnesses) == approx(
        [17.85584, 12.37047, 17.46485, 14.84512], rel=1e-4
    )
    assert figures(rating, *ROOT_FACTORS) == approx([1.56, 1.34, 1.82, 2.07], abs=5e-3)
    assert (rating.warnings, rating.contact_safety1, rating.root_safety2) == ((), None, None)

    given = {"contact_strength1": 1338.4805, "contact_strength2": 1414.52551}
    working = replace(rating, dynamic_factor=1.003, contact_face_factor=1.16, **given)
    assert figures(working, "contact_stress1", "contact_safety1", "contact_safety2") == approx(
        [1301.35343, 1.02853, 1.08696],
        rel=2.5e-4,  # K_V is printed to half a thousandth
    )


def test_fzg_type_c():
    """From a report in github.com/cfernandesFEUP/GEARpie, whose root factors are good to 0.3 %."""
    rating = Rating(fzg_type_c(), torque=200)
    assert (rating.zone_factor, rating.contact_ratio_factor) == approx((2.342, 0.92), abs=5e-4)
    assert figures(rating, *ROOT_FACTORS) == approx([1.689, 1.583, 1.851, 1.917], rel=3e-3)
    hertz = figures(rating, "nominal_contact_stress", "contact_stress1")
    assert [p / rating.contact_ratio_factor for p in hertz] == approx([1347.3, 1442.5], rel=1e-3)


def thinned(shift, generating_shift, module):
    thinning = 2 * (shift - generating_shift) * module * math.tan(math.radians(20))
    return {"profile_shift": shift, "tooth_thinning": thinning, "thinning_deepens_root": True}


def test_iso_6336_30_example_6():
    """ISO/TR 6336-30:2022, a pinion in a ring, to the printed digits."""
    shared = {"module": 12, "face_width": 125}
    pinion = Gear(teeth=15, root_fillet_coefficient=0.39, **shared, **thinned(0.323, 0.3048, 12))
    cutter = {"cutter_teeth": 20, "root_fillet_coefficient": 0.001}
    tips = {"internal": True, "fit_tips": False, "tip_shortening": 1}
    ring = Gear(teeth=99, **shared, **cutter, **tips, **thinned(0, -0.0182, 12))
    rating = Rating(GearPair(pinion, ring, fixed_center_distance=500), torque=1000)
    assert (ring.root_diameter, ring.root_form_diameter) == approx((1218.44, 1212.79), abs=5e-3)
    assert figures(rating, *ROOT_FACTORS) == approx([1.35, 1.14, 2.04, 3.42], abs=5e-3)
    stresses = "nominal_root_stress1", "nominal_root_stress2", "nominal_contact_stress"
    assert figures(rating, *stresses) == approx([20, 29, 286], abs=0.5)


def test_the_ring_of_the_nrel_5_mw_gearbox():
    """Stage 2, by KISSsoft 2017 in github.com/gfsReboucas/Drivetrain. It estimates the fillet."""
    shared = {"module": 21, "face_width": 550}
    planet = Gear(teeth=36, profile_shift=0.5039, addendum_coefficient=1 - 1.75 / 21, **shared)
    cutter = {"internal": True, "cutter_teeth": 30, "root_fillet_coefficient": 0.3}
    ring = Gear(teeth=93, profile_shift=0.1171, fit_tips=False, **shared, **cutter)
    rating = Rating(GearPair(planet, ring), torque=285900.438 * 0.378)
    assert rating.nominal_root_stress1 == approx(61.98, rel=1e-3)
    assert rating.nominal_root_stress2 == approx(69.12, rel=0.04)


@pytest.mark.parametrize(
    ("module", "distance", "own", "printed", "digit"),
    [
        (  # KISSsoft 2026, its example K01, with the lower allowance
            6, 303,
            [(25, 0.2485, 0.2153, 164.982, 1.25, 0.38), (76, -0.2485, -0.292, 465.018, 1.25, 0.38)],
            [1.246, 1.457, 2.11, 1.911], 1e-3,
        ),
        (  # ISO/TR 6336-30:2022, example 3
            8, 500,
            [(17, 0.1, 0.0727, 153.6, 1.25, 0.45), (108, -0.1, -0.1273, 878.4, 1.25, 0.4)],
            [1.5, 1.33, 1.82, 2.06], 5e-3,
        ),
    ],
)  # fmt: skip
def test_slightly_thinned_teeth_are_rated_as_generated(module, distance, own, printed, digit):
    gears = [
        Gear(
            teeth=teeth,
            module=module,
            addendum_coefficient=(tip / module - teeth) / 2 - shift,
            dedendum_coefficient=dedendum,
            root_fillet_coefficient=rounding,
            **thinned(shift, generating, module),
        )
        for teeth, shift, generating, tip, dedendum, rounding in own
    ]
    rating = Rating(GearPair(*gears, fixed_center_distance=distance))
    assert figures(rating, *ROOT_FACTORS) == approx(printed, abs=digit)


@pytest.mark.parametrize("internal", [False, True])
def test_root_stress_grows_steadily_with_thinning(internal):
    stresses = [
        Rating(make_pair({}, {"teeth": 60, "internal": internal, "tooth_thinning": t})).root_stress2
        for t in (0, 0.05, 0.0999, 0.1001)
    ]
    assert stresses == sorted(set(stresses))
    assert stresses[3] == approx(stresses[2], rel=1e-3)


def test_a_ring_of_very_many_teeth_has_the_notch_of_its_cutter():
    """With a cutter nearly as large, the fillet is all but the cutter's own rounding."""
    ring = Gear(teeth=3000, internal=True, cutter_teeth=2900, root_fillet_coefficient=0.3)
    angle = math.radians(20)
    chord = (
        math.pi / 2
        + 2 * 1.25 * math.tan(angle)
        + 0.6 * ((1 - math.sin(angle)) / math.cos(angle) - 0.5)
    )
    assert root_form(ring, False, ring.tip_diameter, 1).notch == approx(chord / 0.6, rel=0.01)


@pytest.mark.parametrize(
    ("pair", "values", "warning"),
    [
        ({}, {"root_strength1": 70}, "teeth of gear 1 break: their bending safety is 0.1"),
        ({}, {"contact_strength2": 500}, "flanks of gear 2 fail"),
        ({}, {"elastic_modulus1": 210}, "elastic_modulus1 is 210 MPa"),
        ({}, {"torque": 100_000}, "which no material"),
        ({"profile_shift": -0.6}, {}, "c'_th"),
    ],
)
def test_a_failing_design_does_not_look_sound(pair, values, warning):
    rating = Rating(plain_pair(30, 60, 2, 0, 10, **pair), **values)
    assert warning in " ".join(rating.warnings)
    assert bool(rating.outside_standard) == bool(pair)


def test_the_gears_may_change_places():
    first, second = {"teeth": 19, "profile_shift": 0.3}, {"teeth": 44, "face_width": 26}
    forth = Rating(make_pair(first, second, axial_offset=-1), torque=19)
    back = Rating(make_pair(second, first | {"face_width": 20}, axial_offset=1), torque=44)
    for name in ("contact_stress", "nominal_root_stress"):
        assert figures(forth, f"{name}1", f"{name}2") == approx(
            figures(back, f"{name}2", f"{name}1")
        )
    assert forth.mesh_stiffness == approx(back.mesh_stiffness)


@pytest.mark.parametrize(("internal", "expected"), [(False, 1.377), (True, 1.661)])
def test_deep_teeth_are_rated_at_the_inner_point_of_double_contact(internal, expected):
    """The expected factors are from the flanks' radii, two base pitches below the pinion's tip."""
    deep = {"addendum_coefficient": 1.3, "dedendum_coefficient": 1.55}
    deep |= {"root_fillet_coefficient": 0.2}
    pair = make_pair({"teeth": 30} | deep, {"teeth": 90, "internal": internal} | deep)
    assert pair.transverse_contact_ratio > 2
    assert Rating(pair).single_contact_factor1 == approx(expected, abs=1e-3)


def test_load_factors_strengths_and_overhang():
    plain = Rating(plain_pair(20, 40, 2, 0, 20), torque=30)
    factors = {"application_factor": 1.25, "root_face_factor": 1.2, "root_transverse_factor": 1.1}
    rating = replace(plain, **factors, contact_transverse_factor=1.8, root_strength2=660)
    assert rating.root_stress1 == approx(1.65 * plain.nominal_root_stress1)
    assert rating.root_safety2 == approx(400 / plain.nominal_root_stress2)
    assert rating.contact_stress2 == approx(1.5 * plain.contact_stress2)
    wide = Rating(make_pair({}, {"teeth": 40, "face_width": 30}, axial_offset=-1), torque=30)
    assert wide.nominal_root_stress2 == approx(plain.nominal_root_stress2 * 20 / 23)


@pytest.mark.parametrize(
    ("pair", "reason", "flank_too"),
    [
        (named_pair("asymmetric", flank="Coast"), "asymmetric teeth", False),
        (optimize_zone(plain_pair(23, 57, 3, 15, 45)), "meridians", True),
        (plain_pair(30, 40, 2, 35, 20), "up to 30°", True),
        (plain_pair(40, 40, 2, 0, 20, bore_diameter=72), "rim of gear 1", False),
    ],
)
def test_it_says_where_the_standard_does_not_apply(pair, reason, flank_too):
    rating = Rating(pair)
    assert reason in " ".join(rating.warnings)
    assert "nominal_root_stress1" in rating.outside_standard
    assert ("nominal_contact_stress" in rating.outside_standard) == flank_too


def test_refusals():
    with pytest.raises(ParameterError, match="torque is -5"):
        Rating(fzg_type_c(), torque=-5)
    with pytest.raises(ParameterError, match="face_width is 0"):
        Rating(plain_pair(20, 30, 2, 0, 0))
