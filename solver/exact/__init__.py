"""The paper's mixed-integer model, which proves a plan the cheapest. For small problems only."""
