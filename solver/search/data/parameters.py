"""Every tuning constant of the search and its kernel. None was fitted to a single instance.

An *effort* is a number of iterations for each village that is searched. Temperatures are multiples of the cost of a
typical van leg, and prices of excess are multiples of their base prices (`SearchData`).
"""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    switched_off: frozenset[str] = frozenset()  # names of operators, to measure what they are worth

    # The kernel's moves. The first four are shares; what is left only ruins and recreates.
    truck_moves: float = 0.03
    rehome_moves: float = 0.05
    two_opt_moves: float = 0.17
    fleet_moves: float = 0.06  # only where vans have several types or trips
    truck_rescue: float = 0.1  # the chance that a move which overloads a truck reroutes trucks too
    start_at_excess: float = 0.2  # that a move starts on a route that breaks a limit, if there is one
    ruin_after_move: float = 0.2  # that a larger move is followed by a ruin although it is good enough by itself

    # Ruin and recreate, after SISR.
    mean_removed: float = 10  # villages
    longest_string: float = 10
    split_string: float = 0.5  # the chance that a string spares some villages in its middle
    spare_another: float = 0.9
    blink: float = 0.01  # the chance of overlooking a place
    neighbours: int = 12  # beside which an insertion is tried
    listed_neighbours: int = 64  # among which a ruin looks for routes
    good_enough: float = 2.0  # in legs: so cheap a place beside a neighbour ends the search for a better one
    new_route_stations: int = 3  # how many of the nearest open stations may send a new van
    look_far: float = 0.02  # the chance of looking past any number of full stations
    force_new_route: float = 0.02  # that the first village is given a route of its own
    early_retype: float = 0.3  # that vans are given their cheapest types before the recreate as well as after it
    most_freight_removed: int = 6  # from the trucks, in one ruin
    truck_blink: float = 0.05
    least_split: float = 0.01  # of a truckload: a stop for less is never worth it

    # The week and carriers.
    one_day_moves: float = 0.4  # the share of moves that keep every village's days
    station_moves: float = 0.2  # and of those in which even a village that is visited daily may change its station
    more_visits: float = 0.05  # the chance that patterns with more visits than needed are priced too
    force_visits: float = 0.05  # that a move imposes more visits, since an insertion cannot see the truck they save
    favour_a_day: float = 0.4  # that a move favours one day...
    day_discount: float = 3.0  # ...by up to so many legs
    first_relief: float = 0.5  # on the idle days of vehicles, at the start of a run; it falls with the temperature
    doubt_carriers: float = 0.3  # the chance that a move takes carriers for dearer than they are
    short_cycle_share: float = 0.85  # of the budget, for the fewest days that can repeat to fill the cycle

    # Prices of excess.
    broken_share: float = 0.35  # of the time that each kind of limit should be broken
    first_floor: float = 0.2  # the least price at the start of a run; it rises to 1 at the end
    price_swings: float = 50  # a price can grow e-fold at most so many times in a run, so in a long one it moves slowly
    first_price: float = 3.0
    most_inherited_price: float = 30.0
    prohibitive_price: float = 1e6
    highest_price: float = 1e7
    safe_room: float = 0.01  # of the freight; with less to spare, it is hard to pack

    # Annealing runs.
    hot: float = 1.5  # the typical first temperature
    cold: float = 0.04
    most_window_factor: float = 5  # on both, where window penalties are high
    first_effort: float = 12  # of the first stage of a race; each further stage has three times as much
    mixed_fleet_effort: float = 5  # in its place where vans have types: crossing finds their mix better than annealing
    warm_start_effort: float = 6  # to mend a solution of a similar problem
    repair_effort: float = 100  # of a run that looks only for a valid solution
    repair_strictness: float = 20  # its prices of excess and its temperatures are so many times the usual
    focus_neighbours: int = 8  # of each village that an operator moves are searched as well

    # The race between sets of stations.
    stages: int = 3
    rivals: int = 15  # earlier results of a stage that a new one is compared with
    variations_drawn: int = 6  # of a set of stations; the most promising is tried
    swap_partners: int = 12  # stations that are tried in place of an open one
    pair_partners: int = 3  # likewise, where two change places with one...
    pairs_up_to: int = 12  # ...which among more open stations than this is slow, and seldom needed
    shortlist: int = 32  # of the sets that suit a solution's routes, which the estimate is asked about
    most_groups: int = 400  # beyond this many villages, those with the same two nearest stations are estimated together
    revisit_penalty: float = 0.02  # on the estimate of a set, the more often it has been tried...
    disappointment: float = 4  # ...and so many times that, if it has never come close

    # The finals: long runs for the best sets of stations.
    finals_from: int = 40  # villages; fewer are better served by many short runs
    finalists: tuple[int, ...] = (8, 4, 2)  # in each stage
    final_starts: tuple[float, ...] = (0.18, 0.42, 0.64)  # the share of a round at which each stage begins...
    final_share: float = 0.15  # ...and that it takes
    least_final_effort: float = 40
    final_margin: float = 0.015  # a set enters twice before one that is dearer by this share enters once
    final_gain: float = 0.001  # the share of the best cost that a stage must save, for the next to be held in full
    few_vans: int = 30  # with no more, one is so much of the cost that every stage is held
    count_strictness: float = 100  # on the price of a van too many, or else a squeeze takes it back at once
    final_hot: float = 2.0

    # Set partitioning.
    partition_from: float = 0.3  # the share of a round at which it is first tried...
    partition_every: float = 0.07  # ...and between two tries
    partition_pause: float = 0.7  # the least work between two tries, in seconds of one thread at the usual pace
    pool_margin: float = 0.03  # routes are taken from solutions that are at most so much dearer than the best
    partition_columns: int = 400  # at first
    partition_nodes: int = 100
    like_minutes: float = 8  # between two times of leaving a station, for a route to cost about the same

    # Rounds.
    shortest_round: int = 10_000  # iterations; interpreted, a fifth of this
    round_iterations: int = 100  # times the square of the number of villages
    winners_join: float = 0.6  # the share of a round after which earlier rounds' winners take part
    agreements: int = 2  # rounds in a row that find the best cost again by themselves end the search...
    most_stalls: int = 4  # ...and so do this many that find nothing better
    compiled_pace: float = 70_000  # iterations a second on one thread; it only sizes the population
    interpreted_pace: float = 1_500

    # The population, for a county.
    most_starts: int = 24
    largest_population: int = 16
    spacing: float = 0.25  # the least difference between members at first, in a county of up to 200 villages
    restart_gain: float = 0.008  # how much cheaper, as a share, a set of stations may turn out when it is routed afresh

    # Districts, for a prefecture.
    districts_from: int = 800  # villages; a smaller county is better searched whole
    district_villages: tuple[int, int] = (400, 900)
    trial_effort: float = 2  # of a first short run from each start
    hopeless_trial: float = 1.3  # times the cheapest; a tight start looks far worse in a trial than it is
    district_share: float = 0.012  # of a round's effort, for one run in a district
    district_attempts: int = 5  # to find one that no other thread has

    # Tidying a given plan.
    change_price: float = 0.1  # to move 1 % of the villages to other routes, a change must save this many % of the cost
    reorder_price: float = 0.2  # of a route that is driven in another order, as a share of that of moving a village
    tidy_effort: float = 8
    tidy_villages: tuple[int, int] = (8, 60)  # in the focus of one run
    tidy_stalls: int = 300  # runs in a row, and one more for each village, that find nothing better end it

    # The last run, which prefers early and even days among plans of equal cost.
    finish_share: float = 1e-5  # of the cost, that all the vehicles' finishing times weigh together
    finish_effort: float = 8


PARAMETERS = Parameters()
