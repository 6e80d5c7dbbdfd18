"""Vessels under the probabilistic method, and hopper dredges."""

MAKERS = {}
