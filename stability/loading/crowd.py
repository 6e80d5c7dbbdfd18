"""Where passengers stand when they crowd together on a rectangular deck, for 46 CFR 171.052."""

import math

from stability.vessel.conditions import CrowdAt, Crowding

SQUARE_FEET = {Crowding.FIVE_SQUARE_FEET: 5.0, Crowding.TWO_SQUARE_FEET: 2.0}


def crowd_offsets(share: float, place: CrowdAt) -> tuple[float, float]:
    """The center of a crowd that covers a share of a deck, forward and to port of the deck's center.

    The offsets are shares of the deck's length and width. Along a side the crowd is a strip. In a corner it lies beyond
    a line parallel to the deck's diagonal.
    """
    side, _, end = place.partition("-")
    to_port = 1 if side == "port" else -1
    if not end:
        return 0.0, to_port * (1 - share) / 2
    triangle = min(share, 1 - share)
    offset = triangle * (0.5 - math.sqrt(2 * triangle) / 3) / share
    return offset if end == "bow" else -offset, to_port * offset
