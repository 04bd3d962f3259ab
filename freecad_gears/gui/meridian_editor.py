"""The meridian's presets, and the table of its points."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

from freecad_gears.features.properties import value_of, write
from freecad_gears.gui.fields import Field, make_field
from freecad_gears.gui.forms import Rows
from freecad_gears.gui.qt import QtWidgets
from freecad_gears.text import property_name, tr
from gearmath import Gear, MeridianShape
from gearmath.cylindrical.meridian import largest_drop
from gearmath.declarations import MAX_LIST_LENGTH, parameters_of

_LISTS = ("meridian_positions", "meridian_drops")
_PRESET_DEPTH = 0.3  # of the drop to the form circle


def _presets() -> dict[str, tuple[MeridianShape, list[float], list[float]]]:
    """Return each preset's shape, positions, and drops as shares of its depth."""
    return {
        tr("Plain cylinder"): (MeridianShape.STRAIGHT, [0, 0.5, 1], [0, 0, 0]),
        tr("Cone"): (MeridianShape.POLYLINE, [0, 1], [0, 1]),
        tr("Both ends tapered"): (MeridianShape.POLYLINE, [0, 0.3, 0.7, 1], [1, 0, 0, 1]),
        tr("Crowned"): (MeridianShape.ARC, [0, 0.5, 1], [1, 0, 1]),
        tr("Hollow"): (MeridianShape.ARC, [0, 0.5, 1], [0, 1, 0]),
        tr("Rounded ends"): (
            MeridianShape.SPLINE,
            [0, 0.15, 0.5, 0.85, 1],
            [1, 0.25, 0, 0.25, 1],
        ),
    }


class MeridianEditor(QtWidgets.QWidget):
    """A row of fields for each point. `presets` is a widget of its own, to be placed above."""

    def __init__(self, obj: Any) -> None:
        super().__init__()
        self._obj = obj
        self._gear = Gear()
        self._rows: list[tuple[list[Field], Any]] = []

        self._chooser = QtWidgets.QComboBox()
        self._chooser.addItems([tr("Choose…"), *_presets()])
        self._chooser.activated.connect(lambda _: self._apply_preset())
        self.presets = Rows()
        self.presets.add("preset", tr("Preset"), self._chooser)

        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        for place, name in enumerate(_LISTS):
            self._grid.addWidget(QtWidgets.QLabel(tr(parameters_of(Gear)[name].label)), 0, place)
            self._grid.setColumnStretch(place, 1)
        self._add = self._button("+", tr("Add a point in the widest gap"), self._add_point)
        self._add.setObjectName("AddPoint")
        self._grid.addWidget(self._add, 0, 2)

    def fit_presets_to(self, gear: Gear) -> None:
        """Make the presets' depth suit a gear."""
        self._gear = gear

    def refresh(self) -> None:
        """Show the object's points."""
        shape, points = value_of(self._obj, "meridian_shape"), self._points()
        self.setVisible(shape != MeridianShape.STRAIGHT)
        driven = {path.lstrip(".").split("[")[0] for path, _ in self._obj.ExpressionEngine}
        for widget in (self, self.presets):
            widget.setEnabled(driven.isdisjoint(map(property_name, _LISTS)))
        while len(self._rows) < len(points):
            self._add_row()
        fewest, most = (3, 3) if shape == MeridianShape.ARC else (2, MAX_LIST_LENGTH)
        self._add.setEnabled(len(points) < most)
        for index, (fields, remove) in enumerate(self._rows):
            for widget in (*(field.widget for field in fields), remove):
                widget.setVisible(index < len(points))
            if index < len(points):
                remove.setEnabled(0 < index < len(points) - 1 and len(points) > fewest)
                for field, value in zip(fields, points[index], strict=True):
                    field.show(value)

    def _points(self) -> list[list[float]]:
        lists = (value_of(self._obj, name) for name in _LISTS)
        return [list(point) for point in zip(*lists, strict=False)]

    def _store(self, points: list[list[float]]) -> None:
        for place, name in enumerate(_LISTS):
            write(self._obj, name, [float(point[place]) for point in points])
        self.refresh()

    def _button(self, text: str, tip: str, action: Any) -> Any:
        button = QtWidgets.QToolButton()
        button.setText(text)
        button.setToolTip(tip)
        button.clicked.connect(lambda: action())
        return button

    def _add_row(self) -> None:
        index, fields = len(self._rows), []
        for place, name in enumerate(_LISTS):
            number = replace(parameters_of(Gear)[name], default=0.0)
            fields.append(make_field(number, partial(self._edit_point, index, place)))
            fields[-1].widget.setObjectName(f"{property_name(name)}{index}")
            self._grid.addWidget(fields[-1].widget, index + 1, place)
        remove = self._button("−", tr("Remove this point"), partial(self._remove_point, index))
        remove.setObjectName(f"RemovePoint{index}")
        self._grid.addWidget(remove, index + 1, 2)
        self._rows.append((fields, remove))

    def _edit_point(self, index: int, place: int, value: float) -> None:
        points = self._points()
        points[index][place] = value
        self._store(points)

    def _remove_point(self, index: int) -> None:
        points = self._points()
        del points[index]
        self._store(points)

    def _add_point(self) -> None:
        points = self._points()
        if len(points) < 2:
            self._store([[0, 0], [1, 0]])
            return
        after = max(
            range(1, len(points)), key=lambda index: points[index][0] - points[index - 1][0]
        )
        points.insert(
            after, [(a + b) / 2 for a, b in zip(*points[after - 1 : after + 1], strict=True)]
        )
        self._store(points)

    def _apply_preset(self) -> None:
        preset = _presets().get(self._chooser.currentText())
        self._chooser.setCurrentIndex(0)
        if preset:
            shape, positions, shares = preset
            room = largest_drop(self._gear, value_of(self._obj, "meridian_basis"))
            # On a narrow face, an arc as deep as usual would turn back on itself.
            depth = float(f"{min(_PRESET_DEPTH * room, self._gear.face_width / 4 or room):.2g}")
            write(self._obj, "meridian_shape", shape)
            self._store([[at, depth * share] for at, share in zip(positions, shares, strict=True)])
