"""The default method: propose station sets, race them, and evolve the best by annealing in the kernel."""
