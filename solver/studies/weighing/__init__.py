"""The searches that weigh each site, and each assumption, against the cheapest plan."""
