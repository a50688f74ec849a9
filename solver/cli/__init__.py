"""The `rural-logistics` command."""
