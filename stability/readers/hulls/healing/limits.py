"""How far healing may go. Each size is a share of the file's length."""

import math

ROUNDING = 1e-5  # what six printed digits can leave between copies of one vertex
WIDEST_GAP = 1e-3
LARGEST_HOLE = 1e-4  # of the length squared
END = 0.15  # how far from an end of the hull a transom may be
MOST_DRAWN = 0.15  # of an open transom's area: what rounded corners may add in its plane. More makes it a notch
STEEPEST_CAMBER = math.tan(math.radians(20))  # of the line across an open deck
