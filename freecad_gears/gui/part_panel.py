"""The task panel of a gear, rack, worm or wheel: the everyday fields, a drawing, and tabs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from freecad_gears.features.properties import in_group
from freecad_gears.features.solid import IN_BODY
from freecad_gears.gui.form_panel import FormPanel
from freecad_gears.gui.forms import PropertyForm, Results, Rows
from freecad_gears.gui.link_chooser import LinkChooser
from freecad_gears.gui.qt import tabs
from freecad_gears.text import tr
from gearmath.declarations import parameters_of, results_of


class PartPanel(FormPanel):
    """`kind` is the part's class in gearmath, and `drawing` has a `show_part` for it."""

    def __init__(self, obj: Any, kind: type, drawing: Any) -> None:
        super().__init__(obj)
        self._kind, self._drawing = kind, drawing
        self.kinds = [kind]
        self.sizes = Results(in_group(results_of(kind), "Sizes"))
        self._links, self._choosers = Rows(), []
        for name, text in [("Mate", tr("Mate")), ("Shaft", tr("On the shaft of"))]:
            if hasattr(obj, name):
                self._choosers.append(LinkChooser(obj, name))
                self._links.add(name.lower(), text, self._choosers[-1])
        mounting = obj.Proxy.mounting_parameters()
        self._mounting = self.fields(obj, mounting | (IN_BODY if hasattr(obj, "MovesBody") else {}))

    def group(self, name: str) -> PropertyForm:
        """Return the fields of a group of parameters. Lists have none."""
        declared = in_group(parameters_of(self._kind), name)
        names = [name for name, each in declared.items() if not isinstance(each.default, tuple)]
        return self.fields(self.obj, parameters_of(self._kind), *names)

    def lay_out(self, everyday: str, pages: dict[str, list[Any]], *hints: Any) -> None:
        """Fill the panel. The last tab has the bore, a page with no title, and the links."""
        self.bore = self.group("Bore") if in_group(parameters_of(self._kind), "Bore") else None
        pages[tr("Mount")] = [
            *filter(None, [self.bore]),
            *pages.pop("", []),
            self._links,
            self._mounting,
        ]
        for widget in (self.group(everyday), *hints, self._drawing, self.notes, tabs(pages)):
            self.layout.addWidget(widget)

    def check(self) -> None:
        """Raise `ValueError` if the part cannot exist."""
        self.obj.Proxy.check_mounting(self.obj)
        self.obj.Proxy.model(self.obj)

    def show_inputs(self) -> None:
        """Bring the fields up to date."""
        super().show_inputs()
        for chooser in self._choosers:
            chooser.refresh()
        mated, on_shaft = (bool(getattr(self.obj, name, None)) for name in ("Mate", "Shaft"))
        counts = {"axial_offset": mated or on_shaft, "turn_angle": not mated, "moves_body": True}
        for name in self._mounting.fields:
            self._mounting.set_visible(name, counts.get(name, mated))

    def show_results(self) -> Iterable[str]:
        """Draw the part, show its sizes, and return the warnings."""
        part = self.obj.Proxy.model(self.obj)
        self._drawing.show_part(part)
        self.sizes.refresh(part)
        return [*part.warnings, *self.obj.Proxy.document_warnings(self.obj)]
