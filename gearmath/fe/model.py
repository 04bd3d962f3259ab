"""A finite-element model of a loaded pair, as users describe it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from gearmath.contact.model import MountedPair, ToothContact, mounted_pair
from gearmath.contact.sharing import ContactLines
from gearmath.declarations import declared, parameter, parameters_of
from gearmath.elements.hexes import MESH_OPTIONS
from gearmath.elements.spacing import MeshDensity

_POSITIONS = 64


class LoadCase(str, Enum):
    """What a model holds."""

    ROOT_BENDING = "Root bending"
    CONTACT = "Contact"


@dataclass(frozen=True, kw_only=True)
class StressModel(MountedPair):
    """Sectors of a pair's gears as hexahedra, with material, supports and load, for CalculiX.

    It has gear 1 on the Z axis and the pitch point toward +X, in mm, N and MPa. A sector is
    held at its bore and its cut faces.
    """

    # fmt: off
    load_case: LoadCase | str = parameter(
        LoadCase.ROOT_BENDING, "Load case",
        "Root bending is one gear under the loads of the tooth contact analysis. Contact is both "
        "gears, which find their loads themselves.",
        group="Model")
    bent_gear: int = parameter(
        1, "Bend gear 1 or 2", "1 or 2, for root bending.",
        group="Model", limits=(1, 2))
    position: float = parameter(
        -1.0, "Position (−1: worst)",
        "Share of the mesh cycle. A negative one takes the position of the largest bending "
        "moment or, in contact, of the largest pressure.",
        group="Model", limits=(-1, 1))
    density: MeshDensity | str = declared(MESH_OPTIONS["density"])
    idle_teeth: int = parameter(
        1, "Idle teeth", "Teeth in the sector on each side of the loaded ones.",
        group="Mesh", limits=(0, 5000))
    # fmt: on

    @cached_property
    def _contact(self) -> ToothContact:
        shared = {name: getattr(self, name) for name in parameters_of(MountedPair)}
        slices = np.clip(4 * self.pair.common_face_width / self.pair.gear1.module, 40, 160)
        return ToothContact(self.pair, positions=_POSITIONS, slices=int(slices), **shared)

    @cached_property
    def position_used(self) -> float:
        """The position in the mesh cycle at which the gears stand."""
        if self.position >= 0:
            return self.position
        cycle = self._contact.cycle
        return float(max(cycle, key=lambda position: self._severity(self._contact.lines(position))))

    def _severity(self, lines: ContactLines) -> float:
        if self.load_case == LoadCase.CONTACT:
            lower, upper = mounted_pair(self).zone.borders(lines.z)
            return float(lines.pressures[(lower <= lines.y) & (lines.y <= upper)].max(initial=0))
        gear = (self.pair.gear1, self.pair.gear2)[self.bent_gear - 1]
        arms = np.abs(lines.diameters[self.bent_gear - 1] - gear.root_diameter)
        return float((lines.loads * arms).sum(axis=1).max())


def lines_of(model: StressModel) -> ContactLines:
    """Return what the tooth contact analysis finds at a model's position."""
    return model._contact.lines(model.position_used)
