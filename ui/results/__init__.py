"""A result in the dock: its pages, its files and its buttons."""
