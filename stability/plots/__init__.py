"""Plots as SVG. Importing this package loads matplotlib, so a plain check never does."""
