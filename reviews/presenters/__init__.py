"""Stored results, arranged for pages."""
