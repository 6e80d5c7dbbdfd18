"""Subdivision and damage stability: which cases the law requires, and how each is judged."""
