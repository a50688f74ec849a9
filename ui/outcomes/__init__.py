"""What is done with results: making, keeping, choosing and exporting them.

A result's file may be written again from outside. So the dock compares its revision before each export, study or
tidying, when a task ends, and when QGIS becomes the active window.

Steering that is not yet tidied is kept in the project under the moment at which its plan was written, so that it
follows a file that is moved.

Two QGIS can share a folder: each new file's name has a random part, and Cancel deletes only a file that its own work
has reported.
"""
