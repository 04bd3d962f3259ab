"""Build seeded worm drives in FreeCAD, and check each solid and each refusal by brute force.

scripts/host 1.0 python3 -m benchmarks.worm_sweep [--count 300] [--first 0]
"""

from __future__ import annotations

import sys
import time

from benchmarks.sweep import Outcome, refused, run
from gearmath import ParameterError, Worm, WormWheel
from tests.support.solids import solid_of, wheel_faults, worm_faults
from tests.support.worms import drive_refusal_is_true, seeded_drive


def try_drive(seed: int) -> Outcome:
    """Build and check a worm and its wheel."""
    worm_design, wheel_design, ordinary = seeded_drive(seed)
    start = time.process_time()
    try:
        worm = Worm(**worm_design)
        wheel = WormWheel(worm, **wheel_design)
        shapes = solid_of(worm), solid_of(wheel)
    except ParameterError as error:
        outcome = refused(seed, error, drive_refusal_is_true(worm_design, wheel_design, str(error)))
    else:
        outcome = Outcome(seed, build_seconds=time.process_time() - start)
        found = {"worm": worm_faults(shapes[0], worm), "wheel": wheel_faults(shapes[1], wheel)}
        for name, (wrong, deviation) in found.items():
            outcome.faults += [f"{name} {fault}" for fault in wrong]
            outcome.deviations[name] = deviation
    outcome.ordinary = bool(ordinary)
    return outcome


if __name__ == "__main__":
    sys.exit(run(try_drive, 300))
