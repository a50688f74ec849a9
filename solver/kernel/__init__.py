"""The routing kernel: plain Python that Numba compiles when it is there.

Read `state` first, then `anneal`, which calls the rest.
"""
