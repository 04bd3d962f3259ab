"""One way to export objects."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from gearmath.declarations import Declaration


@dataclass(frozen=True)
class Format:
    """An export of the objects of some tables. `write` takes object, path and options."""

    name: str
    label: str
    endings: tuple[str, ...]
    tables: tuple[str, ...]
    write: Callable[..., None]
    options: Mapping[str, Declaration] = field(default_factory=dict)
    titled: bool = False

    def save(self, model: Any, path: str | os.PathLike[str], title: str, **options: Any) -> None:
        """Write a file."""
        self.write(model, path, **options, **({"title": title} if self.titled else {}))
