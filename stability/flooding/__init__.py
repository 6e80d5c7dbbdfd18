"""Floods a hull. Importing it loads the hull engine."""

from stability.flooding.flood import FloodedCondition
from stability.flooding.floodable_length import FloodableLengths
from stability.flooding.interior import Interior

__all__ = ["FloodableLengths", "FloodedCondition", "Interior"]
