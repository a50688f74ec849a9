"""The routing kernel: simulated annealing by ruin and recreate, in plain Python that Numba compiles when it is there.

Its data are in `network`, `state` and `workspace`. `segments` and `pricing` say what a route costs. `anneal` is the
main loop, and calls the rest.
"""
