"""Commands and menus, in the form that FreeCAD asks for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import FreeCADGui

from freecad_gears.dependencies import missing_dependency
from freecad_gears.gui.resources import icon
from freecad_gears.gui.widgets.qt import complain
from freecad_gears.text import explain


@dataclass
class Command:
    """A command, whose icon has its name."""

    name: str
    text: str
    tip: str
    run: Callable[[], None]
    applies: Callable[[], object] = lambda: True
    in_panels: bool = False  # whether it may run while a task panel is open

    def GetResources(self) -> dict[str, str]:
        """Return the icon and texts."""
        return {"Pixmap": icon(self.name), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        """Return whether the command can run now."""
        return (self.in_panels or not FreeCADGui.Control.activeDialog()) and bool(self.applies())

    def Activated(self) -> None:
        """Run the command, or say what it lacks."""
        advice = missing_dependency()
        if advice:
            complain(advice)
            return
        try:
            self.run()
        except (ValueError, OSError, ImportError) as error:
            complain(explain(error))


@dataclass
class Menu:
    """A button that opens a list of commands."""

    name: str
    text: str
    commands: list[Command]

    def GetResources(self) -> dict[str, str]:
        """Return the texts."""
        return {"MenuText": self.text, "ToolTip": self.text}

    def GetCommands(self) -> tuple[str, ...]:
        """Return the commands' names."""
        return tuple(command.name for command in self.commands)
