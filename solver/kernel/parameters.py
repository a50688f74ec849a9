"""The tuning constants of the search and its kernel. `benchmarks.ablation` measures what a change to one is worth.

An *effort* is a number of iterations for each visit that is searched. Temperatures are multiples of the cost of a
typical van leg, and prices of excess are multiples of their base prices (`SearchData`).
"""

from __future__ import annotations

from dataclasses import dataclass

from .jit import Record


@dataclass(eq=False)
class Parameters(Record):
    # The kernel's moves. What these shares leave only ruins and recreates.
    two_opt_moves: float = 0.17
    other_moves: float = 0.05  # each: of trucks, lines, a route to another station, types and trips, more visits
    one_day_moves: float = 0.4  # in a week, those that keep every village's days
    often: float = 0.25  # the chance of each mild variation of a move, such as starting on a route that breaks a limit
    seldom: float = 0.03  # and of each drastic one, such as forcing a new route

    # Ruin and recreate, after SISR.
    mean_removed: float = 10  # villages; no string is longer
    split_string: float = 0.5  # the chance that a string spares some villages in its middle
    blink: float = 0.01  # the chance of overlooking a place
    neighbours: int = 12  # beside which an insertion is tried, and which are searched around an operator's change
    listed_neighbours: int = 64  # among which a ruin looks for routes
    good_enough: float = 2.0  # in legs: so cheap a place beside a neighbour ends the search for a better one
    new_route_stations: int = 3  # how many of the nearest open stations may send a new van
    most_freight_removed: int = 6  # from the trucks, in one ruin
    discount: float = 3.0  # in legs: the most by which a move favours one day of the week, or one line
    sliver: float = 0.01  # of a truckload, too little for a stop; and of the freight, too little room to pack it

    # One annealing run.
    hot: float = 2.0  # the typical first temperature
    cold: float = 0.04
    full_penalty: float = 0.4  # the temperature from which down window penalties count in full, in a long run
    first_relief: float = 0.5  # on the idle days of vehicles; it falls with the temperature
    broken_share: float = 0.35  # of the time that each kind of limit should be broken
    first_floor: float = 0.2  # the least price of excess at first; it rises to 1 at the end
    price_swings: float = 50  # a price can grow e-fold at most so many times, so in a long run it moves slowly
    strict_price: float = 30  # of excess where it should be avoided, and the most that a run inherits
    prohibitive_price: float = 1e6

    # Stations.
    swap_partners: int = 12  # stations that are tried in place of an open one
    pair_partners: int = 3  # likewise, where two change places with one
    most_groups: int = 400  # beyond this many villages, those with the same two nearest stations are estimated together
    revisit_penalty: float = 0.02  # on the cost of a candidate, the more often it has been tried

    # The schedule.
    round_iterations: int = 100  # times the square of the number of villages
    agreements: int = 2  # rounds in a row that find the best cost again end the search; so do twice as many that fail
    short_effort: float = 10  # of a first routing, and of a variation
    rungs: int = 3  # of the ladder; the last has two runs
    ladder_share: float = 0.72  # of a round
    ladder_begins: float = 0.15
    ladder_ends: float = 0.9
    rung_cooling: float = 0.75  # each rung starts cooler, to keep more of what the last has found
    largest_population: int = 16
    spacing: float = 0.25  # the least difference between members at first, in a county of up to 200 villages
    short_cycle_share: float = 0.92  # of the budget, for the fewest days that can repeat to fill the cycle
    pace: float = 70_000  # iterations a second on one compiled thread; it only sizes the work
    slowdown: int = 40  # of the interpreted kernel

    # Set partitioning.
    partition_every: float = 0.07  # the share of a round between two tries
    pool_margin: float = 0.03  # routes are taken from solutions that are at most so much dearer than the best
    partition_columns: int = 400  # at first
    like_minutes: float = 8  # between two times of leaving a station, for a route to cost about the same

    # Districts, for a prefecture.
    districts_from: int = 800  # villages; a district has about half as many, or more
    district_share: float = 0.06  # of a round's effort, for one run in a district

    # Tidying a given plan.
    change_price: float = 0.1  # to move 1 % of the villages to other routes, a change must save this many % of the cost
    reorder_price: float = 0.2  # of a route that is driven in another order, as a share of that of moving a village
    tidy_stalls: int = 300  # runs in a row, and one more for each village, that find nothing better end it


PARAMETERS = Parameters()
