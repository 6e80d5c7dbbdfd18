"""The spaces of a hull, its margin line and its damaged states. Nothing here loads the hull engine."""
