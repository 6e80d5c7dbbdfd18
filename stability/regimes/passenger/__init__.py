"""Passenger vessels: 46 CFR Parts 171 and 176 to 179."""
