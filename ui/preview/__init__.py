"""The window that shows how a table was understood."""
