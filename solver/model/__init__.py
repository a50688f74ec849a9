"""The data: problems, plans and their figures."""
