"""Tells on standard error that long work goes on, and how far it has come."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from gearmath.progress import progress_to

PAUSE = 2.0  # seconds before the first line; later ones come ever more seldom
_LONGEST_PAUSE = 30.0


@contextmanager
def ticking() -> Iterator[None]:
    """Print a line now and then, until the work ends."""
    state, ended, start = ["Working"], threading.Event(), time.monotonic()

    def listen(work: str, share: float) -> None:
        state[0] = f"{work}, {share:.0%}"

    def tick() -> None:
        while not ended.wait(min(max(PAUSE, (time.monotonic() - start) / 4), _LONGEST_PAUSE)):
            print(f"{state[0]} ({time.monotonic() - start:.0f} s)", file=sys.stderr, flush=True)
            state[0] = "Working"

    thread = threading.Thread(target=tick, daemon=True)
    thread.start()
    try:
        with progress_to(listen):
            yield
    finally:
        ended.set()
        thread.join()
