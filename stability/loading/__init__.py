"""Turns weights, tanks and submitted tables, or the hull, into the floated conditions that the rules judge."""
