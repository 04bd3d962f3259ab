"""The gear's task panel."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from freecad_gears.features.gear import gear_of
from freecad_gears.features.properties import value_of, write
from freecad_gears.gui.forms import Form, PropertyForm, Results
from freecad_gears.gui.meridian_editor import MeridianEditor
from freecad_gears.gui.panel import Panel
from freecad_gears.gui.qt import QtWidgets, column
from freecad_gears.gui.tooth_drawing import ToothDrawing
from freecad_gears.text import tr
from gearmath import Gear, ParameterError
from gearmath.cylindrical.systems import ALTERNATIVES, alternatives_of, to_normal
from gearmath.declarations import parameters_of, results_of


class GearPanel(Panel):
    """The everyday fields, a drawing, and tabs for the rest."""

    def __init__(self, obj: Any) -> None:
        super().__init__(obj)
        self._forms: list[PropertyForm] = []
        self._drawing = ToothDrawing()
        self._meridian = MeridianEditor(obj)
        self._converter = Form(ALTERNATIVES, self._convert)
        self._results = {
            group: Results({n: d for n, d in results_of(Gear).items() if d.group == group})
            for group in ("Sizes", "Measurements")
        }
        pages = {
            tr("Sizes"): [self._results["Sizes"], self._converter],
            tr("Profile"): [self._form("Profile")],
            tr("Tip"): [self._meridian.presets, self._form("Meridian"), self._meridian],
            tr("Bore"): [self._form("Bore")],
            tr("Inspection"): [self._form("Inspection"), self._results["Measurements"]],
        }
        self.tabs = QtWidgets.QTabWidget()
        for title, widgets in pages.items():
            self.tabs.addTab(column(*widgets, margin=6), title)
        for widget in (self._form("Gear"), self._drawing, self.notes, self.tabs):
            self.layout.addWidget(widget)

    def _form(self, group: str) -> PropertyForm:
        declarations = parameters_of(Gear)
        names = [
            name
            for name, declaration in declarations.items()
            if declaration.group == group and not isinstance(declaration.default, tuple)
        ]
        self._forms.append(PropertyForm(self.obj, declarations, names))
        return self._forms[-1]

    def _convert(self, name: str, value: float) -> None:
        try:
            write(self.obj, *to_normal(name, value, value_of(self.obj, "helix_angle")))
        except ParameterError as error:
            self.show_error(error)

    def check(self) -> None:
        """Raise `ParameterError` if the gear cannot exist."""
        gear_of(self.obj)

    def show_inputs(self) -> None:
        """Bring the fields up to date."""
        for form in self._forms:
            form.refresh()
        self._meridian.refresh()

    def show_results(self) -> Iterable[str]:
        """Draw the tooth, show its sizes, and return the warnings."""
        gear = gear_of(self.obj)
        self._drawing.show_gear(gear)
        self._meridian.fit_presets_to(gear)
        for results in self._results.values():
            results.refresh(gear)
        for name, value in alternatives_of(gear).items():
            self._converter.fields[name].show(value)
            self._converter.set_visible(name, bool(gear.helix_angle) or "transverse" not in name)
        return gear.warnings

    def label_of(self, name: str) -> str:
        """Return the label of a parameter's field."""
        return tr((parameters_of(Gear) | ALTERNATIVES)[name].label)
