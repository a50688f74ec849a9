"""The county's plane, and clusters on it."""
