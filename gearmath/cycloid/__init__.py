"""Cycloid gears, as in clocks and blowers."""
