"""Runs the check. Start at `check.py`."""
