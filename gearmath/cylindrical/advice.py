"""Warnings about a gear that exists, but is probably not what its designer wants."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from gearmath.cylindrical.accuracy import THIN_TIP
from gearmath.cylindrical.bore import bore_of, rim_radius
from gearmath.cylindrical.inspection import balls_of, span_of
from gearmath.cylindrical.interference import Tips
from gearmath.cylindrical.modifications import modifications_of
from gearmath.cylindrical.shaper import RingFlank, least_tip_radius
from gearmath.cylindrical.tooth import addendum_for, shift_without_undercut, tooth_of
from gearmath.messages import Message, round_down

if TYPE_CHECKING:
    from gearmath.cylindrical.gear import Gear
    from gearmath.cylindrical.rack import Rack


_FAINTEST = 1e-4  # mm; a shallower modification was probably meant in millimetres


def warnings_of(gear: Gear) -> Iterator[Message]:
    """Yield each warning that applies."""
    tooth = tooth_of(gear)
    if tooth.undercut_depth > 1e-9 * gear.module:
        yield Message(
            "The teeth are undercut. A `profile_shift` of {shift:g} or more avoids it.",
            shift=shift_without_undercut(gear, tooth),
        )
    yield from tip_and_fillet_warnings(gear, tooth.drive.cutter.tip_radius)
    if isinstance(tooth.drive, RingFlank):
        yield from _ring_warnings(gear, tooth.drive)
    for depth, named in (each.deepest() for each in modifications_of(gear) if each):
        if depth < _FAINTEST:
            yield Message("{named}, which is next to nothing. Give micrometres.", named=named)
            break
    bore = bore_of(gear)
    if bore and tooth.root_radius - bore.reach < gear.module:
        yield Message(
            "The rim under the teeth is thin: {rim:.3g} mm, which is less than the module. "
            "Lower `bore_diameter`.",
            rim=tooth.root_radius - bore.reach,
        )
    yield from _inspection_warnings(gear)


def tip_and_fillet_warnings(gear: Gear | Rack, cutter_tip_radius: float) -> Iterator[Message]:
    """Yield the warnings of thin tips, and of a cutter's tip that has become a full round."""
    if gear.tip_thickness < THIN_TIP * gear.module:
        yield Message(
            "The tips are thin: {thickness:.3g} mm, which is under {share:g} times the module. "
            "Lower `addendum_coefficient` or `profile_shift`.",
            thickness=gear.tip_thickness,
            share=THIN_TIP,
        )
    rounding = cutter_tip_radius / gear.module
    if rounding < gear.root_fillet_coefficient - 1e-9:
        yield Message(
            "`root_fillet_coefficient` {value:g} is too large for the cutter's tip, which becomes "
            "a full round. At most {most:g} fits.",
            value=gear.root_fillet_coefficient,
            most=round_down(rounding),
        )


def _ring_warnings(ring: Gear, flank: RingFlank) -> Iterator[Message]:
    tip = ring.tip_diameter / 2
    if tip <= least_tip_radius(ring):
        yield Message(
            "The ring's tips end at its base circle, inside which there is no involute. That "
            "leaves an `addendum_coefficient` of {addendum:g}.",
            addendum=round_down(addendum_for(ring, tip)),
        )
    elif ring.tip_shortening:
        yield Message(
            "The ring's tips are shortened by {length:.3g} mm, which keeps them out of its mate's "
            "fillet.",
            length=ring.tip_shortening,
        )
    rim = rim_radius(ring) - ring.root_diameter / 2
    if rim < ring.module:
        yield Message(
            "The rim behind the teeth is thin: {rim:.3g} mm, which is less than the module. "
            "Raise `outside_diameter`.",
            rim=rim,
        )
    if ring.bore_diameter or ring.keyway:
        yield Message("A ring has no bore, so `bore_diameter` and `keyway` do not count.")
    shaper = flank.shaper
    if not shaper.is_usual:
        yield Message(
            "The usual cutter does not work here. The root is that of one with {teeth} teeth and a "
            "shift of {shift:.4g}. `cutter_teeth` and `cutter_shift` name another.",
            teeth=shaper.teeth,
            shift=shaper.shift,
        )
    tips = Tips(
        (shaper.sides[0].base_radius, flank.base_radius), (shaper.tip_radius, tip), shaper.distance
    )
    too_small = flank.base_radius * flank.roll_at(tip) < shaper.distance * math.sin(
        flank.working_angle
    )
    if ring.cutter_teeth and (too_small or tips.trim):
        yield Message(
            "A cutter with `cutter_teeth` {teeth} would cut into the ring's tips, which the solid "
            "does not show. Use {advice}.",
            teeth=ring.cutter_teeth,
            advice=Message("more teeth or shorter tips") if too_small else Message("fewer teeth"),
        )


def _inspection_warnings(gear: Gear) -> Iterator[Message]:
    span = span_of(gear)
    if gear.span_teeth and span is None:
        yield Message(
            "There is no span with `span_teeth` {value}: the anvils miss the involutes, or the "
            "teeth are asymmetric. 0 picks a count that works, if one does.",
            value=gear.span_teeth,
        )
    hand_width = gear.face_width / 2 if gear.herringbone else gear.face_width
    if gear.span_teeth and span and 0 < hand_width < span.width_needed:
        yield Message(
            "The face is too narrow to measure the span with `span_teeth` {value}: the anvils "
            "touch {width:.3g} mm apart along the axis. Span fewer teeth, or measure over balls.",
            value=gear.span_teeth,
            width=span.width_needed,
        )
    if gear.ball_diameter and balls_of(gear) is None:
        yield Message(
            "There is no size over balls with `ball_diameter` {value:g} mm: they miss the "
            "involutes, or do not stand above the tips. 0 picks a size that works, if one does.",
            value=gear.ball_diameter,
        )
