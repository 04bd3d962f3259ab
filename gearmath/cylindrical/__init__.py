"""Spur and helical gears: parameters, exact curves and sizes."""
