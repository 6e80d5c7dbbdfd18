"""Plots as SVG. Most of them load matplotlib, so a plain check never imports this package."""
