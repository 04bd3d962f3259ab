"""Edit parts that carry a chamfer, a sketch and a joint, and see what those refer to afterward.

scripts/host 1.0 python3 -m benchmarks.references [--count 500]

What an element is, is told from its geometry. A reference may be lost only if its element is gone.
"""

from __future__ import annotations

import argparse
import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import FreeCAD

from benchmarks.sweep import silence
from tests.support.references import (
    LOST,
    PLURALS,
    loaded_part,
    refers_to,
    seen_from,
    target_of,
    what_is,
)

KINDS = ("gear", "ring", "rack", "worm", "wheel")
_EDITS_IN_A_ROW = 10


def random_edit(kind: str, rng: random.Random) -> dict[str, Any]:
    """Return new values for one to three properties."""
    flip, hand = rng.random() < 0.5, rng.choice(["Left", "Right"])
    bore: dict[str, Any] = {"BoreDiameter": rng.uniform(6.5, 9.5), "Keyway": rng.random() < 0.7}
    teeth: dict[str, Any] = {
        "Module": rng.uniform(1.9, 2.6),
        "FaceWidth": rng.uniform(6, 16),
        "HelixAngle": rng.choice([0, rng.uniform(5, 30)]),
        "Herringbone": flip,
        "Hand": hand,
        "PressureAngle": rng.choice([17.5, 20, 25]),
        "ProfileShift": rng.uniform(-0.2, 0.3),
    }
    choices: dict[str, dict[str, Any]] = {
        "gear": teeth | bore | {"Teeth": rng.randint(11, 24), "TurnAngle": rng.uniform(0, 360)},
        "ring": teeth | {"Teeth": rng.randint(28, 40), "TipChamfer": 0.3 * flip},
        "rack": teeth | {"Teeth": rng.randint(1, 8)},
        "worm": bore | {"Starts": rng.randint(1, 4), "Length": rng.uniform(8, 30), "Hand": hand},
        "wheel": bore | {"Teeth": rng.randint(18, 28), "FaceWidth": rng.uniform(5, 12)},
    }
    return dict(rng.sample(sorted(choices[kind].items()), rng.randint(1, 3)))


def verdict(referrer: Any, part: Any, expected: str, before: str) -> str:
    """Return what has become of a reference, given its verdict before this edit."""
    holder, element = target_of(referrer)
    if not all(obj.isValid() for obj in (holder, *holder.OutListRecursive)):
        return "on a feature that shows an error"
    found = refers_to(referrer, part)
    if found != LOST:
        return "held" if found == expected else "MOVED"
    elements = getattr(seen_from(part, holder), PLURALS[element.strip("?0123456789")])
    if referrer.Label not in " ".join(part.Warnings):
        return "LOST WITHOUT A WARNING"
    if not any(what_is(each, part) == expected for each in elements):
        return "gone, with a warning"
    if before == "held":
        return "LOST THOUGH ITS ELEMENT IS THERE"
    return "still lost, with a warning, after its element has come back"


def edit_one_part(seed: int) -> list[tuple[str, str]]:
    """Return the verdict on each reference after each edit of one part, with what it is about."""
    rng, kind, doc = random.Random(seed), KINDS[seed % len(KINDS)], FreeCAD.newDocument()
    part, expected = loaded_part(doc, kind, in_body=rng.random() < 0.7)
    found, verdicts = [], dict.fromkeys(expected, "held")
    for _ in range(_EDITS_IN_A_ROW):
        edit = random_edit(kind, rng)
        for name, value in edit.items():
            setattr(part, name, value)
        doc.recompute()
        for referrer, what in expected.items():
            verdicts[referrer] = verdict(referrer, part, what, verdicts[referrer])
            found.append((verdicts[referrer], f"seed {seed}, {edit}: {referrer.Name} on {what}"))
    FreeCAD.closeDocument(doc.Name)
    return found


def main() -> int:
    """Run the sweep, print its counts, and return 1 if a reference has gone wrong in silence."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--count", type=int, default=500)
    seeds = range(parser.parse_args().count // _EDITS_IN_A_ROW)
    with ProcessPoolExecutor(initializer=silence) as pool:
        verdicts = [each for found in pool.map(edit_one_part, seeds) for each in found]
    wrong = [f"{found}: {about}" for found, about in verdicts if found.isupper()]
    print(*wrong, f"{len(seeds) * _EDITS_IN_A_ROW} edits, {len(verdicts)} references", sep="\n")
    for found, number in Counter(found for found, _ in verdicts).most_common():
        print(f"{number:6}  {found}")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
