"""Offshore supply vessels: 46 CFR Part 174, subpart G."""
