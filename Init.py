"""Run by FreeCAD at start-up, with or without a GUI."""

from freecad_gears.features.revival import watch_documents

watch_documents()
