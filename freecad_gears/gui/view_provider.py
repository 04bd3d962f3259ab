"""How GearMath's objects show in the tree, and open their panels."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from freecad_gears.compat import Stateless
from freecad_gears.dependencies import missing_dependency
from freecad_gears.gui.qt import complain
from freecad_gears.gui.resources import icon
from freecad_gears.text import tr

_DEFAULT_EDIT_MODE = 0


class ViewProvider(Stateless):
    """A view proxy. Documents store its import path, so that never changes."""

    def attach(self, view: Any) -> None:
        """Remember the view, since FreeCAD asks for the icon without it."""
        self._view = view

    def getIcon(self) -> str:
        """Return the icon of the command that makes the object."""
        obj = self._view.Object
        prefix = "Subtractive" if "Subtractive" in obj.TypeId else ""
        return icon(f"GearMath_{prefix}{obj.GearMathKind}")

    def doubleClicked(self, view: Any) -> bool:
        """Open the panel, also in a Body, where FreeCAD would look for one of its own."""
        view.Document.setEdit(view.Object, _DEFAULT_EDIT_MODE)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        """Offer the panel in the tree's menu."""
        menu.addAction(tr("Edit parameters")).triggered.connect(lambda: self.doubleClicked(view))

    def setEdit(self, view: Any, mode: int) -> bool | None:
        """Open the panel. None leaves other modes, such as Transform, to FreeCAD."""
        if mode != _DEFAULT_EDIT_MODE:
            return None
        advice = missing_dependency()
        if advice or FreeCADGui.Control.activeDialog():
            complain(advice or tr("Close the open task panel first."))
            return False
        from freecad_gears.gui.gear_panel import GearPanel

        self._panel = GearPanel(view.Object)
        FreeCADGui.Control.showDialog(self._panel)
        return True

    def unsetEdit(self, view: Any, mode: int) -> bool | None:
        """Close the panel."""
        if mode != _DEFAULT_EDIT_MODE:
            return None
        panel = vars(self).pop("_panel", None)
        if panel:
            panel.close()
        return True


def attach(view: Any) -> None:
    """Give a view its proxy, unless it has one."""
    if not isinstance(view.Proxy, ViewProvider):
        proxy = ViewProvider()
        proxy.attach(view)  # FreeCAD does not, if the view has had a proxy
        view.Proxy = proxy
        # FreeCAD hides everything in a document that was made without a GUI.
        if view.Object.Document.Restoring and view.Object.TypeId.startswith("Part::"):
            view.Visibility = True
