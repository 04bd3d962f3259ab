"""The gear's task panel."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from freecad_gears.features.gear import checked, mounting_parameters, warnings_of
from freecad_gears.features.properties import in_group, value_of, write
from freecad_gears.features.train import placement_warnings
from freecad_gears.gui.forms import Form, PropertyForm, Results, Rows
from freecad_gears.gui.link_chooser import LinkChooser
from freecad_gears.gui.meridian_editor import MeridianEditor
from freecad_gears.gui.panel import Panel
from freecad_gears.gui.qt import tabs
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
        self._sizes = Results(in_group(results_of(Gear), "Sizes"))
        self._measurements = Results(in_group(results_of(Gear), "Measurements"))
        self._links = {name: LinkChooser(obj, name) for name in ("Mate", "Shaft")}
        links = Rows()
        links.add("mate", tr("Mate"), self._links["Mate"])
        links.add("shaft", tr("On the shaft of"), self._links["Shaft"])
        self._mounting = PropertyForm(obj, mounting_parameters(), mounting_parameters())
        self._forms.append(self._mounting)
        pages: dict[str, list[Any]] = {
            tr("Sizes"): [self._sizes, self._converter],
            tr("Profile"): [self._form("Profile")],
            tr("Tip"): [self._meridian.presets, self._form("Meridian"), self._meridian.table],
            tr("Bore"): [self._form("Bore")],
            tr("Mesh"): [links, self._mounting],
            tr("Inspect"): [self._form("Inspection"), self._measurements],
        }
        for widget in (self._form("Gear"), self._drawing, self.notes, tabs(pages)):
            self.layout.addWidget(widget)

    def _form(self, group: str) -> PropertyForm:
        declared = in_group(parameters_of(Gear), group)
        names = [name for name, each in declared.items() if not isinstance(each.default, tuple)]
        self._forms.append(PropertyForm(self.obj, parameters_of(Gear), names))
        return self._forms[-1]

    def _convert(self, name: str, value: float) -> None:
        try:
            write(self.obj, *to_normal(name, value, value_of(self.obj, "helix_angle")))
        except ParameterError as error:
            self.show_error(error)

    def check(self) -> None:
        """Raise `ValueError` if the gear cannot exist, or cannot mesh."""
        checked(self.obj)

    def show_inputs(self) -> None:
        """Bring the fields up to date."""
        for form in self._forms:
            form.refresh()
        for chooser in self._links.values():
            chooser.refresh()
        self._meridian.refresh()
        mated, on_shaft = bool(self.obj.Mate), bool(self.obj.Shaft)
        self._converter.setEnabled(not mated)
        for name, visible in [
            ("mate_direction", mated),
            ("fixed_center_distance", mated),
            ("axial_offset", mated or on_shaft),
            ("turn_angle", not mated),
        ]:
            self._mounting.set_visible(name, visible)

    def show_results(self) -> Iterable[str]:
        """Draw the tooth, show its sizes, and return the warnings."""
        gear, pair = checked(self.obj)
        self._drawing.show_gear(gear)
        self._meridian.fit_presets_to(gear)
        self._sizes.refresh(gear)
        self._measurements.refresh(gear)
        self._converter.show_values(alternatives_of(gear))
        for name in ALTERNATIVES:
            self._converter.set_visible(name, bool(gear.helix_angle) or "transverse" not in name)
        return [*warnings_of(gear, pair), *placement_warnings(self.obj)]
