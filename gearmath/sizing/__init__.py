"""Searches for designs that meet a goal."""
