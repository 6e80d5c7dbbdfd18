"""Spaces, flooding and damaged states, with no criteria. Only `flooding` loads the hull engine."""
