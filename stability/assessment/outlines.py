"""Sizes up outlines from a drawing as a check would take them, before they go into a vessel file."""

from collections.abc import Sequence

from stability.readers.outlines.drawing import Points, bounds_of
from stability.vessel.particulars import Particulars

LIKELY_SPAN = (0.8, 1.6)  # of LBP
NEAR_BASELINE = 0.25  # of the depth


def area_of(outlines: Sequence[Points]) -> float:
    """The area of a profile, with overlaps counted once. Raises InputError for an outline that a check would refuse."""
    from stability.hull.profile import Profile

    return Profile(outlines).area


def misfits(profile: Sequence[Points], particulars: Particulars) -> list[str]:
    """The ways in which a wind profile does not look like the vessel's whole side view, in its place."""
    aft, bottom, forward, _ = bounds_of(profile)
    lbp, depth, found = particulars.lbp, particulars.depth, []
    if lbp and not LIKELY_SPAN[0] <= (share := (forward - aft) / lbp) <= LIKELY_SPAN[1]:
        found.append(f"The wind profile is {share:.3g} times as long as the vessel's LBP. Check the unit.")
    elif lbp and not (aft < 0.15 * lbp and forward > 0.85 * lbp):
        found.append("The wind profile does not reach both perpendiculars. Check the bow and the aft perpendicular.")
    if depth and abs(bottom) > NEAR_BASELINE * depth:
        where = "above" if bottom > 0 else "below"
        found.append(f"The wind profile's lowest point is well {where} the baseline. Check the baseline.")
    return found
