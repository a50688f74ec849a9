"""Breaks in the drawn roads that are too wide to be joined unasked, and what they do to the places.

A dead end counts if it faces another end within 500 m, or a road's side within 100 m, and does not go on as a footway.
It is shown if joining it would shorten the way to a place by 2 km and a tenth, or if it parts a place from its own
road. Gaps are ranked by the driving time that they add, and count for less if they are wide, askew or on slow roads.
"""
