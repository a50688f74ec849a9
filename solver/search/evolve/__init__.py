"""The schedule that decides which runs are made."""
