"""Every export, for the command line and the workbench: what it is of, and what it takes."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from gearmath.analysis.flank_grid import GRID_OPTIONS
from gearmath.cylindrical.contour import POINT_OPTIONS
from gearmath.declarations import Declaration
from gearmath.io import export, solids
from gearmath.io.calculix import save_deck
from gearmath.io.contact_plot import contact_figure
from gearmath.io.design.kinds import PARTS
from gearmath.io.meshes import save_mesh
from gearmath.io.outlines import save_outline
from gearmath.io.plots import save_figure
from gearmath.io.worm_plot import worm_figure
from gearmath.io.zone_plot import zone_figure
from gearmath.mesh.hexes import MESH_OPTIONS, hex_mesh
from gearmath.messages import Message
from gearmath.solid.arcs import OUTLINE_OPTIONS
from gearmath.solid.facets import FACET_OPTIONS

FIGURES: dict[str, Callable[[Any], Any]] = {
    "gear_pair": zone_figure,
    "worm_pair": worm_figure,
    "tooth_contact": contact_figure,
}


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


def _save_points(gear: Any, path: str, spacing: float = 0.0, **options: Any) -> None:
    export.save_points(gear, path, spacing or None, **options)


def _save_mesh(gear: Any, path: str, title: str, **options: Any) -> None:
    save_mesh(hex_mesh(gear, **options), path, title=title)


def _plot(table: str) -> Format:
    def write(model: Any, path: str, title: str) -> None:
        save_figure(FIGURES[table](model), path, title)

    return Format("plot", Message("Plot"), (".svg", ".png"), (table,), write, titled=True)


# fmt: off
FORMATS = [
    Format("solid", Message("STEP solid"), (".step", ".stp"), PARTS, solids.save_step,
           titled=True),
    Format("solid", Message("STL for printing"), (".stl",), PARTS, solids.save_stl, FACET_OPTIONS),
    Format("solid", Message("BREP solid"), (".brep", ".brp"), PARTS, solids.save_brep),
    Format("outline", Message("Outline for cutting"), (".svg", ".dxf"), ("gear", "rack"),
           save_outline, OUTLINE_OPTIONS, titled=True),
    Format("points", Message("Contour points"), (".txt", ".csv"), ("gear",),
           _save_points, POINT_OPTIONS),
    Format("grid", Message("Flank grid with normals"), (".csv",), ("gear", "worm", "worm_wheel"),
           export.save_flank_grid, GRID_OPTIONS),
    Format("mesh", Message("Hexahedral mesh"), (".inp", ".vtu", ".msh"), ("gear",),
           _save_mesh, MESH_OPTIONS, titled=True),
    Format("deck", Message("CalculiX deck"), (".inp",), ("stress_model",), save_deck, titled=True),
    *map(_plot, FIGURES),
    Format("curves", Message("Curves"), (".csv",), ("gear_pair",), export.save_zone_curves),
    Format("curves", Message("Curves"), (".csv",), ("tooth_contact",), export.save_contact_curves),
]
# fmt: on
