"""Runs the subdivision and damage rules on every case, from submitted results and from the hull."""
