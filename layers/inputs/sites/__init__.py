"""Centres and candidate stations that come from no layer: set on the map, or suggested among the villages.

They are rows of a sheet without a source (`marks`), so the rest of the reader treats them like any other. Suggestions
are a weighted p-median that runs in QGIS; only distances by road come from the worker. A seat's id is its township's
name, so cells that name the township find it.
"""
