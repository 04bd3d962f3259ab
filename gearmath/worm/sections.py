"""Outlines of a worm's thread and of a wheel's tooth, for drawings. They point toward +Y."""

from __future__ import annotations

import math

import numpy as np

from gearmath.geometry.arrays import Points
from gearmath.worm.sides import GapSide, Line
from gearmath.worm.wheel import WormWheel, hobbing_of
from gearmath.worm.worm import Worm, hand_sign, thread_of

_RIM = 0.4  # modules below the root


def worm_sections(worm: Worm) -> list[Points]:
    """Return two pitches of the axial section."""
    thread, root = thread_of(worm), worm.root_diameter / 2
    radii = np.linspace(thread.form_radius, worm.tip_diameter / 2, 20)
    fillet = thread.fillet_points(np.linspace(0, thread.fillet_length, 10)) @ [1j, -1]
    side = np.concatenate(
        [[1j * root - worm.axial_pitch / 2], fillet, 1j * radii - thread.profile(radii)]
    )
    pitch = np.append(side, -side[::-1].conj())
    outline = np.append(pitch, pitch + worm.axial_pitch)
    return [np.append(outline, outline[[-1, 0]] - 1j * _RIM * worm.module)]


def wheel_sections(wheel: WormWheel) -> list[Points]:
    """Return a tooth at z = 0, in the mid-plane and at the other end, each turned upright."""
    side, sections = GapSide(hobbing_of(wheel)), []
    half_pitch, floor = math.pi / wheel.teeth, wheel.root_diameter / 2 - _RIM * wheel.module
    for height in (-side.half_width, 0.0, side.half_width):
        offsets = hand_sign(wheel.worm) * np.array([[height], [-height]])
        rises = side.rise(Line.TIP, offsets) * np.linspace(0, 1, 30)
        rising, falling = side.points(offsets, rises) * np.exp(-1j * half_pitch)
        tooth = np.append(rising, falling[::-1].conj())
        tooth *= np.exp(-1j * np.angle(tooth[[0, -1]]).mean())
        sections.append(1j * np.append(tooth, floor * np.exp(1j * np.angle(tooth[[-1, 0]]))))
    return sections
