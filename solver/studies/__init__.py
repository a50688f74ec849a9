"""Answers to policy questions, from a finished plan. See docs/studies.md."""
