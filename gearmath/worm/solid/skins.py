"""Worms and wheels as exact surfaces, for facets and grids."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from gearmath.geometry.arrays import Floats, Points
from gearmath.parts.flank_grid import FlankSurface
from gearmath.solid.skins import ROW_TURN, Skin, joined
from gearmath.worm.sides import GapSide, Line
from gearmath.worm.wheel import WormWheel, hobbing_of
from gearmath.worm.worm import Worm, hand_sign, thread_of


def worm_skin(worm: Worm, limit: float) -> Skin:
    """Return a worm's skin, for facets within a limit. Its v runs between the chamfers' cones."""
    thread, screw, tip = thread_of(worm), worm.lead / (2 * math.pi), worm.tip_diameter / 2
    slope, root = math.tan(math.radians(worm.chamfer_angle)), thread.root_radius
    steps = math.ceil(worm.length / screw / ROW_TURN)

    # The axial section, as radius + i times the way from the thread's middle.
    def fillet(shares: Floats) -> Points:
        return np.asarray(thread.fillet_points(shares * thread.fillet_length) @ [1, -1j])

    def flank(shares: Floats) -> Points:
        radii = thread.form_radius + (tip - thread.form_radius) * shares
        return np.asarray(radii - 1j * thread.profile(radii))

    top = float(thread.profile(np.asarray(tip)))
    stretches: list[Callable[[Floats], Points]] = [
        fillet,
        flank,
        lambda shares: tip + 1j * top * (2 * shares - 1),
        lambda shares: flank(1 - shares).conj(),
        lambda shares: fillet(1 - shares).conj(),
        lambda shares: root + 1j * (thread.foot + shares * (worm.axial_pitch - 2 * thread.foot)),
    ]

    def polar(u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        section = joined(u, stretches)
        depths = slope * (section.real - root)
        z = depths + (worm.length - 2 * depths) * v[:, None]
        return section.real + 0 * z, (hand_sign(worm) * z + section.imag) / screw, z

    def points(u: Floats, v: Floats) -> tuple[Points, Floats]:
        radii, angles, z = polar(u, v)
        return radii * np.exp(1j * angles), z

    def with_chamfers(u: Floats, v: Floats) -> tuple[Points, Floats]:
        """Add rows that go down each cone: the thread, cut off at one point after the other."""
        u = np.union1d(u, 5 - u[u <= 5])
        cuts = u[u <= 2][::-1, None]
        left = np.searchsorted(u, np.where(u <= 3, np.minimum(u, cuts), np.maximum(u, 5 - cuts)))
        right, shares = np.searchsorted(u, 5 - cuts), np.where((u > 2) & (u <= 3), u - 2, 0)
        radii, angles, z = (
            np.vstack([cone[0][::-1], each, cone[1]])
            for each in polar(u, v)
            for cone in [[row[left] * (1 - shares) + row[right] * shares for row in each[[0, -1]]]]
        )
        return radii * np.exp(1j * angles), z

    # The tip's columns go on down the chamfers, where they lie further apart.
    columns = math.ceil(2 * thread.foot / screw / math.sqrt(2 * limit / tip)) if slope else 1
    across = 2 + np.linspace(0, 1, 2 ** math.ceil(math.log2(columns)) + 1)
    u, v = np.union1d(np.arange(4 * len(stretches) + 1) / 4, across), np.linspace(0, 1, steps + 1)
    return Skin(points, u, v, worm.starts, with_chamfers if slope else None)


def wheel_skin(wheel: WormWheel) -> Skin:
    """Return a wheel's skin."""
    side, half, pitch = GapSide(hobbing_of(wheel)), wheel.face_width / 2, 2 * math.pi / wheel.teeth

    def points(u: Floats, v: Floats) -> tuple[Points, Floats]:
        def flank(facing: int) -> Callable[[Floats], Points]:
            offsets = -facing * hand_sign(wheel.worm) * (v[:, None] - half)

            def at(shares: Floats) -> Points:
                rises = side.rise(Line.TIP, offsets) * (1 - shares if facing > 0 else shares)
                found = side.points(offsets, rises) * np.exp(-0.5j * pitch)
                return np.asarray(found.conj() if facing > 0 else found)

            return at

        coast, drive, ends = flank(-1), flank(1), np.array([0.0, 1.0])
        (foot, left), (right, heel) = (each(ends).T[..., None] for each in (coast, drive))

        def arc(start: Points, end: Points) -> Callable[[Floats], Points]:
            return lambda shares: start * np.exp(1j * np.angle(end / start) * shares)

        stretches = [coast, arc(left, right), drive, arc(heel, foot * np.exp(1j * pitch))]
        return joined(u, stretches), v[:, None]

    corners = np.clip(half + np.array([-1, 1]) * side.blank.corner, 0, 2 * half)
    v = np.unique(np.append(np.linspace(0, 2 * half, 5), corners).round(12))
    return Skin(points, np.array([0, 0.25, 0.5, 0.75, 1, 2, 2.25, 2.5, 2.75, 3, 4]), v, wheel.teeth)


def worm_flank(worm: Worm, facing: int, shares: Floats) -> FlankSurface:
    """Return one flank of a worm, for rows at some shares of its width."""
    thread, screw, tip = thread_of(worm), worm.lead / (2 * math.pi), worm.tip_diameter / 2

    def surface(radius: Floats, z: Floats) -> Points:
        along = hand_sign(worm) * z + facing * thread.profile(radius)
        return np.asarray(radius * np.exp(1j * along / screw))

    chamfer = math.tan(math.radians(worm.chamfer_angle)) * (tip - thread.root_radius)
    z = chamfer + (worm.length - 2 * chamfer) * shares
    return surface, np.asarray(thread.form_radius), np.full_like(z, tip), z


def wheel_flank(wheel: WormWheel, facing: int, shares: Floats) -> FlankSurface:
    """Return one flank of a wheel, for rows at some shares of its width."""
    side = GapSide(hobbing_of(wheel))

    def offset(z: Floats) -> Floats:
        return -facing * hand_sign(wheel.worm) * (z - wheel.face_width / 2)

    def surface(rise: Floats, z: Floats) -> Points:
        points = side.points(offset(z), rise) * np.exp(-1j * math.pi / wheel.teeth)
        return np.asarray(points.conj() if facing > 0 else points)

    z = wheel.face_width * shares
    return surface, side.rise(Line.FORM, offset(z), 7), side.rise(Line.TIP, offset(z)), z
