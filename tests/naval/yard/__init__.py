"""Whole vessel files from a seed, each true to one simulated vessel, and the slips that a designer might make."""
