"""The default method: propose sets of stations, race them, and evolve the best by annealing in the kernel.

`evolution.Search` runs independent rounds. A round (`rounds`) turns a `Start` into a `Solution` again and again, by
one annealing run each (`annealer`) on several threads (`thread_pool`). Its first starts come from `locate`, and later
ones from `operators`, applied to a population (`generations`) or to one part of a large solution (`districts`).
"""
