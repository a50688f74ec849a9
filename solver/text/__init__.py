"""Figures as words and tables."""
