"""Turns submitted conditions and tables into what the rules judge."""
