"""Run by FreeCAD at start-up, with or without a GUI. The import starts to watch documents."""

import freecad_gears  # noqa: F401
