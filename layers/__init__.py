"""Between QGIS and the solver: layers become a problem, and a plan becomes styled layers."""
