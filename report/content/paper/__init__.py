"""The decision paper: a file for each chapter, in the order of `chapters`."""
