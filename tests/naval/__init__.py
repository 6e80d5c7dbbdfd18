"""A plain section integrator and the hulls it floats. It imports nothing from `stability`, so that it can judge it."""
