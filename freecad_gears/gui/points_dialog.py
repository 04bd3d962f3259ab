"""The dialog that saves a gear's contour as points."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from freecad_gears.features.properties import value_of
from freecad_gears.gui.forms import Form
from freecad_gears.gui.qt import Qt, QtWidgets, ask_save_path, complain
from freecad_gears.text import explain, tr
from gearmath import ParameterError, save_points
from gearmath.cylindrical.contour import POINT_OPTIONS, default_spacing


class PointsDialog(QtWidgets.QDialog):
    """Asks for the spacing and the section, then for the file."""

    def __init__(self, obj: Any) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self._obj = obj
        self._options = {name: option.default for name, option in POINT_OPTIONS.items()}
        self._options["spacing"] = default_spacing(value_of(obj, "module"))
        form = Form(POINT_OPTIONS, self._options.__setitem__)
        form.show_values(self._options)

        box = QtWidgets.QDialogButtonBox
        buttons = box(box.Save | box.Cancel)
        buttons.accepted.connect(self._choose_file)
        buttons.rejected.connect(self.reject)
        layout = QtWidgets.QVBoxLayout(self)
        layout.addWidget(form)
        layout.addWidget(buttons)
        self.setWindowTitle(tr("Export contour points"))
        self.setMinimumWidth(320)
        self.setAttribute(Qt.WA_DeleteOnClose)

    def _choose_file(self) -> None:
        filters = tr("Text with tabs (*.txt);;Comma-separated values (*.csv)")
        path = ask_save_path(self.windowTitle(), self._obj.Label, filters)
        if path:
            self.save(path)

    def save(self, path: str) -> None:
        """Write the file and close, or say why not and stay open."""
        try:
            save_points(self._obj.Proxy.model(self._obj), path, **self._options)
        except (ParameterError, OSError) as error:
            complain(explain(error))
        else:
            self.accept()
