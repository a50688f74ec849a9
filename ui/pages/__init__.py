"""The dock's pages of input: the county, the service, and the list of further settings.

Each control is one row of the `Form`, made from the declarations, and moves to whichever page shows it. A page says
which rows it wants in plain sight, `relevance` says which have no effect, and the list of further settings takes the
rest.
"""
