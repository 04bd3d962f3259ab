"""Tables of numbers as text."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

_CHUNK = 10_000


def table(template: str, *columns: Any) -> Iterator[str]:
    """Yield a template filled with each row of some columns, many rows at a time."""
    for start in range(0, len(columns[0]), _CHUNK):
        rows = np.column_stack([column[start : start + _CHUNK] for column in columns])
        yield (template * len(rows)) % tuple(rows.ravel().tolist())
