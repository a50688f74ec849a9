"""The layers, columns and settings that a run can be given."""
