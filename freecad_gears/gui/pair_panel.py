"""The pair's task panel: the contact zone, its design, the mesh, and all figures."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from freecad_gears.features.gear import checked, gear_of, mounting_parameters
from freecad_gears.features.pair import gears_of, mesh_position, pair_of, store_pair
from freecad_gears.features.properties import in_group, value_of
from freecad_gears.gui.border_editor import BorderEditor
from freecad_gears.gui.fields import formatted
from freecad_gears.gui.forms import Form, PropertyForm, Results, Rows
from freecad_gears.gui.panel import Panel
from freecad_gears.gui.point_table import PointList
from freecad_gears.gui.pose import Pose
from freecad_gears.gui.qt import Qt, QtWidgets, ask_save_path, button, plain_label, row, tabs
from freecad_gears.gui.zone_canvas import ZoneCanvas
from freecad_gears.text import tr
from gearmath import (
    Border,
    Gear,
    GearPair,
    MeridianShape,
    find_shifts,
    optimize_zone,
    save_zone_curves,
    save_zone_plot,
    shape_zone,
)
from gearmath.analysis.shifts import SHIFT_OPTIONS
from gearmath.declarations import Unit, parameters_of, results_of

_STEPS = 200  # of the slider, in a mesh cycle
_HARMONICS = 4


class PairPanel(Panel):
    """Edits both gears of a pair, in one undo step."""

    def __init__(self, obj: Any) -> None:
        gears = gears_of(obj)  # which raises if the fields would have nothing to edit
        super().__init__(obj)
        self.needs += gears
        self._pair: GearPair | None = None
        self._before: GearPair | None = None  # as it was when the panel opened
        self._pose: Pose | None = None
        self._borders = BorderEditor(self._set_border)
        self._canvas = ZoneCanvas(self._borders.edit)
        self._slider = QtWidgets.QSlider(Qt.Horizontal)
        self._slider.setRange(0, _STEPS)
        self._slider.valueChanged.connect(lambda _: self._show_position())
        self._lengths, self._harmonics = plain_label(), plain_label()
        self._lengths.setObjectName("Lengths")
        mounting = mounting_parameters()
        self._forms = [
            PropertyForm(obj, parameters_of(GearPair), ["flank"]),
            PropertyForm(obj.Gear, mounting, [name for name in mounting if name != "turn_angle"]),
        ]
        declared = {name: each for name, each in SHIFT_OPTIONS.items() if name != "center_distance"}
        self._options = {name: option.default for name, option in declared.items()}
        options = Form(declared, self._options.__setitem__)
        options.show_values(self._options)
        self._zone_results = Results(in_group(results_of(GearPair), "Contact zone"))
        self._results = Results(in_group(results_of(GearPair), "Working geometry", "Contact"))
        shifts = ("profile_shift", "addendum_coefficient")
        self._shifts = Results({name: parameters_of(Gear)[name] for name in shifts})

        position = Rows()
        position.add("position", tr("Position"), self._slider)
        tip = tr("Give both gears the shifts that mesh tight at the fixed center distance.")
        finder = button("FindShifts", tr("Find shifts"), tip, self._find_shifts)
        pages = {
            tr("Zone"): [*self._zone_controls(), self._zone_results, self._harmonics],
            tr("Borders"): [self._borders.widget],
            tr("Mesh"): [self._forms[1], options, finder, self._shifts],
            tr("Figures"): [self._results],
        }
        for widget in (self._canvas, position, self._lengths, self.notes, tabs(pages)):
            self.layout.addWidget(widget)

    def _zone_controls(self) -> list[Any]:
        straight = Border(shape=MeridianShape.STRAIGHT)
        visible = QtWidgets.QCheckBox()
        visible.setChecked(self.obj.Visibility)
        visible.toggled.connect(lambda checked: setattr(self.obj, "Visibility", bool(checked)))
        self._forms[0].add("show_zone", tr("Show in the 3D view"), visible)
        optimize = button(
            "Optimize",
            tr("Optimize"),
            tr("Give both gears the meridians that make the summed length most even."),
            lambda: self._reshape(optimize_zone),
        )
        reset = button(
            "FullTips",
            tr("Full tips"),
            tr("Give both gears straight meridians."),
            lambda: self._reshape(lambda pair: shape_zone(pair, lower=straight, upper=straight)),
        )
        tip = tr("Save the plot as SVG or PNG, or the curves as CSV.")
        return [row(optimize, reset, button("Save", tr("Save…"), tip, self._ask)), self._forms[0]]

    def _attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except (ValueError, OSError, ImportError) as error:
            self.show_error(error)
            return False
        return True

    def _reshape(self, change: Callable[[GearPair], GearPair]) -> None:
        def apply() -> None:
            pair = change(pair_of(self.obj))
            store_pair(self.obj, (pair.gear1, pair.gear2))
            self.changed(self.obj)

        if not self._attempt(apply) and self._pair:
            self._canvas.show_pair(self._pair, self._before)  # which takes back a dragged point

    def _set_border(self, index: int, shape: str, points: PointList) -> None:
        def change(pair: GearPair) -> GearPair:
            border = Border([x for x, _ in points], [y for _, y in points], shape=shape)
            return shape_zone(pair, lower=border) if index else shape_zone(pair, upper=border)

        self._reshape(change)

    def _find_shifts(self) -> None:
        def apply() -> None:
            gear1, gear2 = map(gear_of, gears_of(self.obj))
            distance = value_of(self.obj.Gear, "fixed_center_distance")
            store_pair(self.obj, find_shifts(gear1, gear2, distance, **self._options))
            self.changed(self.obj)

        self._attempt(apply)

    def _ask(self) -> None:
        filters = tr("Plot (*.svg);;Plot (*.png);;Curves (*.csv)")
        path = ask_save_path(tr("Save the contact zone"), self.obj.Label, filters)
        if path:
            self.save(path)

    def save(self, path: str) -> None:
        """Save the curves or the plot, by the path's ending."""
        if path.lower().endswith(".csv"):
            self._attempt(lambda: save_zone_curves(pair_of(self.obj), path))
        else:
            options = {"position": self._position, "before": self._before, "title": self.obj.Label}
            self._attempt(lambda: save_zone_plot(pair_of(self.obj), path, **options))

    @property
    def _position(self) -> float:
        return float(self._slider.value() / _STEPS)

    def _show_position(self) -> None:
        if not (self._pair and self._pose):
            return
        self._canvas.show_position(self._position)
        lengths = self._pair.zone.line_lengths(self._position)
        text = tr("Lines {lines}, in all {total}").format(
            lines=formatted(lengths.tolist(), Unit.LENGTH, 2),
            total=formatted([float(lengths.sum())], Unit.LENGTH, 2),
        )
        self._lengths.setText(text)
        self._pose.show((self._position - mesh_position(self.obj)) * 360 / self._pair.gear1.teeth)

    def check(self) -> None:
        """Raise `ValueError` if the gears cannot mesh."""
        checked(self.obj.Gear)
        pair_of(self.obj)

    def show_inputs(self) -> None:
        """Bring the fields up to date."""
        for form in self._forms:
            form.refresh()

    def show_results(self) -> Iterable[str]:
        """Plot the zone, show the figures, and return the warnings."""
        pair = pair_of(self.obj)
        if self._before is None:
            self._before = pair
            self._slider.setValue(round(mesh_position(self.obj) * _STEPS))
        self._pair, self._before = pair, replace(self._before, flank=pair.flank)
        self._pose = Pose(self.obj.Gear.Mate)
        self._canvas.show_pair(pair, self._before)
        self._borders.show_pair(pair)
        self._zone_results.refresh(pair)
        self._results.refresh(pair)
        self._shifts.refresh(pair.gear1, pair.gear2)
        amplitudes = formatted(pair.zone.harmonics(_HARMONICS)[1:].tolist(), Unit.LENGTH, 3)
        self._harmonics.setText(tr("Harmonics: {values}").format(values=amplitudes))
        self._show_position()
        return [*pair.warnings, *self._shared_meridians()]

    def _shared_meridians(self) -> Iterable[str]:
        for gear in gears_of(self.obj):
            followers = [each for each in set(gear.InList) if getattr(each, "Mate", None) is gear]
            if (
                gear.MeridianShape != MeridianShape.STRAIGHT
                and len(followers) + bool(gear.Mate) > 1
            ):
                text = tr(
                    "{label} meshes with another gear too, whose zone its meridian also shapes."
                )
                yield text.format(label=gear.Label)

    def close(self) -> None:
        """Show the gears as they stand, and take the panel away."""
        if self._pose:
            self._pose.show(0)
        super().close()
