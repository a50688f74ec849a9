"""From bytes and text to cells, numbers and units."""
