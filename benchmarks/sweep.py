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
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial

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
    deviations: dict[str, float] = field(default_factory=dict)
    build_seconds: float = 0.0
    ordinary: bool = False


def refused(seed: int, error: Exception, confirmed: bool) -> Outcome:
    """Return the outcome of a design that gearmath refuses."""
    wrong = [] if confirmed else [f"unconfirmed refusal: {error}"]
    return Outcome(seed, wrong, refusal=re.split(r"[:,]| of [0-9]| \[", str(error))[0])


def try_design(seed: int) -> Outcome:
    """Build and check one gear."""
    design, start = seeded_design(seed), time.process_time()
    try:
        shape = build(**design)
    except ParameterError as error:
        return refused(seed, error, refusal_is_true(design, str(error)))
    seconds = time.process_time() - start
    # OCCT takes up to a minute to read a large gear's STEP file, so only some go through one.
    wrong, deviation = faults(shape, design, design["teeth"] <= 60 or seed % 20 == 0)
    return Outcome(seed, wrong, deviations={"gear": deviation}, build_seconds=seconds)


def _watched(trial: Callable[[int], Outcome], seed: int) -> Outcome:
    """Run a trial. A hang ends the sweep with a traceback."""
    faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
    outcome = trial(seed)
    faulthandler.cancel_dump_traceback_later()
    return outcome


def silence() -> None:
    """Drop the statistics and progress bars that OCCT and FreeCAD print."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def run(trial: Callable[[int], Outcome], count: int) -> int:
    """Run a sweep, print its figures, and return 1 if any design failed."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--count", type=int, default=count)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    outcomes, seeds = [], range(options.first, options.first + options.count)
    with ProcessPoolExecutor(options.jobs, initializer=silence) as pool:
        for outcome in pool.map(partial(_watched, trial), seeds):
            outcomes.append(outcome)
            if outcome.faults:
                print(f"seed {outcome.seed}: {'; '.join(outcome.faults)}", flush=True)
            if len(outcomes) % 50 == 0:
                print(f"{len(outcomes)} of {len(seeds)}", file=sys.stderr, flush=True)

    refusals = Counter(outcome.refusal for outcome in outcomes if outcome.refusal)
    failed = sum(bool(outcome.faults) for outcome in outcomes)
    print(f"{len(outcomes) - refusals.total()} built, {refusals.total()} refused, {failed} wrong")
    for reason, times in refusals.most_common():
        print(f"{times:6}  {reason}")
    if ordinary := [not outcome.refusal for outcome in outcomes if outcome.ordinary]:
        print(f"Of {len(ordinary)} with ordinary proportions, {sum(ordinary)} built")
    for name in sorted({name for outcome in outcomes for name in outcome.deviations}):
        worst, seed = max((each.deviations.get(name, 0), each.seed) for each in outcomes)
        print(f"Largest deviation of a {name}: {worst:.2f} of the tolerance (seed {seed})")
    slowest = max(outcomes, key=lambda outcome: outcome.build_seconds)
    print(f"Slowest build: {slowest.build_seconds * 1000:.0f} ms (seed {slowest.seed})")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(run(try_design, 2000))
