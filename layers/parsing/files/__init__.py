"""Files as tables of text.

Small readers of our own read workbooks and KML. GDAL drops rows, cuts rich text, misses time formats and hides the
layout, and QGIS comes with no other library for them. openpyxl and xlrd in the zip would save little code: number
formats and ODS would still be ours, and openpyxl's quick mode knows no merges or hidden rows. They would also have to
be kept apart from other plugins' copies, and a checkout would not run as it is.
"""
