"""From layers to a problem."""
