"""A dredge with its hoppers loaded, afloat on its hull. Its modules load the hull engine."""
