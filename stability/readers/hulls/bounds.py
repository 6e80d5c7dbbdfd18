"""Limits on the size of a hull file, and on what may be done to it."""

MAX_TRIANGLES = 2_000_000
MAX_HULL_BYTES = 200 * 2**20  # twice a binary STL of the most triangles; text STL reaches it at about 800,000
MAX_SHELLS = 500
MAX_RIM_POINTS = 20_000  # round all the openings of one shell, or one polygon
MAX_SECTION_POINTS = 1000
MAX_OFFSETS = 200_000  # points on all the sections of a file
MAX_COORDINATE = 1e9
MAX_OPEN_EDGES = 600_000  # in all the patches that are to be joined
MAX_ERROR = 1e-3  # the share of the volume that repairs may leave in doubt
