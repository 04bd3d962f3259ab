"""Tooth contact analysis of a gear pair under load."""
