"""The pages on which a planner chooses data and settings."""
