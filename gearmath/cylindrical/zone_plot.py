"""A contact zone and its curves as a plot."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

from gearmath.cylindrical.pair import GearPair
from gearmath.messages import Message
from gearmath.saving.plots import BLUE, GRAY, RED, broken_line, new_figure, save_figure, widen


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
        shown = [(pair, BLUE, "-", Message("now"))]
        if before is not None and before != pair:
            shown.insert(0, (before, GRAY, "--", Message("before")))
        for each, color, style, label in shown:
            positions = each.zone.positions()
            plane.plot(*each.zone.perimeter().T, style, color=color, linewidth=1.2)
            lengths = each.zone.total_length(positions)
            length.plot(positions, lengths, style, color=color, label=translate(label))
            force.plot(positions, each.zone.force_offset(positions), style, color=color)
        plane.fill_between(*self._zone.outline(), color=BLUE, alpha=0.15, linewidth=0)
        plane.axhline(0, color=GRAY, linewidth=0.6, linestyle="-.")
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
            widen(axes, 0.02 * least)
            axes.set_xlim(0, 1)
            axes.grid(linewidth=0.3)
        self.moving = [
            *plane.plot([], [], color=RED, linewidth=2),
            *(axes.axvline(0, color=RED, linewidth=1) for axes in (length, force)),
        ]

    def include(self, distances: list[float]) -> None:
        """Widen the zone's axes until they show the given values of y."""
        self.axes[0].update_datalim([(0, y) for y in distances], updatex=False)
        self.axes[0].autoscale_view()

    def set_position(self, position: float) -> None:
        """Draw the contact lines at a position, and mark it on the curves."""
        self.moving[0].set_data(*broken_line(self._zone.lines(position)))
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
    save_figure(zone_figure(pair, position, before), path, title)


def zone_figure(pair: GearPair, position: float = 0.0, before: GearPair | None = None) -> Any:
    """Return the plot as a figure."""
    figure = new_figure()
    ZonePlot(figure, pair, before).set_position(position)
    return figure
