"""The paper's mixed-integer model, which proves a plan the cheapest. For small problems only.

It can be cancelled, but not stopped and kept. With SciPy 1.9 the proof holds only to 0.01 % of the cost; if time runs
out there and HiGHS hands back no plan, the result is that of a short search.
"""
