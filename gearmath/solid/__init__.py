"""Solids as OCCT BREP text, written without a CAD kernel."""
