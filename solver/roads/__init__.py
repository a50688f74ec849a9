"""From road lines to the quickest way between every two places. See docs/roads.md.

An arc's weight is one whole number, with time in its high bits and length in its low ones. One run of Dijkstra thus
gives the quickest path and its length, and drawing finds the very same path again.

Whole numbers have 32 bits by default in NumPy 1 on Windows, so any array that can grow large states its type.
"""
