"""Maps, charts and timelines."""
