"""The sheets in which formulas lead from quantities and prices to the plan's money."""
