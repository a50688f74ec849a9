"""From a plan to styled layers."""
