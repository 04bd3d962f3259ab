"""Searches for better designs."""
