"""How fast each member of a train moves while its first one turns."""

from __future__ import annotations

from functools import partial

from freecad_gears.features import train
from freecad_gears.features.base import kind_of
from freecad_gears.features.properties import value_of
from freecad_gears.host import DocumentObject


def _speed_ratio(obj: DocumentObject) -> float:
    """Return a part's degrees, or its millimetres, for a degree of its mate's turn."""
    mating = train.mating_of(obj)
    return (
        mating.speed_ratio(partial(value_of, obj.Mate), partial(value_of, obj)) if mating else 0.0
    )


def speed_of(member: DocumentObject, *, orbit: bool = True) -> tuple[DocumentObject, float]:
    """Return the first of a member's train, and the member's turns for one of that.

    A planetary set's are its carrier's, and a rack's are millimetres for a degree. Without `orbit`,
    a set's gears count as a train of their own, as the carrier sees them.
    """
    is_set = kind_of(member) == "PlanetarySet"
    planetary = member if is_set else getattr(member, "PlanetarySet", None)
    if planetary and (orbit or is_set):
        first, rate = speed_of(planetary.Shaft) if planetary.Shaft else (planetary, 1.0)
        speeds = planetary.Proxy.model(planetary).speeds
        return first, rate * speeds["carrier" if is_set else train.member_of(member)]
    mate, (carrier, sense) = getattr(member, "Mate", None), train.carrier_of(member)
    leader = mate or getattr(member, "Shaft", None) or carrier
    if not leader:
        return member, 1.0
    first, rate = speed_of(leader, orbit=orbit)
    return first, rate * (_speed_ratio(member) if mate else sense)


def speeds(gear: DocumentObject, *, orbit: bool = True) -> dict[DocumentObject, float]:
    """Return each member of a gear's train, with its speed."""
    sound = [obj for obj in gear.Document.Objects if train.is_sound(obj)]
    found = {member: speed_of(member, orbit=orbit) for member in sound}
    own = found[gear][0] if gear in found else None
    return {member: rate for member, (first, rate) in found.items() if first is own}


def travel_of(gear: DocumentObject) -> float:
    """Return the degrees by which the turn of its train's first member has turned a gear."""
    first, rate = speed_of(gear)
    return rate * float(first.InputAngle if kind_of(first) == "PlanetarySet" else first.ShaftAngle)
