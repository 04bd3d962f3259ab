"""The hand of a helix, and how it twists a toothed cylinder."""

from __future__ import annotations

import math
from enum import Enum
from typing import Protocol

import numpy as np

from gearmath.geometry.arrays import Floats


class Hand(str, Enum):
    """A right hand winds counter-clockwise as z grows."""

    RIGHT = "Right"
    LEFT = "Left"


class HelicalPart(Protocol):
    """A cylinder whose teeth follow a helix."""

    @property
    def reference_diameter(self) -> float:
        """Where the helix angle counts."""

    @property
    def face_width(self) -> float:
        """Width along the axis."""

    @property
    def helix_angle(self) -> float:
        """In degrees."""

    @property
    def hand(self) -> Hand | str:
        """The hand at z = 0."""

    @property
    def herringbone(self) -> bool:
        """Whether the hand reverses at the middle."""


def twist_at(gear: HelicalPart, z: Floats | float) -> Floats:
    """Return the angle, in radians, by which the section at z is turned from the one at 0."""
    rate = 2 * math.tan(math.radians(gear.helix_angle)) / gear.reference_diameter
    run = np.minimum(z, gear.face_width - z) if gear.herringbone else z
    return np.asarray(run * (rate if gear.hand == Hand.RIGHT else -rate))


def even_heights(gear: HelicalPart, most_twist: float) -> list[float]:
    """Return heights from face to face, with any apex, that are at most so many radians apart."""
    halves = 2 if gear.herringbone and gear.helix_angle else 1
    twist = abs(float(twist_at(gear, gear.face_width / halves)))
    steps = halves * max(1, math.ceil(twist / most_twist))
    return [gear.face_width * (step / steps) for step in range(steps + 1)]


def opposite(hand: Hand | str) -> Hand:
    """Return the other hand."""
    return Hand.LEFT if hand == Hand.RIGHT else Hand.RIGHT
