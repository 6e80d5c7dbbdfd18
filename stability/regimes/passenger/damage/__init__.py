"""Subdivision and damage stability of passenger vessels: 46 CFR 171.060 to 171.080, and 179.212."""
