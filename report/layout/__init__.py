"""Blocks of a document, and how they break into lines and pages."""
