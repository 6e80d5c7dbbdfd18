"""Reads hull geometry, and repairs or refuses it."""
