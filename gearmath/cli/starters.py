"""gearmath new."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import gearmath
from gearmath.cli.arguments import STANDARD_OUTPUT, Run, put_out, tell
from gearmath.messages import ParameterError

_HEAD = """\
## A GearMath design. Try: gearmath report, gearmath export, or Import design in FreeCAD.
## Lengths are in mm and angles in degrees, unless a value has its own unit, as in "1 in".
## Lines with one # show further keys with their defaults. Remove the # to change one.

"""


def _gear() -> dict[str, Any]:
    return {"gear": gearmath.Gear(teeth=24, module=1.5, face_width=12, bore_diameter=10)}


def _pair() -> dict[str, Any]:
    shared: dict[str, Any] = {"tooth_thinning": 0.06, "keyway": True}
    pinion = gearmath.Gear(
        teeth=23, module=3, helix_angle=15, face_width=45, bore_diameter=25, **shared
    )
    wheel = gearmath.mating_gear(pinion, teeth=57, bore_diameter=40, **shared)
    pair = gearmath.GearPair(pinion, wheel)
    return {
        "pinion": pinion,
        "wheel": wheel,
        "stage": pair,
        "rating": gearmath.Rating(pair, torque=300),
    }


def _worm() -> dict[str, Any]:
    worm = gearmath.Worm(profile="ZI", module=2.5, reference_diameter=26.5, length=40)
    wheel = gearmath.WormWheel(worm, teeth=41, face_width=18, tooth_thinning=0.08)
    return {"worm": worm, "wheel": wheel, "drive": gearmath.WormPair(wheel)}


def _rack() -> dict[str, Any]:
    return {"rack": gearmath.Rack(teeth=40, module=1.5, face_width=12)}


def _planetary() -> dict[str, Any]:
    return {"stage": gearmath.PlanetarySet(module=1.5, face_width=12, tooth_thinning=0.1)}


_STARTERS = {"pair": _pair, "gear": _gear, "rack": _rack, "planetary": _planetary, "worm": _worm}


def new(parser: argparse.ArgumentParser) -> Run:
    """Add the command's arguments, and return what runs it."""
    parser.add_argument(
        "output", metavar="FILE", nargs="?", help="a new file; by default, the screen"
    )
    parser.add_argument("--kind", choices=list(_STARTERS), default="pair", help="default: pair")

    def run(options: argparse.Namespace) -> None:
        from gearmath.io.design.writer import design_text

        to_file = options.output not in (None, "", STANDARD_OUTPUT)
        if to_file and Path(options.output).is_file():
            raise ParameterError("{path} exists already. Name another file.", path=options.output)
        put_out(options, _HEAD + design_text(_STARTERS[options.kind](), with_help=True))
        if to_file:
            tell(f"Wrote {options.output}")

    return run
