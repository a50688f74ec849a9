"""From plans to starts, and from solutions to plans."""
