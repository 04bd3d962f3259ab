"""The solid of any part."""

from __future__ import annotations

from functools import cached_property
from typing import get_args

from gearmath.cylindrical.bore import Bore, bore_of, rim_radius
from gearmath.cylindrical.gear import Gear
from gearmath.cylindrical.rack import Rack
from gearmath.declarations import check_type
from gearmath.solid.bore import bore_wall
from gearmath.solid.brep import in_order, outline_text, solid_text
from gearmath.solid.gear import gear_wall
from gearmath.solid.names import ElementNames, element_names
from gearmath.solid.rack import rack_wall
from gearmath.solid.topology import Role, Wall
from gearmath.solid.wheel import wheel_wall
from gearmath.solid.worm import worm_wall
from gearmath.worm.wheel import WormWheel
from gearmath.worm.worm import Worm

Solid = Gear | Rack | Worm | WormWheel


def to_brep(part: Solid) -> str:
    """Return a part as OCCT BREP text: a solid or, for a gear of face width 0, a flat face.

    The first face is the end at z = 0, the second the other end, and the bore follows, or a
    ring's rim, or a rack's back.
    """
    return BuiltSolid(part).text


class BuiltSolid:
    """A part's walls, from which both its BREP text and its elements' names follow."""

    def __init__(self, part: Solid) -> None:
        self._outer, self._inner, self._height = walls_of(part)

    @property
    def text(self) -> str:
        """The BREP text."""
        walls = self._outer, self._inner
        return solid_text(*walls, self._height) if self._height else outline_text(*walls)

    @cached_property
    def names(self) -> ElementNames:
        """What each face, edge and vertex is."""
        return element_names(self._outer, self._inner)


def walls_of(part: Solid) -> tuple[Wall, Wall | None, float]:
    """Return a part's outer wall, its inner one if it has one, and its height."""
    check_type(part, *get_args(Solid))
    if isinstance(part, Rack):
        return rack_wall(part), None, part.face_width
    if isinstance(part, Gear) and part.internal:
        rim = bore_wall(Bore(rim_radius(part)), part.face_width, hollow=False)
        return rim, gear_wall(part), part.face_width
    if isinstance(part, Worm):
        outer, height = worm_wall(part), part.length
    else:
        outer = wheel_wall(part) if isinstance(part, WormWheel) else gear_wall(part)
        height = part.face_width
    bore = bore_of(part)
    return outer, bore_wall(bore, height) if bore else None, height


def face_roles(part: Solid) -> list[Role | None]:
    """Return what each face of a part's solid is, in their order."""
    outer, inner, _ = walls_of(part)
    walls = in_order(outer, inner)
    return [None, None, *(face.role for wall in walls for face in wall.faces * wall.count)]
