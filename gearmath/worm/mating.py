"""How a wheel follows its worm."""

from __future__ import annotations

from gearmath.parts.helix import Hand
from gearmath.parts.mating import Mating, Mounting, Seat, Values
from gearmath.worm.pair import WormPair
from gearmath.worm.wheel import WormWheel, wheel_turn
from gearmath.worm.worm import Worm

# The wheel's X axis points at the worm, and its Y axis against the worm's Z.
_ACROSS = ((-1, 0, 0), (0, 0, -1), (0, -1, 0))


class WheelMating(Mating[Worm, WormWheel, WormPair]):
    """A wheel, which is made from its worm, and so has nothing to take over."""

    def mesh(self, mate: Worm, part: WormWheel, mounting: Mounting) -> WormPair:
        """Return the pair."""
        return WormPair(part, axial_offset=mounting.axial_offset)

    def seat(self, mesh: WormPair, direction: float, turn: float, travel: float) -> Seat:
        """Return where the wheel stands, with its mid-plane through the worm's axis."""
        wheel, height = mesh.wheel, mesh.wheel.worm.length / 2 + mesh.axial_offset
        return Seat(
            direction=direction,
            origin=(wheel.center_distance, wheel.face_width / 2, height),
            axes=_ACROSS,
            turn=wheel_turn(wheel, turn, direction, height),
        )

    def speed_ratio(self, mate: Values, own: Values) -> float:
        """Return the wheel's turns for one of its worm's."""
        return float((1 if mate("hand") == Hand.RIGHT else -1) * mate("starts") / own("teeth"))
