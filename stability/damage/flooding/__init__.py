"""Floods a hull. Importing it loads the hull engine."""

from stability.damage.flooding.flood import FloodedCondition
from stability.damage.flooding.floodable_length import FloodableLengths
from stability.damage.flooding.interior import Interior

__all__ = ["FloodableLengths", "FloodedCondition", "Interior"]
