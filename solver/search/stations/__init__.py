"""Which sets of stations are worth routing.

Proposals come from K-means over several K, and a descent on an estimate: rent plus a capacitated allocation of
villages. Of its cheapest sets, those that differ are preferred. A second estimate rounds capacities down to whole van
and truck loads, because a part-filled vehicle often costs more than another station. Solving the estimate exactly does
not pay: its optimum is dearer once it is routed.

The estimate counts only the rides on lines that a greedy filling has room for. With each line as a station of its own,
it would propose too few real ones.
"""
