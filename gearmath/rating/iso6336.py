"""The factors of ISO 6336:2006, parts 1 to 3, with the corrigendum of 2008: method B."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gearmath.cylindrical.gear import Gear, meridian_of
from gearmath.cylindrical.load import STEEL, base_pitch, contact_modulus
from gearmath.cylindrical.zone import action_of
from gearmath.messages import Message
from gearmath.parts.bore import bore_of, rim_radius
from gearmath.rating.inputs import RatingInputs
from gearmath.rating.root_form import root_form, virtual_teeth

EDITION = "ISO 6336:2006 with Cor. 1:2008, method B"


class Factors:
    """The factors of one pair. Lists hold those of gear 1 and of gear 2."""

    def __init__(self, given: RatingInputs) -> None:
        self._given, pair = given, given.pair
        self._action, self._gears = action_of(pair), (pair.gear1, pair.gear2)
        flank, helix = self._action.flanks[0], math.radians(pair.gear1.helix_angle)
        self._ratio, self._overlap = pair.transverse_contact_ratio, min(pair.overlap_ratio, 1)
        self.force = 2000 * given.torque / pair.gear1.reference_diameter

        cosine, working = math.cos(flank.base_helix_angle), self._action.pressure_angle
        self.zone = math.sqrt(2 * cosine / math.tan(working)) / math.cos(flank.pressure_angle)
        self.elasticity = math.sqrt(contact_modulus(given) / math.pi)
        spur = max(4 - self._ratio, 1) / 3
        self.contact_ratio = math.sqrt(spur * (1 - self._overlap) + self._overlap / self._ratio)
        self.helix = 1 / math.sqrt(math.cos(helix))
        _, lower, upper = pair.zone.outline()
        # Above a ratio of 2, the inner points of double contact count.
        step = base_pitch(pair) * (2 if self._ratio > 2 else 1)
        inner = max(upper.max() - step, lower.min()), min(lower.min() + step, upper.max())
        self.single_contact = [
            1.0 if gear.internal else self._single_contact(y)
            for gear, y in zip(self._gears, inner, strict=True)
        ]

        self._virtual_ratio = self._ratio / cosine**2
        tips = pair.active_tip_diameter1, pair.active_tip_diameter2
        self.roots = [
            root_form(gear, coast, tip, self._virtual_ratio)
            for gear, coast, tip in zip(self._gears, self._action.on_coast, tips, strict=True)
        ]
        self.root_helix = 1 - self._overlap * min(pair.gear1.helix_angle, 30) / 120
        self.rims = [_rim_factor(gear)[0] for gear in self._gears]
        self.theoretical_stiffness, self.single_stiffness = self._stiffnesses()

    def _single_contact(self, y: float) -> float:
        """Return Z_B or Z_D, from the curvature at an inner point of single contact."""
        to_pitch = self._action.to_pitch
        product = (1 + y / to_pitch(0)) * (1 - y / to_pitch(1))
        spur = 1 / math.sqrt(max(product, 1e-3))
        return max(spur - self._overlap * (spur - 1), 1.0)

    def _stiffnesses(self) -> tuple[float, float]:
        """Return c'_th and c', for solid discs."""
        given = self._given
        (z1, x1), (z2, x2) = sorted(
            (math.inf if gear.internal else virtual_teeth(gear, coast), gear.profile_shift)
            for gear, coast in zip(self._gears, self._action.on_coast, strict=True)
        )
        flexibility = 0.04723 + (0.15551 - 0.11654 * x1) / z1 + (0.25791 - 0.24188 * x2) / z2
        flexibility += (0.00529 * x1 - 0.00635) * x1 + (0.00182 * x2 - 0.00193) * x2
        angle = math.degrees(self._action.flanks[0].cutter.pressure_angle)
        dedendum = sum(gear.dedendum_coefficient for gear in self._gears) / 2
        rack = (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - angle))
        material = 2 / (1 / given.elastic_modulus1 + 1 / given.elastic_modulus2) / STEEL
        load = self.force * given.application_factor / given.pair.common_face_width
        corrections = 0.8 * rack * material * min(load / 100, 1) ** 0.25 / self.helix**2
        return 1 / flexibility, corrections / flexibility

    def doubts(self) -> Iterator[tuple[str, Message]]:
        """Yield where the standard does not apply: the groups of figures, and the reason."""
        pair, everything = self._given.pair, "Flank Root Stiffness"
        if pair.gear1.asymmetric and pair.gear1.coast_pressure_angle != pair.gear1.pressure_angle:
            yield (
                "Root Stiffness",
                Message(
                    "ISO 6336 does not cover asymmetric teeth. Root stress and stiffness are "
                    "those of symmetric teeth with the working flank's angle."
                ),
            )
        if any(meridian_of(gear).lowest != meridian_of(gear).highest for gear in self._gears):
            yield (
                everything,
                Message(
                    "ISO 6336 does not cover a zone that meridians or chamfers shape. The "
                    "figures are those of a plain zone with the same longest path."
                ),
            )
        if not 1 <= self._ratio <= 2.5:
            yield (
                everything,
                Message(
                    "ISO 6336 covers a transverse contact ratio from 1 to 2.5, and this is "
                    "{ratio:.3f}.",
                    ratio=self._ratio,
                ),
            )
        angle = math.degrees(self._action.flanks[0].cutter.pressure_angle)
        if not 15 <= round(angle, 9) <= 25 or pair.gear1.helix_angle > 30:
            yield (
                everything,
                Message(
                    "ISO 6336 is proven for a `pressure_angle` from 15° to 25°, and a "
                    "`helix_angle` up to 30°."
                ),
            )
        shifts = sum(gear.profile_shift for gear in self._gears)
        if not -0.5 <= round(shifts, 9) <= 2:
            yield (
                "Stiffness",
                Message(
                    "The formula for c'_th holds where `profile_shift` of both gears adds up to "
                    "between −0.5 and 2, and here that is {shifts:.4g}.",
                    shifts=shifts,
                ),
            )
        if self._virtual_ratio > 2:
            yield (
                "Root",
                Message(
                    "The virtual contact ratio is {ratio:.3f}, so no tooth carries the load "
                    "alone. The deep tooth factor Y_DT is left at 1.",
                    ratio=self._virtual_ratio,
                ),
            )
        for number, (form, gear) in enumerate(zip(self.roots, self._gears, strict=True), 1):
            if not 1 <= form.notch < 8:
                yield (
                    "Root",
                    Message(
                        "Y_S holds for a notch parameter from 1 to 8, and gear {gear} has "
                        "{notch:.3g}.",
                        gear=number,
                        notch=form.notch,
                    ),
                )
            factor, in_range = _rim_factor(gear)
            if factor > 1:
                yield (
                    "Stiffness" if in_range else "Root Stiffness",
                    Message(
                        "The rim of gear {gear} is thin, with Y_B {factor:.3f}. The stiffness is "
                        "for solid discs, and Y_B holds down to half the teeth's depth or, of a "
                        "ring, 1.75 modules.",
                        gear=number,
                        factor=factor,
                    ),
                )


def _rim_factor(gear: Gear) -> tuple[float, bool]:
    """Return Y_B, and whether the rim is within its range. A keyway counts as a larger bore."""
    root, bore = gear.root_diameter / 2, bore_of(gear)
    if gear.internal:
        rim = round((rim_radius(gear) - root) / gear.module, 9)
        return 1.15 * math.log(8.324 / max(rim, 1.75)) if rim < 3.5 else 1.0, rim > 1.75
    rim = (root - bore.reach) / gear.whole_depth if bore else math.inf
    return 1.6 * math.log(2.242 / max(rim, 0.5)) if rim < 1.2 else 1.0, rim > 0.5
