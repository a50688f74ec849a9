"""The project's results side by side."""
