"""A drawing of one tooth and, beside it at the same heights, of its meridian."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from freecad_gears.gui.qt import Qt, QtCore, QtGui, QtWidgets
from freecad_gears.text import tr
from gearmath import Gear
from gearmath.cylindrical.contour import tooth_segments
from gearmath.cylindrical.meridian import meridian_of

_MARGIN = 8
_STEEL = (110, 150, 200, 110)
_REFERENCE, _FORM = "#d9822b", "#3a9a5c"


class ToothDrawing(QtWidgets.QWidget):
    """The tooth is to scale, seen from +Z. The meridian's width is stretched to fit."""

    def __init__(self) -> None:
        super().__init__()
        self._gear: Gear | None = None
        self.setObjectName("ToothDrawing")
        self.setFixedHeight(140)
        self.setToolTip(tr("A tooth seen from +Z, and its top land along the face width"))

    def show_gear(self, gear: Gear) -> None:
        """Draw a gear from now on."""
        self._gear = gear
        self.update()

    def paintEvent(self, event: Any) -> None:
        """Paint the widget."""
        painter = QtGui.QPainter(self)
        try:
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            if self._gear:
                self._paint(painter, self._gear)
        finally:
            painter.end()

    def _paint(self, painter: Any, gear: Gear) -> None:
        meridian, ink = meridian_of(gear), self.palette().color(QtGui.QPalette.WindowText)
        text_height = painter.fontMetrics().height()
        tip, root = gear.tip_diameter / 2, gear.root_diameter / 2
        floor = max(root - 0.4 * gear.module, 0.0)

        # Complex points, turned so that the tooth points up.
        segments = tooth_segments(gear, meridian.highest).values()
        *tooth, gap = (1j * segment.at(np.linspace(0, 1, 25)) for segment in segments)
        before = gap[12:] * np.exp(-2j * np.pi / gear.teeth)
        contour = np.concatenate([before, *tooth, gap[:13]])
        sector = np.exp(1j * np.linspace(np.angle(contour[0]), np.angle(contour[-1]), 25))
        outline = np.concatenate([contour, floor * sector[::-1]])

        reach = np.concatenate([outline, tip * sector])
        room = self.width() / 2 - _MARGIN, self.height() - 2 * _MARGIN - text_height
        scale = min(room[0] / np.ptp(reach.real), room[1] / np.ptp(reach.imag))
        spare = room[1] - scale * np.ptp(reach.imag)
        origin = complex(_MARGIN - scale * reach.real.min(), _MARGIN + spare / 2 + scale * tip)
        left = reach.real.max() + 2 * _MARGIN / scale
        right = (self.width() - _MARGIN - origin.real) / scale

        def draw(points: ArrayLike, color: Any, style: Any = None) -> None:
            pixels = origin + scale * np.conj(points)
            polygon = QtGui.QPolygonF([QtCore.QPointF(p.real, p.imag) for p in pixels.tolist()])
            painter.setPen(QtGui.QPen(QtGui.QColor(color), 1.2, style or Qt.SolidLine))
            if style:
                painter.drawPolyline(polygon)
            else:
                painter.setBrush(QtGui.QColor(*_STEEL))
                painter.drawPolygon(polygon)

        draw(outline, ink)
        across = np.array([left, right])
        if gear.face_width:
            z = np.union1d(np.linspace(0, gear.face_width, 80), meridian.corners)
            top = left + (right - left) * z / gear.face_width + 1j * meridian.radius(z)
            draw(np.concatenate([top, across[::-1] + 1j * floor]), ink)
            for radius in (tip, root):
                draw(across + 1j * radius, ink, Qt.DotLine)

        place = _MARGIN
        for text, diameter, color in (
            (tr("Reference circle"), gear.reference_diameter, _REFERENCE),
            (tr("Form circle"), gear.root_form_diameter, _FORM),
        ):
            draw(diameter / 2 * sector, color, Qt.DashLine)
            if gear.face_width:
                draw(across + 0.5j * diameter, color, Qt.DashLine)
            painter.drawText(place, self.height() - _MARGIN // 2, f"- - {text}")
            place += painter.fontMetrics().horizontalAdvance(f"- - {text}") + 2 * _MARGIN
