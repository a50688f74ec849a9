"""Changing a plan on the map."""
