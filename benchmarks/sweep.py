"""Build seeded gears in FreeCAD, and check each solid and each refusal against a rolling cutter.

scripts/host 1.0 python3 -m benchmarks.sweep [--count 2000] [--first 0]
"""

from __future__ import annotations

import argparse
import faulthandler
import os
import re
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field

from gearmath import ParameterError
from tests.support.designs import refusal_is_true, seeded_design
from tests.support.solids import build, faults

HANG_SECONDS = 600


@dataclass
class Outcome:
    """What became of one design."""

    seed: int
    faults: list[str] = field(default_factory=list)
    refusal: str = ""
    deviation: float = 0.0
    build_seconds: float = 0.0


def try_design(seed: int) -> Outcome:
    """Build and check one design. A hang ends the sweep with a traceback."""
    faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
    design, start = seeded_design(seed), time.process_time()
    try:
        shape = build(**design)
    except ParameterError as error:
        wrong = [] if refusal_is_true(design, str(error)) else [f"unconfirmed refusal: {error}"]
        return Outcome(seed, wrong, refusal=re.split("[:,]", str(error))[0])
    seconds = time.process_time() - start
    wrong, deviation = faults(shape, design)
    return Outcome(seed, wrong, deviation=deviation, build_seconds=seconds)


def silence() -> None:
    """Drop the statistics that OCCT prints for each STEP file."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def main() -> int:
    """Run the sweep, print its figures, and return 1 if any design failed."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    outcomes = []
    with ProcessPoolExecutor(options.jobs, initializer=silence) as pool:
        for outcome in pool.map(try_design, range(options.first, options.first + options.count)):
            outcomes.append(outcome)
            if outcome.faults:
                print(f"seed {outcome.seed}: {'; '.join(outcome.faults)}", flush=True)

    refusals = Counter(outcome.refusal for outcome in outcomes if outcome.refusal)
    failed = sum(bool(outcome.faults) for outcome in outcomes)
    print(f"{len(outcomes) - refusals.total()} built, {refusals.total()} refused, {failed} wrong")
    for reason, count in refusals.most_common():
        print(f"{count:6}  {reason}")
    worst = max(outcomes, key=lambda outcome: outcome.deviation)
    print(f"Largest deviation: {worst.deviation:.2f} of the tolerance (seed {worst.seed})")
    slowest = max(outcomes, key=lambda outcome: outcome.build_seconds)
    print(f"Slowest build: {slowest.build_seconds * 1000:.0f} ms (seed {slowest.seed})")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
