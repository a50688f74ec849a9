"""The solver as a child process of QGIS."""
