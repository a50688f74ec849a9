"""Which sets of stations are worth routing."""
