"""A file for each kind of study. `catalogue.py` lists them."""
