"""The default method: propose sets of stations, race them, and evolve the best by annealing in the kernel.

`evolve.evolution` runs independent rounds of about 100 × villages² iterations, or of the whole budget if that is less.
A round turns a `Start` into a `Solution` again and again, by one annealing run each (`runs`) on several threads:

    until 15 % of the round:   anneal each set that `stations` proposes, briefly
    from 15, 40 and 65 %:      a rung of the ladder: 8, 4 and 2 long runs, together 72 % of the round
    from 30 %, every 7 %:      recombine the vans' days of all good solutions, and anneal that briefly
    at 60 %:                   the winners of earlier rounds join the population
    whenever a thread is free: draw a parent and an operator, and anneal what changes briefly

The spread that a result states is the share by which the dearest whole round ended above the cheapest, each before it
met the others' winners. With fewer than two, or from a start, none is stated.

While no solution is valid, some runs look only for one, with money counting for little. If the budget ends without one,
cheapest insertion builds a plain one. A last short descent breaks ties in favour of early and even days.

With an iteration budget, results are taken from the threads in an order that follows from the jobs' lengths alone, and
HiGHS is limited by nodes and not by time. So such a run does not depend on timing.
"""
