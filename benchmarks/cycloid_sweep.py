"""Build seeded cycloid gears, and check each solid and each refusal against rolled circles.

scripts/host 1.0 python3 -m benchmarks.cycloid_sweep [--count 200] [--first 0]
"""

from __future__ import annotations

import sys
import time

from benchmarks.sweep import Outcome, refused, run
from gearmath import CycloidGear, ParameterError
from tests.support.rolling import RolledGear, seeded_cycloid
from tests.support.solids import cycloid_faults, solid_of


def try_design(seed: int) -> Outcome:
    """Build and check one gear."""
    design, start = seeded_cycloid(seed), time.process_time()
    try:
        shape = solid_of(CycloidGear(**design))
    except ParameterError as error:
        return refused(seed, error, not RolledGear(design).exists())
    seconds = time.process_time() - start
    wrong, deviation = cycloid_faults(shape, design, design["teeth"] <= 30 or seed % 10 == 0)
    return Outcome(seed, wrong, deviations={"cycloid gear": deviation}, build_seconds=seconds)


if __name__ == "__main__":
    sys.exit(run(try_design, 200))
