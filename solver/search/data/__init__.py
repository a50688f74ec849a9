"""A problem and its solutions as the search holds them."""
