"""Loads that were not submitted: making them from those that were, and judging them by the same rules."""
