"""Time recomputes beside those of another checkout of GearMath, in one run and by turns.

scripts/host 1.0 python3 -m benchmarks.release PATH_OF_THE_OTHER_CHECKOUT
"""

from __future__ import annotations

import argparse
import multiprocessing
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

_ROUNDS, _CHANGES = 5, 6
# For each case: its maker's name and properties, and what else its document holds or is.
CASES: dict[str, tuple[str, dict[str, Any], str]] = {
    "helical z 24": ("make_gear", {"Teeth": 24, "HelixAngle": 20}, ""),
    "helical z 80": ("make_gear", {"Teeth": 80, "HelixAngle": 20}, ""),
    "spur z 100": ("make_gear", {"Teeth": 100}, ""),
    "ring z 60": ("make_gear", {"Teeth": 60, "Internal": True}, ""),
    "rack z 40": ("make_rack", {"Teeth": 40}, ""),
    "worm": ("make_worm", {}, ""),
    "helical z 24 in a Body": ("make_gear", {"Teeth": 24, "HelixAngle": 20}, "body"),
    "z 24 in a Body, with a chamfer": ("make_gear", {"Teeth": 24, "BoreDiameter": 9}, "chamfer"),
    "helical z 24, saved": ("make_gear", {"Teeth": 24, "HelixAngle": 20}, "saved"),
    "spur z 100, saved": ("make_gear", {"Teeth": 100}, "saved"),
    "helical z 24, saved, other teeth": ("make_gear", {"Teeth": 24, "HelixAngle": 20}, "teeth"),
}


def _use(checkout: str) -> None:
    sys.path.insert(0, checkout)


def seconds_for(case: str) -> float:
    """Return the least time of a recompute after a change of module."""
    import FreeCAD

    import freecad_gears

    maker, properties, setting = CASES[case]
    doc = FreeCAD.newDocument()
    body = doc.addObject("PartDesign::Body", "Body") if setting in ("body", "chamfer") else None
    part = getattr(freecad_gears, maker)(doc, body=body, **properties)
    doc.recompute()
    if body and setting == "chamfer":
        body.newObject("PartDesign::Chamfer", "Chamfer").Base = part, [f"Edge{6 * part.Teeth + 1}"]
    if setting in ("saved", "teeth"):
        with tempfile.TemporaryDirectory() as folder:
            doc.saveAs(str(Path(folder, "saved.FCStd")))
    times = []
    for change in range(_CHANGES):
        if setting == "teeth":
            part.Teeth = properties["Teeth"] + change % 2
        part.Module, start = 2 + time.time() % 1 / 100, time.process_time()
        doc.recompute()
        times.append(time.process_time() - start)
    if not all(obj.isValid() for obj in doc.Objects):
        raise RuntimeError(f"{case} does not build.")
    FreeCAD.closeDocument(doc.Name)
    return min(times)


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser()
    parser.add_argument("other", help="a checkout of an earlier release")
    checkouts = str(Path(__file__).resolve().parents[1]), parser.parse_args().other
    context = multiprocessing.get_context("spawn")
    pools = [ProcessPoolExecutor(1, context, _use, (checkout,)) for checkout in checkouts]
    print("| Case | This, ms | Other, ms | Difference |\n| --- | --- | --- | --- |")
    for case in CASES:
        rounds = [
            [pool.submit(seconds_for, case).result() for pool in pools] for _ in range(_ROUNDS)
        ]
        own, other = (1000 * statistics.median(each) for each in zip(*rounds, strict=True))
        print(
            f"| {case} | {own:.1f} | {other:.1f} | {100 * (own / other - 1):+.0f} % |", flush=True
        )
    for pool in pools:
        pool.shutdown()


if __name__ == "__main__":
    main()
