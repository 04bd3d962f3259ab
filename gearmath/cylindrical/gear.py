"""The gear as users describe it: its parameters, and the sizes that follow from them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from gearmath.cylindrical.accuracy import least_thickness
from gearmath.cylindrical.advice import warnings_of
from gearmath.cylindrical.bore import Bored, bore_of, rim_radius
from gearmath.cylindrical.inspection import balls_of, chord_of, span_of
from gearmath.cylindrical.meridian import (
    MeridianBasis,
    MeridianShape,
    check_meridian_depth,
    meridian_of,
)
from gearmath.cylindrical.modifications import Modified, check_modifications, modified_thickness
from gearmath.cylindrical.shaper import Ringed, least_tip_radius
from gearmath.cylindrical.tooth import check_tip, tooth_of
from gearmath.declarations import Unit, check_parameters, parameter, result
from gearmath.messages import Message, ParameterError, round_up
from gearmath.tried_advice import advice_tried


class Hand(str, Enum):
    """A right hand winds counter-clockwise as z grows."""

    RIGHT = "Right"
    LEFT = "Left"


@dataclass(frozen=True, kw_only=True)
class Gear(Modified, Ringed, Bored):
    """A spur or helical gear as a rack cutter leaves it, or a ring as a pinion-type cutter does.

    Its axis is Z and its faces are at z = 0 and z = `face_width`. At z = 0 a tooth is centered on
    +X. Terms follow ISO 21771, and the defaults ISO 53 profile A. A gear that cannot exist raises
    `ParameterError`.
    """

    # fmt: off
    teeth: int = parameter(
        20, "Teeth", "Number of teeth.",
        group="Gear", limits=(3, 5000), if_negative=Message("For a ring, set `internal`."))
    module: float = parameter(
        2.0, "Module", "Normal module: the pitch across the teeth, divided by π.",
        group="Gear", unit=Unit.LENGTH, limits=(0.01, 200))
    face_width: float = parameter(
        20.0, "Face width", "Width along the axis. 0 gives the flat outline.",
        group="Gear", unit=Unit.LENGTH, limits=(0, 10_000))
    helix_angle: float = parameter(
        0.0, "Helix angle", "Angle of the teeth to the axis on the reference cylinder. 0 is spur.",
        group="Gear", unit=Unit.ANGLE, limits=(0, 75),
        if_negative=Message("For the other direction, change `hand`."))
    hand: Hand | str = parameter(
        Hand.RIGHT, "Hand", "A right hand winds counter-clockwise as z grows.",
        group="Gear", needs="helix_angle")
    herringbone: bool = parameter(
        False, "Herringbone", "Reverse the hand at the middle of the face.",
        group="Gear", needs="helix_angle")
    profile_shift: float = parameter(
        0.0, "Profile shift",
        "In normal modules. A positive one thickens the teeth and moves them toward their tips: "
        "outward or, on a ring, toward the axis (ISO's sign, and the opposite of KHK's).",
        group="Gear", limits=(-3, 3))
    internal: bool = parameter(
        False, "Internal", "Make a ring, with its teeth on the inside.",
        group="Gear")

    pressure_angle: float = parameter(
        20.0, "Pressure angle",
        "Normal pressure angle of the drive flank, which faces counter-clockwise seen from +Z.",
        group="Profile", unit=Unit.ANGLE, limits=(10, 45))
    asymmetric: bool = parameter(
        False, "Asymmetric", "Give the coast flank a pressure angle of its own.",
        group="Profile")
    coast_pressure_angle: float = parameter(
        20.0, "Coast pressure angle", "Normal pressure angle of the coast flank.",
        group="Profile", unit=Unit.ANGLE, limits=(10, 45), needs="asymmetric")
    addendum_coefficient: float = parameter(
        1.0, "Addendum", "Height of the tip above the shifted reference circle, in modules.",
        group="Profile", limits=(-2, 3))
    dedendum_coefficient: float = parameter(
        1.25, "Dedendum", "Depth of the root below the shifted reference circle, in modules.",
        group="Profile", limits=(0, 3))
    root_fillet_coefficient: float = parameter(
        0.38, "Cutter tip radius", "Rounding of the cutter's tip, in modules. 0 is a sharp cutter.",
        group="Profile", limits=(0, 2))
    tooth_thinning: float = parameter(
        0.0, "Tooth thinning",
        "Normal thickness taken off at the reference cylinder, for backlash.",
        group="Profile", unit=Unit.LENGTH, limits=(0, 200))
    thinning_deepens_root: bool = parameter(
        False, "Thinning deepens root",
        "Thin the teeth by feeding the cutter deeper. Otherwise the root circle stays.",
        group="Profile", needs="tooth_thinning")

    tip_chamfer: float = parameter(
        0.0, "Tip chamfer", "45° chamfer on both ends of the tips. The lower tip counts.",
        group="Meridian", unit=Unit.LENGTH, limits=(0, 1000))
    meridian_shape: MeridianShape | str = parameter(
        MeridianShape.STRAIGHT, "Shape",
        "How the top land runs through its points. An arc takes three. Straight ignores them.",
        group="Meridian")
    meridian_basis: MeridianBasis | str = parameter(
        MeridianBasis.RADIUS, "Drops along",
        "Take the drops off the tip radius, or off the drive flank's path of contact.",
        group="Meridian", needs="meridian_shape")
    meridian_positions: Sequence[float] = parameter(
        (0.0, 0.5, 1.0), "Positions",
        "Places of the points, from 0 to 1 over the face width. Beyond them the tip runs level.",
        group="Meridian", limits=(0, 1), needs="meridian_shape")
    meridian_drops: Sequence[float] = parameter(
        (0.0, 0.0, 0.0), "Drops", "What is taken off the tip at each position.",
        group="Meridian", unit=Unit.LENGTH, limits=(0, 10_000), needs="meridian_shape")

    span_teeth: int = parameter(
        0, "Teeth to span", "Teeth between the anvils for the span. 0 picks a good count.",
        group="Inspection", limits=(0, 5000),
        automatic=True)
    ball_diameter: float = parameter(
        0.0, "Ball or pin diameter", "For the size over balls. 0 picks a good diameter.",
        group="Inspection", unit=Unit.LENGTH, limits=(0, 1000))
    # fmt: on

    def __post_init__(self) -> None:
        check_parameters(self)
        with advice_tried(self):
            check_width(self)
            check_tip(self, meridian_of(self).highest)
            check_meridian_depth(self)
            check_modifications(self)
            (rim_radius if self.internal else bore_of)(self)

    @property
    def side(self) -> int:
        """1 where the teeth point away from the axis, and -1 of a ring."""
        return -1 if self.internal else 1

    @property
    def hands(self) -> int:
        """How many hands the teeth have along the face: 2 of a herringbone, else 1."""
        return 2 if self.herringbone and self.helix_angle else 1

    @property
    @result("Reference diameter", "Sizes")
    def reference_diameter(self) -> float:
        """Diameter of the circle that the cutter rolls on."""
        return self.teeth * self.module / math.cos(math.radians(self.helix_angle))

    @property
    @result("Tip diameter", "Sizes")
    def tip_diameter(self) -> float:
        """Diameter of the tips, before the meridian and the chamfer lower them."""
        addendum = (self.addendum_coefficient + self.profile_shift) * self.module
        if not self.internal:
            return self.reference_diameter + 2 * addendum
        nominal = self.reference_diameter / 2 - addendum + self.tip_shortening
        return 2 * max(nominal, least_tip_radius(self))

    @property
    @result("Root diameter", "Sizes")
    def root_diameter(self) -> float:
        """Diameter at the bottom of the gaps."""
        return 2 * tooth_of(self).root_radius

    @property
    @result("Base diameter", "Sizes")
    def base_diameter(self) -> float:
        """Diameter of the drive flank's base circle."""
        return 2 * tooth_of(self).drive.base_radius

    @property
    @result("Root form diameter", "Sizes")
    def root_form_diameter(self) -> float:
        """Diameter at which the drive flank's involute begins."""
        return 2 * tooth_of(self).drive.form_radius

    @property
    @result("Outside diameter used", "Sizes")
    def outside_diameter_used(self) -> float | None:
        """Diameter of a ring's rim."""
        return 2 * rim_radius(self) if self.internal else None

    @property
    @result("Pitch", "Pitch and depths")
    def pitch(self) -> float:
        """Transverse pitch on the reference circle."""
        return math.pi * self.reference_diameter / self.teeth

    @property
    @result("Addendum", "Pitch and depths")
    def addendum(self) -> float:
        """Height of the tips above the reference circle."""
        return self.side * (self.tip_diameter - self.reference_diameter) / 2

    @property
    @result("Dedendum", "Pitch and depths")
    def dedendum(self) -> float:
        """Depth of the root below the reference circle."""
        return self.side * (self.reference_diameter - self.root_diameter) / 2

    @property
    @result("Whole depth", "Pitch and depths")
    def whole_depth(self) -> float:
        """Height of the tips above the root."""
        return self.addendum + self.dedendum

    @property
    @result("Tooth thickness", "Sizes")
    def tooth_thickness(self) -> float:
        """Normal arc thickness on the reference cylinder."""
        return 2 * tooth_of(self).drive.cutter.half_thickness

    @property
    @result("Tip thickness", "Sizes")
    def tip_thickness(self) -> float:
        """Normal arc thickness where the top land is highest, less the tip's relief."""
        radius = meridian_of(self).highest
        lead_slope = math.tan(math.radians(self.helix_angle)) * 2 * radius / self.reference_diameter
        thickness = modified_thickness(self, radius, self.face_width / self.hands / 2)
        return float(thickness) / math.hypot(1, lead_slope)

    @property
    @result("Span", "Measurements")
    def span(self) -> float | None:
        """Base tangent length over the spanned teeth. Rings and asymmetric teeth have none."""
        span = span_of(self)
        return span.length if span else None

    @property
    @result("Spanned teeth", "Measurements", Unit.NONE, int)
    def spanned_teeth(self) -> int | None:
        """Number of teeth that the span is measured over."""
        span = span_of(self)
        return span.teeth if span else None

    @property
    @result("Size over balls", "Measurements")
    def size_over_balls(self) -> float | None:
        """Size over two balls or, in a ring, between them. For pins too, unless helical and odd."""
        balls = balls_of(self)
        return balls.size if balls else None

    @property
    @result("Ball diameter used", "Measurements")
    def ball_diameter_used(self) -> float | None:
        """Diameter of the balls that the size is measured over."""
        balls = balls_of(self)
        return balls.diameter if balls else None

    @property
    @result("Chordal thickness", "Measurements")
    def chordal_thickness(self) -> float | None:
        """Normal chord across a tooth on the reference cylinder."""
        chord = chord_of(self)
        return chord[0] if chord else None

    @property
    @result("Chordal height", "Measurements")
    def chordal_height(self) -> float | None:
        """Depth of that chord below the highest point of the top land."""
        chord = chord_of(self)
        return chord[1] if chord else None

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful about this gear, with the remedy."""
        return tuple(warnings_of(self))


def check_width(part: Any) -> None:
    """Refuse a gear or a rack that is too narrow for a solid, but not flat."""
    narrowest = 10 * least_thickness(part.module)
    if 0 < part.face_width < narrowest:
        raise ParameterError(
            "`face_width` is {value:g} mm, but must be 0 or at least {least:g} mm.",
            value=part.face_width,
            least=round_up(narrowest, 4),
        )
