"""Cylindrical worms, the wheels that their hobs cut, and how the two mesh."""
