"""Answers to policy questions, from a finished plan. See docs/studies.md.

A kind is one class, and so reaches the dock, Processing, the command, the workbook and the paper.
"""
