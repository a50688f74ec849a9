"""OpenStreetMap's files, read whatever their order."""
