"""Bus and post lines, from a table of their villages or from their shapes."""
