"""A pair in the 3D view: its contact zone and lines, drawn in front of the gears."""

from __future__ import annotations

from typing import Any

from freecad_gears.dependencies import missing_dependency
from freecad_gears.features.pair import mesh_position, pair_of, zone_frame
from freecad_gears.features.train import container_placement
from freecad_gears.gui import view_provider

_MODE = "Zone"
_ZONE_COLOR, _LINE_COLOR = (1.0, 0.75, 0.1), (0.9, 0.05, 0.05)


class PairViewProvider(view_provider.ViewProvider):
    """A view proxy. Documents store its import path, so that never changes."""

    _pair: Any = None

    def attach(self, view: Any) -> None:
        """Add the node that `draw` fills."""
        from pivy import coin

        super().attach(view)
        if "_node" not in vars(self):
            self._node = coin.SoAnnotation()
            view.addDisplayMode(self._node, _MODE)

    def getDisplayModes(self, view: Any) -> list[str]:
        """Return the only mode."""
        return [_MODE]

    def getDefaultDisplayMode(self) -> str:
        """Return the only mode."""
        return _MODE

    def updateData(self, obj: Any, name: str) -> None:
        """Draw the zone anew when the pair has changed."""
        if name == "BuiltFrom" and not obj.Document.Restoring:
            self._pair = None
            self.draw()

    def onChanged(self, view: Any, name: str) -> None:
        """Draw the zone when it comes into sight."""
        if name == "Visibility" and "_node" in vars(self) and not view.Object.Document.Restoring:
            self.draw()

    def finishRestoring(self) -> None:
        """Draw the zone once its gears have loaded."""
        self.draw()

    def draw(self, extra_turn: float = 0.0) -> None:
        """Draw the zone, with its lines for gear 1 turned further by some degrees."""
        obj = self._view.Object
        self._node.removeAllChildren()
        if not self._view.Visibility or missing_dependency():
            return
        try:
            self._pair = self._pair or pair_of(obj)
        except ValueError:
            return  # the object shows the error
        for node in _zone_nodes(obj, self._pair, mesh_position(obj, extra_turn)):
            self._node.addChild(node)


def _zone_nodes(obj: Any, pair: Any, position: float) -> list[Any]:
    import numpy as np
    from pivy import coin

    from gearmath.cylindrical.zone import in_space

    matrix = np.reshape((container_placement(obj).inverse() * zone_frame(obj)).toMatrix().A, (4, 4))

    def part(z: Any, y: Any, shape: Any, counts: list[int], color: Any, width: float) -> Any:
        group, material, style = coin.SoSeparator(), coin.SoMaterial(), coin.SoDrawStyle()
        material.diffuseColor.setValue(*color)
        material.transparency.setValue(0 if width else 0.55)
        style.lineWidth.setValue(width)
        points = coin.SoCoordinate3()
        placed = in_space(pair, z, y) @ matrix[:3, :3].T + matrix[:3, 3]
        points.point.setValues(0, len(placed), placed.tolist())
        shape.numVertices.setValues(0, len(counts), counts)
        for node in (material, style, points, shape):
            group.addChild(node)
        return group

    unlit, unpickable = coin.SoLightModel(), coin.SoPickStyle()
    unlit.model.setValue(coin.SoLightModel.BASE_COLOR)
    unpickable.style.setValue(coin.SoPickStyle.UNPICKABLE)
    z, lower, upper = pair.zone.outline()
    strip = np.repeat(z, 2), np.column_stack([lower, upper]).ravel()
    ring, lines = pair.zone.perimeter().T, pair.zone.lines(position)
    nodes = [
        unlit,
        unpickable,
        part(*strip, coin.SoTriangleStripSet(), [2 * len(z)], _ZONE_COLOR, 0),
        part(ring[0], ring[1], coin.SoLineSet(), [len(ring[0])], _ZONE_COLOR, 2),
    ]
    if len(lines):
        ends = lines.reshape(-1, 2).T
        nodes.append(part(ends[0], ends[1], coin.SoLineSet(), [2] * len(lines), _LINE_COLOR, 4))
    return nodes


def attach(view: Any) -> None:
    """Give a view its proxy, unless it has one. The zone starts out hidden."""
    if not isinstance(view.Proxy, PairViewProvider):
        view_provider.attach(view, PairViewProvider)
        view.Visibility = False
