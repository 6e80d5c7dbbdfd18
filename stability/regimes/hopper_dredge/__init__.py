"""Hopper dredges: 46 CFR 170.300 and Part 174, subpart I."""
