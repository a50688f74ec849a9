"""Tools for the project's developers. None is shipped."""
