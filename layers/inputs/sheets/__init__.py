"""A layer or file as rows of cells with their units."""
