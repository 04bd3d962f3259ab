"""The rating as a kind."""

from __future__ import annotations

from gearmath.parts.kind import Kind

KINDS = [
    Kind(
        name="Rating",
        table="rating",
        room="gearmath.rating",
        links={"pair": ("gear_pair",)},
        required=True,
        starters=("pair",),
    ),
]
