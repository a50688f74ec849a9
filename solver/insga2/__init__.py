"""The method of Lu and others: K-means, then an improved NSGA-II. See docs/method.md."""
