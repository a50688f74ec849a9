"""Judging a problem or a plan. Nothing here shares code with a search."""
