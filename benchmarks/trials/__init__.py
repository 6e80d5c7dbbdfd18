"""Trials of the running site, on loopback. docs/trials.md has the command and the figures."""
