"""Checks the wind area and lever against the bare hull."""

from stability.audit.case import Case
from stability.audit.submission import Discrepancies
from stability.core.units import AREA, LENGTH
from stability.vessel.particulars import Propulsion

# A stern may be cut down below the depth amidships, and a raked end shows less than its length.
MIN_SIDE = 0.8
# The center of a triangular underwater profile lies a third of the draft down, and a fin keel's hardly less.
MIN_DEPTH_OF_CENTER = 0.3
# Overstated windage is safe, so only a side this many beams tall is questioned.
TALLEST = 3.0


def area_against_hull(case: Case) -> Discrepancies:
    """Checks that the wind area is neither less than the hull's own side nor implausibly large."""
    submission, area = case.submission, case.given.wind_area
    particulars = submission.particulars
    if not (area and submission.shortest and submission.longest):
        return
    if particulars.depth and case.draft is not None:
        side = submission.shortest * (particulars.depth - case.draft)
        if area < MIN_SIDE * side:
            reason = (
                "The wind area is {submitted}, but the bare hull's side (length times freeboard) is already {expected}."
            )
            yield case.discrepancy("wind_area", AREA, area, side, reason)
    if particulars.beam and particulars.propulsion in {Propulsion.POWER, Propulsion.NONE}:
        wall = submission.longest * TALLEST * particulars.beam
        if area > wall:
            reason = (
                "The wind area is {submitted}, more than the {expected} of a wall as long as the vessel and three "
                "times as tall as its beam. Check its unit."
            )
            yield case.discrepancy("wind_area", AREA, area, wall, reason)


def lever_against_area(case: Case) -> Discrepancies:
    """Checks that the wind lever is at least that of the same area spread along the whole length."""
    area, lever, length = case.given.wind_area, case.given.wind_lever, case.submission.longest
    if not (area and lever and length):
        return
    draft = case.box_draft if case.draft is None else case.draft
    minimum = area / length / 2 + MIN_DEPTH_OF_CENTER * (draft or 0.0)
    if lever < minimum:
        reason = (
            "The wind lever is {submitted}, but with this area, length and draft it must be at least {expected}. It "
            "is measured down to half the draft, not to the waterline."
        )
        yield case.discrepancy("wind_lever", LENGTH, lever, minimum, reason)
