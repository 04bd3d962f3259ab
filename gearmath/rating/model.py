"""Stresses and safeties after ISO 6336."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from gearmath.cylindrical.load import material_warnings, overload_warnings
from gearmath.declarations import Unit, result, results_of
from gearmath.messages import Message
from gearmath.rating.inputs import RatingInputs
from gearmath.rating.iso6336 import Factors


@dataclass(frozen=True, kw_only=True)
class Rating(RatingInputs):
    """A pair's stresses after ISO 6336:2006 with Cor. 1:2008, method B.

    It computes no load factor, life factor or strength, and neither scuffing nor micropitting.
    Flank modifications enter only through the load factors that it is given.
    """

    @cached_property
    def _factors(self) -> Factors:
        return Factors(self)

    @property
    def _root_load(self) -> float:
        uneven = self.root_face_factor * self.root_transverse_factor
        return self.application_factor * self.dynamic_factor * uneven

    def _contact_stress(self, index: int) -> float:
        uneven = self.contact_face_factor * self.contact_transverse_factor
        load = math.sqrt(self.application_factor * self.dynamic_factor * uneven)
        return self.nominal_contact_stress * self._factors.single_contact[index] * load

    def _nominal_root_stress(self, index: int) -> float:
        factors, pair = self._factors, self.pair
        gear, form = (pair.gear1, pair.gear2)[index], factors.roots[index]
        # Of what overhangs, one module at each end carries load.
        before = max(pair.axial_offset * (1 - 2 * index), 0)
        after = gear.face_width - pair.common_face_width - before
        width = pair.common_face_width + min(before, gear.module) + min(after, gear.module)
        product = form.form_factor * form.stress_correction * factors.root_helix
        return factors.force / (width * gear.module) * product * factors.rims[index]

    @property
    @result("Nominal contact stress", "Flank", Unit.STRESS)
    def nominal_contact_stress(self) -> float:
        """At the pitch point of perfect gears under the steady torque (sigma_H0)."""
        factors, pair = self._factors, self.pair
        curvature = (
            pair.gear1.radial_sign + pair.gear2.radial_sign / pair.gear_ratio
        ) / pair.gear1.reference_diameter
        product = factors.zone * factors.elasticity * factors.contact_ratio * factors.helix
        return product * math.sqrt(factors.force / pair.common_face_width * curvature)

    @property
    @result("Contact stress", "Flank", Unit.STRESS)
    def contact_stress1(self) -> float:
        """Of gear 1, with the load factors and its single contact factor."""
        return self._contact_stress(0)

    @property
    @result("Contact stress", "Flank", Unit.STRESS)
    def contact_stress2(self) -> float:
        """Of gear 2, with the load factors and its single contact factor."""
        return self._contact_stress(1)

    @property
    @result("Pitting safety", "Flank", Unit.NONE)
    def contact_safety1(self) -> float | None:
        """Flank strength over contact stress, of gear 1."""
        return self.contact_strength1 / self.contact_stress1 or None

    @property
    @result("Pitting safety", "Flank", Unit.NONE)
    def contact_safety2(self) -> float | None:
        """Flank strength over contact stress, of gear 2."""
        return self.contact_strength2 / self.contact_stress2 or None

    @property
    @result("Zone, Z_H", "Flank", Unit.NONE)
    def zone_factor(self) -> float:
        """For the curvature at the pitch point."""
        return self._factors.zone

    @property
    @result("Elasticity, Z_E", "Flank", Unit.NONE)
    def elasticity_factor(self) -> float:
        """For the materials, in √MPa."""
        return self._factors.elasticity

    @property
    @result("Contact ratio, Z_ε", "Flank", Unit.NONE)
    def contact_ratio_factor(self) -> float:
        """For the length of the contact lines."""
        return self._factors.contact_ratio

    @property
    @result("Helix, Z_β", "Flank", Unit.NONE)
    def helix_factor(self) -> float:
        """For the load along inclined lines."""
        return self._factors.helix

    @property
    @result("Single contact, Z_B and Z_D", "Flank", Unit.NONE)
    def single_contact_factor1(self) -> float:
        """For the curvature at gear 1's inner point of single contact."""
        return self._factors.single_contact[0]

    @property
    @result("Single contact, Z_B and Z_D", "Flank", Unit.NONE)
    def single_contact_factor2(self) -> float:
        """For the curvature at gear 2's inner point of single contact."""
        return self._factors.single_contact[1]

    @property
    @result("Nominal root stress", "Root", Unit.STRESS)
    def nominal_root_stress1(self) -> float:
        """Of a perfect gear 1 under the steady torque (sigma_F0)."""
        return self._nominal_root_stress(0)

    @property
    @result("Nominal root stress", "Root", Unit.STRESS)
    def nominal_root_stress2(self) -> float:
        """Of a perfect gear 2 under the steady torque (sigma_F0)."""
        return self._nominal_root_stress(1)

    @property
    @result("Root stress", "Root", Unit.STRESS)
    def root_stress1(self) -> float:
        """Of gear 1, with the load factors."""
        return self.nominal_root_stress1 * self._root_load

    @property
    @result("Root stress", "Root", Unit.STRESS)
    def root_stress2(self) -> float:
        """Of gear 2, with the load factors."""
        return self.nominal_root_stress2 * self._root_load

    @property
    @result("Bending safety", "Root", Unit.NONE)
    def root_safety1(self) -> float | None:
        """Root strength over root stress, of gear 1."""
        return self.root_strength1 / self.root_stress1 or None

    @property
    @result("Bending safety", "Root", Unit.NONE)
    def root_safety2(self) -> float | None:
        """Root strength over root stress, of gear 2."""
        return self.root_strength2 / self.root_stress2 or None

    @property
    @result("Form, Y_F", "Root", Unit.NONE)
    def form_factor1(self) -> float:
        """For the bending of gear 1's tooth at the outer point of single contact."""
        return self._factors.roots[0].form_factor

    @property
    @result("Form, Y_F", "Root", Unit.NONE)
    def form_factor2(self) -> float:
        """For the bending of gear 2's tooth at the outer point of single contact."""
        return self._factors.roots[1].form_factor

    @property
    @result("Stress correction, Y_S", "Root", Unit.NONE)
    def stress_correction_factor1(self) -> float:
        """For the notch of gear 1's fillet."""
        return self._factors.roots[0].stress_correction

    @property
    @result("Stress correction, Y_S", "Root", Unit.NONE)
    def stress_correction_factor2(self) -> float:
        """For the notch of gear 2's fillet."""
        return self._factors.roots[1].stress_correction

    @property
    @result("Helix, Y_β", "Root", Unit.NONE)
    def root_helix_factor(self) -> float:
        """For the inclined lines."""
        return self._factors.root_helix

    @property
    @result("Rim, Y_B", "Root", Unit.NONE)
    def rim_factor1(self) -> float:
        """For a thin rim under gear 1's teeth."""
        return self._factors.rims[0]

    @property
    @result("Rim, Y_B", "Root", Unit.NONE)
    def rim_factor2(self) -> float:
        """For a thin rim under gear 2's teeth."""
        return self._factors.rims[1]

    @property
    @result("Tangential force", "Force", Unit.FORCE)
    def tangential_force(self) -> float:
        """On the reference cylinder."""
        return self._factors.force

    @property
    @result("Theoretical, c'_th", "Stiffness", Unit.STIFFNESS)
    def theoretical_stiffness(self) -> float:
        """Of one pair of standard spur teeth."""
        return self._factors.theoretical_stiffness

    @property
    @result("Single, c'", "Stiffness", Unit.STIFFNESS)
    def single_stiffness(self) -> float:
        """Of one pair of these teeth."""
        return self._factors.single_stiffness

    @property
    @result("Mesh, c_γα", "Stiffness", Unit.STIFFNESS)
    def mesh_stiffness(self) -> float:
        """Mean of all teeth in mesh, for K_V and the transverse factors."""
        return self.single_stiffness * (0.75 * self.pair.transverse_contact_ratio + 0.25)

    @property
    @result("Mesh, c_γβ", "Stiffness", Unit.STIFFNESS)
    def face_mesh_stiffness(self) -> float:
        """The same for the face load factors."""
        return 0.85 * self.mesh_stiffness

    @property
    def warnings(self) -> tuple[str, ...]:
        """What fails, what cannot be meant, and where the standard does not apply."""
        roots = {0: self.root_stress1, 1: self.root_stress2}
        return (
            *self._failures(),
            *material_warnings(self),
            *overload_warnings(self, roots, max(self.contact_stress1, self.contact_stress2)),
            *(reason for _, reason in self._factors.doubts()),
        )

    def _failures(self) -> Iterator[Message]:
        for gear in (1, 2):
            pitting, bending = (
                getattr(self, f"{n}_safety{gear}") or 1 for n in ("contact", "root")
            )
            if pitting < 1:
                yield Message(
                    "The flanks of gear {gear} fail: their pitting safety is {safety:.3g}. Use "
                    "larger gears, more `face_width` or a harder material.",
                    gear=gear,
                    safety=min(pitting, 0.999),
                )
            if bending < 1:
                yield Message(
                    "The teeth of gear {gear} break: their bending safety is {safety:.3g}. Use a "
                    "larger `module`, more `face_width` or a stronger material.",
                    gear=gear,
                    safety=min(bending, 0.999),
                )

    @property
    def outside_standard(self) -> frozenset[str]:
        """The names of the figures that the standard does not cover."""
        groups = {group for names, _ in self._factors.doubts() for group in names.split()}
        return frozenset(name for name, each in results_of(Rating).items() if each.group in groups)
