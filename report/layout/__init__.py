"""Blocks of a document, and how they break into lines and pages.

A picture is drawn only once its height is known, so maps fill their pages. The PDF is painted from these pages; Word
gets the same type, columns and heights, and breaks its own.
"""
