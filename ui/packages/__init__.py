"""Installing the solver's packages."""
