"""The files of problems, plans and benchmark instances."""
