"""Plots, drawn with matplotlib, which is optional."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from gearmath.cylindrical.pair import GearPair
from gearmath.io.files import replacing
from gearmath.messages import Message, ParameterError

_ZONE, _LINES, _BEFORE = "#3465a4", "#cc2222", "#888888"
_FORMATS = (".svg", ".png")


def new_figure() -> Any:
    """Return an empty figure that draws without a window, or raise `ImportError` with advice."""
    try:
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure
    except ImportError as error:
        advice = Message(
            "Plots need the Python package matplotlib. On Debian or Ubuntu, run: sudo apt install "
            "python3-matplotlib. Elsewhere, run: python -m pip install matplotlib"
        )
        raise ImportError(advice) from error
    figure = Figure(figsize=(7, 7.5))
    FigureCanvasAgg(figure)
    return figure


def save_figure(figure: Any, path: str | os.PathLike[str]) -> None:
    """Save a figure as SVG or PNG, by the path's ending."""
    suffix = Path(path).suffix.lower()
    if suffix not in _FORMATS:
        raise ParameterError(
            "`path` is {value!r}, but must end in .svg or .png.", value=os.fspath(path)
        )
    with replacing(path) as scratch:
        metadata = {"Date": None, "Creator": None} if suffix == ".svg" else {"Software": None}
        figure.savefig(scratch, format=suffix[1:], dpi=130, metadata=metadata)


class ZonePlot:
    """A zone with its lines and, below it, the summed length and the force over a mesh cycle.

    `moving` are the artists that `set_position` changes.
    """

    def __init__(
        self,
        figure: Any,
        pair: GearPair,
        before: GearPair | None = None,
        translate: Callable[[str], str] = str,
    ) -> None:
        self._zone = pair.zone
        figure.clear()
        self.axes = figure.subplots(3, gridspec_kw={"height_ratios": [2.2, 1.2, 1]})
        plane, length, force = self.axes
        shown = [(pair, _ZONE, "-", Message("now"))]
        if before is not None and before != pair:
            shown.insert(0, (before, _BEFORE, "--", Message("before")))
        for each, color, style, label in shown:
            positions = each.zone.positions()
            plane.plot(*each.zone.perimeter().T, style, color=color, linewidth=1.2)
            lengths = each.zone.total_length(positions)
            length.plot(positions, lengths, style, color=color, label=translate(label))
            force.plot(positions, each.zone.force_offset(positions), style, color=color)
        plane.fill_between(*self._zone.outline(), color=_ZONE, alpha=0.15, linewidth=0)
        plane.axhline(0, color=_BEFORE, linewidth=0.6, linestyle="-.")
        if len(shown) > 1:
            length.legend(
                fontsize="small", ncol=2, loc="upper right", bbox_to_anchor=(1, 0.02), frameon=False
            )

        plane.set_xlabel(translate(Message("z across the width, mm")), labelpad=1)
        plane.set_ylabel(translate(Message("y on the path, mm")))
        length.set_ylabel(translate(Message("Length, mm")))
        force.set_ylabel(translate(Message("Force at, mm")))
        force.set_xlabel(translate(Message("Position in the mesh cycle")), labelpad=1)
        length.tick_params(labelbottom=False)
        for axes, least in ((length, pair.max_contact_length), (force, pair.common_face_width)):
            # A constant curve must not be magnified until its rounding shows.
            low, high = axes.get_ylim()
            middle, half = (low + high) / 2, max((high - low) / 2, 0.02 * least, 1e-3)
            axes.set(xlim=(0, 1), ylim=(middle - half, middle + half))
            axes.grid(linewidth=0.3)
        self.moving = [
            *plane.plot([], [], color=_LINES, linewidth=2),
            *(axes.axvline(0, color=_LINES, linewidth=1) for axes in (length, force)),
        ]

    def include(self, distances: list[float]) -> None:
        """Widen the zone's axes until they show the given values of y."""
        self.axes[0].update_datalim([(0, y) for y in distances], updatex=False)
        self.axes[0].autoscale_view()

    def set_position(self, position: float) -> None:
        """Draw the contact lines at a position, and mark it on the curves."""
        gaps = np.pad(self._zone.lines(position), ((0, 0), (0, 1), (0, 0)), constant_values=np.nan)
        self.moving[0].set_data(*gaps.reshape(-1, 2).T)
        for marker in self.moving[1:]:
            marker.set_xdata([position % 1] * 2)


def save_zone_plot(
    pair: GearPair,
    path: str | os.PathLike[str],
    *,
    position: float = 0.0,
    before: GearPair | None = None,
    title: str = "",
) -> None:
    """Save a plot of the contact zone and its curves, as SVG or PNG. It needs matplotlib.

    The lines are drawn at `position`. `before` is a pair to compare with, which is drawn dashed.
    """
    figure = new_figure()
    ZonePlot(figure, pair, before).set_position(position)
    if title:
        figure.suptitle(title.replace("$", r"\$"))  # or it would be read as a formula
    figure.tight_layout()
    save_figure(figure, path)
