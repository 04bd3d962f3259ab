"""Qt, and widgets that show users' text as text, never as markup."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from freecad_gears.compat import qt_widgets

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "column", "complain", "plain_label"]

Qt = QtCore.Qt
QtWidgets = qt_widgets()


def plain_label(text: str = "", *, wrap: bool = True) -> Any:
    """Return a label whose text can be selected."""
    label = QtWidgets.QLabel()
    label.setTextFormat(Qt.PlainText)
    label.setTextInteractionFlags(Qt.TextSelectableByMouse)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def column(*widgets: Any, margin: int = 0) -> Any:
    """Return a widget that holds others from the top down."""
    holder = QtWidgets.QWidget()
    layout = QtWidgets.QVBoxLayout(holder)
    layout.setContentsMargins(margin, margin, margin, margin)
    for widget in widgets:
        layout.addWidget(widget)
    layout.addStretch()
    return holder


def complain(text: str) -> None:
    """Say why a command cannot go on."""
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(QtWidgets.QMessageBox.Warning)
    box.setWindowTitle("GearMath")
    box.setTextFormat(Qt.PlainText)
    box.setTextInteractionFlags(Qt.TextSelectableByMouse)
    box.setText(text)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()
