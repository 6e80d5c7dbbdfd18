"""Checks figures against the main dimensions, which finds feet given as meters."""

import numpy as np

from stability.audit.case import Case
from stability.audit.submission import Discrepancies, Submission
from stability.core.units import AREA, LENGTH, WEIGHT

DECK_TOLERANCE = 0.05  # of the depth
DECK_THICKNESS = 0.05  # m
# A third of the usual quarter of the beam, which is where metres given as feet would put it.
MIN_LEVER = 1 / 12
# The minimum share of the length by the beam that a waterplane fills, and of the box to the deck that a hull displaces.
MIN_WATERPLANE = {True: 0.25, False: 0.04}  # by whether it is a monohull
MIN_FULLNESS = {True: 0.025, False: 0.01}
# How far below the baseline a keel may reach, as a share of the depth, by whether the vessel has sails.
DEEPEST_KEEL = {False: 0.3, True: 1.5}
MIN_LENGTH, MAX_LENGTH = 0.85, 2.0  # of the length between perpendiculars
UNITS_HINT = "Check the units of both."


def deck_at_marks(submission: Submission) -> Discrepancies:
    """Checks the deck's height at the draft marks against the depth."""
    height, depth = submission.vessel.details.marks.deck_height, submission.particulars.depth
    if height and depth and abs(height - depth) > DECK_TOLERANCE * depth + submission.metres(DECK_THICKNESS):
        reason = (
            "The deck at the draft marks is given as {submitted} above the baseline, but the depth amidships is "
            "{expected}, a difference of {difference}. The letter's freeboard is calculated from the deck height."
        )
        yield submission.discrepancy("deck_height", LENGTH, height, depth, reason)


def zero_of_marks(submission: Submission) -> Discrepancies:
    """Checks that the draft marks start no lower than a keel could reach."""
    zero, particulars = submission.vessel.details.marks.zero_below_baseline, submission.particulars
    if zero and particulars.depth and zero > (keel := DEEPEST_KEEL[particulars.has_sails] * particulars.depth):
        reason = (
            "The draft marks are given as starting {submitted} below the baseline, but no keel on this hull would be "
            f"deeper than {{expected}}. The letter's draft includes this distance. {UNITS_HINT}"
        )
        yield submission.discrepancy("zero_below_baseline", LENGTH, zero, keel, reason)


def length_against_lbp(submission: Submission) -> Discrepancies:
    length, lbp = submission.particulars.length, submission.particulars.lbp
    if length and lbp and not MIN_LENGTH * lbp <= length <= MAX_LENGTH * lbp:
        reason = f"The length is {{submitted}}, but the length between perpendiculars is {{expected}}. {UNITS_HINT}"
        yield submission.discrepancy("length", LENGTH, length, lbp, reason)


def passenger_lever(submission: Submission) -> Discrepancies:
    """Checks that the passenger lever is plausible for the beam."""
    lever, beam = submission.particulars.passenger_lever, submission.particulars.beam
    if not lever or not beam:
        return
    if lever > beam / 2:
        reason = "The passenger lever is {submitted}, which is outboard of the vessel's side at {expected}."
        yield submission.discrepancy("passenger_lever", LENGTH, lever, beam / 2, reason)
    elif lever < MIN_LEVER * beam:
        reason = (
            "The passenger lever is {submitted}, which implies a deck less than a third as wide as the vessel. A deck "
            "of the full beam gives {expected}."
        )
        yield submission.discrepancy("passenger_lever", LENGTH, lever, beam / 4, reason)


def table_within_hull(submission: Submission) -> Discrepancies:
    """Checks the displacements and KMs of the hydrostatics against the length and beam."""
    beam, longest, shortest = submission.particulars.beam, submission.longest, submission.shortest
    if not (beam and longest and shortest):
        return
    for table in submission.trim_tables:
        draft, weight, km = table["draft"], table["displacement"], table["km"]
        rounding = submission.rounding("displacement")
        # By differences, since a keel may hang below the baseline.
        box = weight[0] + rounding + (draft - draft[0]) * longest * beam * submission.density
        basis = "a box of the vessel's length and beam would reach only"
        yield from submission.worst_row(table, "displacement", np.minimum(weight, box), 0.0, basis)

        inertia = longest * beam**3 / (12 if submission.is_monohull else 4)
        highest = np.abs(draft) + abs(table.trim) + inertia * submission.density / np.maximum(weight - rounding, 0)
        basis = "no waterplane of the vessel's length and beam could give more than"
        yield from submission.worst_row(table, "km", np.minimum(km, highest), submission.rounding("km"), basis)

        widest = float(np.max((np.diff(weight) + rounding) / np.diff(draft))) / submission.density
        if 0 <= widest < MIN_WATERPLANE[submission.is_monohull] * shortest * beam:
            reason = (
                "The displacements in the hydrostatics imply a waterplane of {submitted} at most, far too little for "
                f"a length and beam that enclose {{expected}}. {UNITS_HINT}"
            )
            yield submission.discrepancy("waterplane_area", AREA, widest, shortest * beam, reason)


def condition_within_hull(case: Case) -> Discrepancies:
    """Checks a condition's draft and displacement against the length, beam and depth."""
    submission, displacement = case.submission, case.given.displacement
    beam, depth = submission.particulars.beam, submission.particulars.depth
    if depth and case.draft is not None and case.draft >= depth:
        reason = f"The draft is {{submitted}}, but the deck is only {{expected}} above the baseline. {UNITS_HINT}"
        yield case.discrepancy("draft", LENGTH, case.draft, depth, reason)
    if not (displacement and beam and depth and submission.longest and submission.shortest):
        return
    section = beam * depth * submission.density
    if displacement > (box := submission.longest * section):
        reason = (
            "The displacement is {submitted}, but a box around the hull, sunk to the deck, displaces only "
            f"{{expected}}. {UNITS_HINT}"
        )
        yield case.discrepancy("displacement", WEIGHT, displacement, box, reason)
    elif displacement < (minimum := MIN_FULLNESS[submission.is_monohull] * submission.shortest * section):
        reason = (
            "The displacement is {submitted}, but the lightest hull of this length, beam and depth would displace "
            f"{{expected}}. {UNITS_HINT}"
        )
        yield case.discrepancy("displacement", WEIGHT, displacement, minimum, reason)
