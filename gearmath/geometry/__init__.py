"""Curves and numerical tools that know nothing of gears. Angles are in radians."""
