"""Nodes, contact lines, running figures, the bearing pattern, and pre-design."""

import math
import xml.etree.ElementTree as ET
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from gearmath import (
    ParameterError,
    Worm,
    WormPair,
    WormWheel,
    arc_rules,
    place_node,
    propose_worm_drive,
    save_worm_plot,
)
from gearmath.worm.pair import contact_of
from tests.support.hobbing import closest_approach
from tests.support.worms import DRIVES, PAPERS_WHEEL, PAPERS_WORM, make_wheel, worm_screw


def gradient(screw, points, step):
    """Return the brute-force worm's normals."""
    moved = points[:, None] + step * np.concatenate([np.eye(3), -np.eye(3)])
    distances = screw.distance(*np.moveaxis(moved, -1, 0))
    normals = distances[:, :3] - distances[:, 3:]
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


def turned(points, degrees):
    around = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * math.radians(degrees))
    return np.column_stack([around.real, around.imag, points[:, 2]])


def sliding(pair, points):
    """Return the worm's velocity less the wheel's, from the two rotations."""
    worm = pair.wheel.worm
    spin = (
        np.array([0, -1, 0]) * worm.starts / pair.wheel.teeth * (1 if worm.hand == "Right" else -1)
    )
    center = np.array([pair.center_distance, 0, worm.length / 2 + pair.axial_offset])
    return np.cross([0, 0, 1], points) - np.cross(spin, points - center)


@pytest.mark.parametrize(
    ("shift", "center", "arc", "expected"),
    [(1.4, 69.5, 45, (-11.735, 36.359, 38.804)), (1, 70, 50, (-21.579, 50.828, 59.095)),
     (1, 78, 50, (-34.920, 64.326, 76.091))],
)  # fmt: skip
def test_the_papers_nodes_solved_exactly(shift, center, arc, expected):
    # Nodes do not depend on the thread's depth or thickness, and K 78 needs less of both.
    sizes = {"addendum_coefficient": 0.6, "dedendum_coefficient": 0.75, "thread_thickness": 0.4}
    sizes |= {"arc_radius": arc, "arc_center_radius": center}
    wheel = make_wheel(
        PAPERS_WORM | sizes, PAPERS_WHEEL | {"profile_shift": shift, "face_width": 60}
    )
    pair = WormPair(wheel)
    assert (*pair.node_offsets, pair.node_angle) == approx(expected, abs=5e-4)

    # Apart from the formula: on a node line n · v is 0 at every turn, so contact lines end there.
    def meshing(offset, z):
        point = np.array([pair.center_distance - 35 * 12.5 / 2, -offset, z])
        radial = np.array([point[0], point[1], 0]) / math.hypot(*point[:2])
        sine = (center - math.hypot(*point[:2])) / arc
        helix = np.cross([0, 0, 1], point) + np.array([0, 0, 18.75])
        normal = np.cross(radial * math.sqrt(1 - sine**2) + np.array([0, 0, sine]), helix)
        return normal @ sliding(pair, point) / np.linalg.norm(normal)

    for offset in expected[:2]:
        for z in (30, 190):
            assert meshing(offset - 5e-4, z) * meshing(offset + 5e-4, z) < 0
    assert len(pair.nodes()) == 8
    assert WormPair(wheel, flank="Coast").node_offsets == approx(
        [-x for x in expected[:2]], abs=5e-4
    )


@pytest.mark.parametrize("flank", ["Drive", "Coast"])
@pytest.mark.parametrize("name", ["paper", "ZA single", "ZN left", "ZI steep", "default"])
def test_contact_lines_lie_on_the_worm_where_it_meshes(name, flank):
    pair, angle = WormPair(make_wheel(*DRIVES[name]), flank=flank, axial_offset=1.5), 37
    worm, screw = pair.wheel.worm, worm_screw(pair.wheel.worm)
    points = pair.contact_lines(angle)[:, 0]
    points = points[np.hypot(*points.T[:2]) < worm.tip_diameter / 2 - 0.05 * worm.module]
    assert len(points) > 50
    on_worm = turned(points, -angle)
    assert np.abs(screw.distance(*on_worm.T)).max() < 1e-4 * worm.module
    normals, velocities = (
        turned(gradient(screw, on_worm, 2e-3 * worm.module), angle),
        sliding(pair, points),
    )
    assert (
        np.abs((normals * velocities).sum(axis=1) / np.linalg.norm(velocities, axis=1)).max() < 1e-3
    )
    assert (np.sign(np.cross(points, normals)[:, 2]) == (1 if flank == "Drive" else -1)).all()
    for origin, direction in pair.meshing_axes():  # every normal meets both axes
        misses = (np.cross(normals, direction) * (points - origin)).sum(axis=1)
        levers = np.linalg.norm(points - origin, axis=1)
        assert np.abs(misses / levers).max() < 1e-3


def test_lengths_and_wedge_angle_agree_with_the_lines():
    pair = WormPair(make_wheel(*DRIVES["paper"]))
    lines = [pair.contact_lines(angle) for angle in np.arange(0, 120, 5)]
    totals = [np.linalg.norm(each[:, 1] - each[:, 0], axis=1).sum() for each in lines]
    assert (min(totals), max(totals)) == approx(
        (pair.min_contact_length, pair.max_contact_length), 0.04
    )
    segments = np.concatenate(lines)
    along, velocities = segments[:, 1] - segments[:, 0], sliding(pair, segments.mean(axis=1))
    lengths = np.linalg.norm(along, axis=1) + 1e-12
    cosines = (
        np.abs((along * velocities).sum(axis=1)) / lengths / np.linalg.norm(velocities, axis=1)
    )
    assert np.average(np.degrees(np.arccos(cosines)), weights=lengths) == approx(
        pair.wedge_angle, abs=0.5
    )
    assert pair.wedge_angle > 2 * WormPair(make_wheel(*DRIVES["ZA single"])).wedge_angle


def test_a_thin_wheel_has_the_contact_ratio_of_a_rack_and_a_spur_gear():
    pair = WormPair(WormWheel(Worm(profile="ZA", length=40), teeth=40, face_width=0.05))
    angle = math.radians(20)
    path = (
        math.sqrt(42**2 - (40 * math.cos(angle)) ** 2) - 40 * math.sin(angle) + 2 / math.sin(angle)
    )
    assert pair.contact_ratio == approx(path / (2 * math.pi * math.cos(angle)), abs=0.005)
    assert "below 1" in WormPair(replace(pair.wheel, worm=Worm(profile="ZA", length=6))).warnings[0]


@pytest.mark.parametrize("name", ["paper", "ZN left"])
def test_the_marked_area_is_where_the_rolling_worm_comes_close(name):
    wheel = replace(make_wheel(*DRIVES[name]), tooth_thinning=0)
    pair = WormPair(replace(wheel, worm=replace(wheel.worm, length=30 * wheel.module)))
    offsets, radii, gaps = (each[4::8, 2::4].ravel() for each in pair.bearing_pattern())
    contact = contact_of(pair)
    angles = contact.sense * contact.flank[2][4::8, 2::4].ravel() + math.pi / wheel.teeth
    points = np.column_stack(
        [radii * np.cos(angles), radii * np.sin(angles), offsets + wheel.face_width / 2]
    )
    rolled = closest_approach(wheel, worm_screw(wheel.worm), points)
    assert np.mean((rolled < 0.006) == (gaps < 0.006)) > 0.96
    assert np.mean(rolled < 2e-5 * wheel.module) == approx(
        contact.used[4::8, 2::4].mean(), abs=0.04
    )


def test_crowning_localizes_the_pattern_and_errors_move_it():
    plain = WormWheel(Worm(profile="ZI"))
    crowned = replace(plain, lead_crowning=0.024)
    offsets, _, gaps = WormPair(crowned).bearing_pattern()
    # A parabola of 24 µm at 6 mm is 6 µm deep at 3 mm.
    assert np.abs(offsets[gaps < 0.006]).max() == approx(3, abs=0.25)
    assert (
        WormPair(replace(crowned, profile_crowning=0.03)).marked_flank_share
        < WormPair(crowned).marked_flank_share
    )
    for name, error in [
        ("wheel_position_error", 0.05),
        ("shaft_angle_error", 0.1),
        ("center_distance_error", 0.3),
    ]:
        before, after = (
            WormPair(crowned, **{name: sign * error}).pattern_offset for sign in (-1, 1)
        )
        assert abs(after - before) > 0.3, name
        assert abs(WormPair(plain, **{name: error}).pattern_offset) > abs(after), name


def test_errors_that_use_up_the_backlash_are_warned_of():
    wheel = WormWheel(Worm(profile="ZA", length=40), tooth_thinning=0.1)
    assert WormPair(wheel, center_distance_error=-0.05).warnings == ()
    (warning,) = WormPair(wheel, center_distance_error=-0.4).warnings
    lack = float(warning.split("lacks ")[1].split()[0])
    assert 2 * 0.4 * math.tan(math.radians(20)) - 0.102 < lack < 0.3


def test_a_shaft_angle_error_tilts_the_gap_as_much():
    """Along a straight contact line, the gap grows by the angle times the distance."""
    wheel = WormWheel(
        Worm(profile="ZA", starts=1, reference_diameter=80), face_width=10, lead_crowning=0.05
    )
    slope = math.radians(0.2) * math.cos(math.radians(20))
    lowest_point = slope / (2 * 0.05 / 5**2)
    assert abs(WormPair(wheel, shaft_angle_error=0.2).pattern_offset) == approx(
        lowest_point, abs=0.1
    )


@pytest.mark.parametrize(("starts", "locks"), [(1, True), (4, False)])
def test_efficiency_is_the_balance_of_forces_on_the_flank(starts, locks):
    worm = Worm(profile="ZI", starts=starts, reference_diameter=30)
    pair = WormPair(WormWheel(worm), friction_coefficient=0.08, worm_speed=1000)
    lead, angle = math.radians(worm.lead_angle), math.radians(20)
    normal = np.array([math.sin(lead), math.cos(lead)]) * math.cos(
        angle
    )  # around, and along the axis
    rubbing = 0.08 * np.array([math.cos(lead), -math.sin(lead)])
    speeds = np.array([1, math.tan(lead)])
    forward, backward = (normal + rubbing) * speeds, (normal - rubbing) * speeds
    assert pair.efficiency == approx(forward[1] / forward[0])
    assert (pair.back_efficiency, pair.self_locking) == (
        approx(max(backward[0] / backward[1], 0)),
        locks,
    )
    velocity = sliding(pair, np.array([15, 0, 15]))
    assert pair.sliding_speed == approx(np.linalg.norm(velocity) * 2 * math.pi / 60)


@settings(max_examples=15)
@given(st.floats(10, 800), st.floats(5, 100), st.floats(0.12, 0.3))
def test_a_proposal_is_sound_and_its_node_can_be_placed(distance, ratio, share):
    wheel = propose_worm_drive(distance, ratio)
    assert (wheel.center_distance, WormPair(wheel).gear_ratio) == (
        approx(distance),
        approx(ratio, rel=0.02),
    )
    assert all(rule.holds for rule in arc_rules(wheel))
    assert wheel.warnings == wheel.worm.warnings == ()
    placed = place_node(wheel, share)
    assert abs(WormPair(placed).node_offsets[0]) == approx(share * wheel.face_width)
    assert not any("undercut" in text or "thin" in text for text in placed.warnings)


def test_the_papers_drive_is_proposed_and_its_ranges_are_marked():
    wheel = propose_worm_drive(280, 35 / 3)
    assert (wheel.worm.starts, wheel.teeth, wheel.module) == (3, 35, 12.5)
    rules = arc_rules(make_wheel(PAPERS_WORM, PAPERS_WHEEL))
    assert [rule.value for rule in rules] == approx([1, 25.151, 10.079, 0.7, 50], abs=5e-4)
    assert [rule.holds for rule in rules] == [True, False, False, True, True]
    assert arc_rules(WormWheel(Worm(profile="ZA"))) == ()
    with pytest.raises(ParameterError, match="without undercut"):
        place_node(WormWheel(Worm(), teeth=20, profile_shift=-0.5))


def test_the_plot_is_saved(tmp_path):
    save_worm_plot(WormPair(make_wheel(*DRIVES["paper"])), tmp_path / "worm.svg", title="$<{")
    assert len(list(ET.parse(tmp_path / "worm.svg").iter())) > 100
