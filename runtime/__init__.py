"""The worker's process and packages, and the QGIS that hosts them."""
