"""Measure pairs: gaps on the placed solids, the contact length, and the optimizer.

scripts/host 1.0 python3 -m benchmarks.pairs
"""

from __future__ import annotations

import itertools
import statistics
import time
from collections.abc import Callable
from dataclasses import replace

import FreeCAD
import numpy as np

from benchmarks.speed import report
from freecad_gears import make_gear, make_gear_pair
from gearmath import GearPair, optimize_zone
from tests.support.gaps import flank_gaps
from tests.support.pairs import PAIRS, THREE_PAIRS, counted_contact, named_pair, plain_pair


def milliseconds(job: Callable[[], object]) -> float:
    """Return the median time of a job."""
    times = []
    for _ in range(9):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times) * 1000


def evaluate(pair: GearPair) -> object:
    """Evaluate a zone afresh: borders, extremes, harmonics, a curve of 200 positions, and lines."""
    zone = replace(pair).zone
    curve = zone.total_length(np.linspace(0, 1, 200))
    return zone.length_range(), zone.harmonics(), curve, zone.lines(0.3)


def optimizer() -> None:
    """Print what the optimizer does to the three pairs."""
    report(
        "| z1/z2, m, helix, width | Plain: least, largest, swing | Swing after | Least kept | ms |"
    )
    report("| --- " * 5 + "|")
    for sizes, _ in THREE_PAIRS:
        pair = plain_pair(*sizes)
        even, took = optimize_zone(pair), milliseconds(lambda p=pair: optimize_zone(p))  # type: ignore[misc]
        report(
            "| {}/{}, {}, {}°, {} | ".format(*sizes)
            + f"{pair.min_contact_length:.1f}, {pair.max_contact_length:.1f} mm, "
            f"{pair.contact_length_swing:.1f} % | {even.contact_length_swing:.0e} % | "
            f"{100 * even.min_contact_length / pair.min_contact_length:.4f} % | {took:.0f} |"
        )


def zones() -> None:
    """Print each named pair's evaluation time, and its distance from brute-force counting."""
    for name in PAIRS:
        pair, positions = named_pair(name), np.linspace(0.01, 1, 12)
        counted = np.array([counted_contact(pair, position)[0] for position in positions])
        error = np.abs(pair.zone.total_length(positions) - counted).max() / counted.mean()
        took = milliseconds(lambda p=pair: evaluate(p))  # type: ignore[misc]
        report(f"{name}: {took:.1f} ms, {100 * error:.4f} % from counting")


def gaps() -> None:
    """Print how far the gaps between placed solids are from half the backlash."""
    doc, errors = FreeCAD.newDocument(), []
    mate = make_gear(doc)
    gear = make_gear(doc, Mate=mate)
    pair = make_gear_pair(doc, Gear=gear)
    grid = itertools.product(
        [(1, 18, 19), (3, 23, 70), (8, 40, 21)], [0, 18, 35], [0, 0.35], [0, 0.05]
    )
    for (module, *teeth), helix, shift, thinning in grid:
        mate.Module, mate.HelixAngle, mate.ProfileShift = module, helix, shift
        mate.Teeth, gear.Teeth = teeth
        mate.FaceWidth, gear.FaceWidth, gear.AxialOffset = 9 * module, 7 * module, -module
        gear.ToothThinning = thinning * module
        for gear.MateDirection, mate.TurnAngle in [(0, 3.3), (125, -47.1), (250, 512.6)]:
            doc.recompute()
            found = flank_gaps(mate, gear).values()
            errors.append(max(abs(gap - pair.NormalBacklash.Value / 2) for gap in found))
    report(f"{len(errors)} placings: gaps within {max(errors) * 1000:.3f} µm of half the backlash")


if __name__ == "__main__":
    optimizer()
    zones()
    gaps()
