"""Keeps other objects' references to a part's faces, edges and vertices, as the part changes.

FreeCAD 1.0 and later follow names, which `element_map` gives. Where FreeCAD knows only numbers,
`renumbering` and `later_features` correct the references themselves.
"""
