"""The hull engine."""
