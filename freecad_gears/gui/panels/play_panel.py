"""The task panel that plays a train in the 3D view."""

from __future__ import annotations

import time
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_gears.gui.pose import Pose
from freecad_gears.gui.widgets.qt import Qt, QtCore, QtWidgets, column, plain_label
from freecad_gears.host import DocumentObject
from freecad_gears.text import tr

_FRAME_MS = 30
_FASTEST = 60  # turns a minute


class PlayPanel:
    """Turns a gear and its train until it is closed. The document does not change."""

    def __init__(self, gear: DocumentObject) -> None:
        self._pose, self._document = Pose(gear), gear.Document.Name
        self._angle, self._time = 0.0, time.monotonic()
        self._speed, self._label = QtWidgets.QSlider(Qt.Horizontal), plain_label()
        self._speed.setRange(-_FASTEST, _FASTEST)
        self._speed.valueChanged.connect(
            lambda speed: self._label.setText(tr("Turns a minute: {speed}").format(speed=speed))
        )
        self._speed.setValue(5)
        self.form = column(self._label, self._speed, margin=4)
        self.form.setWindowTitle(tr("Play"))
        self._timer = QtCore.QTimer(self.form)
        self._timer.timeout.connect(self._advance)
        self._timer.start(_FRAME_MS)

    def _advance(self) -> None:
        if self._document not in FreeCAD.listDocuments():
            self.reject()
            return
        now = time.monotonic()
        self._angle += self._speed.value() * 360 / 60 * (now - self._time)
        self._time = now
        self._pose.show(self._angle)

    def getStandardButtons(self) -> Any:
        """Offer Close alone. Qt 6 refuses int() of the flag, and FreeCAD takes it as it is."""
        return QtWidgets.QDialogButtonBox.Close

    def reject(self) -> bool:
        """Stop, and show the gears as they stand."""
        self._timer.stop()
        self._pose.show(0)
        FreeCADGui.Control.closeDialog()
        return True
