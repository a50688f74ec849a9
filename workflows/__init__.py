"""The one path from layers to a result, for the dock and for Processing."""
