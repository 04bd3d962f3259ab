"""The task panel of a gear, a worm or a wheel: the everyday fields, a drawing, and tabs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from freecad_gears.features.properties import in_group
from freecad_gears.features.train import placement_warnings
from freecad_gears.gui.forms import PropertyForm, Results, Rows
from freecad_gears.gui.link_chooser import LinkChooser
from freecad_gears.gui.panel import Panel
from freecad_gears.gui.qt import tabs
from freecad_gears.text import tr
from gearmath.declarations import parameters_of, results_of


class PartPanel(Panel):
    """`kind` is the part's class in gearmath, and `drawing` has a `show_part` for it."""

    def __init__(self, obj: Any, kind: type, drawing: Any) -> None:
        super().__init__(obj)
        self._kind, self._drawing = kind, drawing
        self.kinds = [kind]
        self.forms: list[PropertyForm] = []
        self.sizes = Results(in_group(results_of(kind), "Sizes"))
        self._links, self._choosers = Rows(), []
        for name, text in [("Mate", tr("Mate")), ("Shaft", tr("On the shaft of"))]:
            if hasattr(obj, name):
                self._choosers.append(LinkChooser(obj, name))
                self._links.add(name.lower(), text, self._choosers[-1])
        mounting = obj.Proxy.mounting_parameters()
        self._mounting = PropertyForm(obj, mounting, mounting)
        self.forms.append(self._mounting)

    def group(self, name: str) -> PropertyForm:
        """Return the fields of a group of parameters. Lists have none."""
        declared = in_group(parameters_of(self._kind), name)
        names = [name for name, each in declared.items() if not isinstance(each.default, tuple)]
        self.forms.append(PropertyForm(self.obj, parameters_of(self._kind), names))
        return self.forms[-1]

    def lay_out(self, everyday: str, pages: dict[str, list[Any]]) -> None:
        """Fill the panel. The tabs for the bore and the mesh follow the given ones."""
        pages |= {tr("Bore"): [self.group("Bore")], tr("Mesh"): [self._links, self._mounting]}
        for widget in (self.group(everyday), self._drawing, self.notes, tabs(pages)):
            self.layout.addWidget(widget)

    def check(self) -> None:
        """Raise `ValueError` if the part cannot exist."""
        self.obj.Proxy.check_mounting(self.obj)
        self.obj.Proxy.model(self.obj)

    def show_inputs(self) -> None:
        """Bring the fields up to date."""
        for form in self.forms:
            form.refresh()
        for chooser in self._choosers:
            chooser.refresh()
        mated, on_shaft = (bool(getattr(self.obj, name, None)) for name in ("Mate", "Shaft"))
        counts = {"axial_offset": mated or on_shaft, "turn_angle": not mated}
        for name in self._mounting.fields:
            self._mounting.set_visible(name, counts.get(name, mated))

    def show_results(self) -> Iterable[str]:
        """Draw the part, show its sizes, and return the warnings."""
        part = self.obj.Proxy.model(self.obj)
        self._drawing.show_part(part)
        self.sizes.refresh(part)
        return [*part.warnings, *placement_warnings(self.obj)]
