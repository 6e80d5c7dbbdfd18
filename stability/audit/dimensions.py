"""Figures against the main dimensions. These are the checks that find feet given as metres."""

import numpy as np

from stability.audit.case import Case
from stability.audit.submission import Breaches, Submission
from stability.core.units import AREA, LENGTH, WEIGHT

DECK_TOLERANCE = 0.05  # of the depth
DECK_THICKNESS = 0.05  # m
# A third of the usual quarter of the beam, which is where metres given as feet would put it.
LEAST_LEVER = 1 / 12
# The least share of the length by the beam that a waterplane fills, and of the box to the deck that a hull displaces.
LEAST_WATERPLANE = {True: 0.25, False: 0.04}  # by whether it is a monohull
LEAST_FULLNESS = {True: 0.025, False: 0.01}
# How far below the baseline a keel may reach, as a share of the depth, by whether the vessel has sails.
DEEPEST_KEEL = {False: 0.3, True: 1.5}
LEAST_LENGTH, GREATEST_LENGTH = 0.85, 2.0  # of the length between perpendiculars
UNITS_HINT = "Check the units of both."


def deck_at_marks(submission: Submission) -> Breaches:
    height, depth = submission.vessel.details.marks.deck_height, submission.particulars.depth
    if height and depth and abs(height - depth) > DECK_TOLERANCE * depth + submission.metres(DECK_THICKNESS):
        reason = (
            "The deck at the draft marks is given as {submitted} above the baseline, but the depth amidships is "
            "{expected}. The letter's freeboard is worked out from the first."
        )
        yield submission.breach("deck_height", LENGTH, height, depth, reason)


def zero_of_marks(submission: Submission) -> Breaches:
    zero, particulars = submission.vessel.details.marks.zero_below_baseline, submission.particulars
    if zero and particulars.depth and zero > (keel := DEEPEST_KEEL[particulars.has_sails] * particulars.depth):
        reason = (
            "The draft marks are said to start {submitted} below the baseline, but no keel on this hull would reach "
            "past "
            f"{{expected}}. The letter's draft includes it. {UNITS_HINT}"
        )
        yield submission.breach("zero_below_baseline", LENGTH, zero, keel, reason)


def length_against_lbp(submission: Submission) -> Breaches:
    length, lbp = submission.particulars.length, submission.particulars.lbp
    if length and lbp and not LEAST_LENGTH * lbp <= length <= GREATEST_LENGTH * lbp:
        reason = f"The length is {{submitted}}, but it is {{expected}} between perpendiculars. {UNITS_HINT}"
        yield submission.breach("length", LENGTH, length, lbp, reason)


def passenger_lever(submission: Submission) -> Breaches:
    lever, beam = submission.particulars.passenger_lever, submission.particulars.beam
    if not lever or not beam:
        return
    if lever > beam / 2:
        reason = "The passenger lever is {submitted}, which is outboard of the vessel's side at {expected}."
        yield submission.breach("passenger_lever", LENGTH, lever, beam / 2, reason)
    elif lever < LEAST_LEVER * beam:
        reason = (
            "The passenger lever is {submitted}, as for a deck less than a third as wide as the vessel. A deck of the "
            "full beam gives {expected}."
        )
        yield submission.breach("passenger_lever", LENGTH, lever, beam / 4, reason)


def table_within_hull(submission: Submission) -> Breaches:
    beam, longest, shortest = submission.particulars.beam, submission.longest, submission.shortest
    if not (beam and longest and shortest):
        return
    for sheet in submission.sheets:
        draft, weight, km = sheet["draft"], sheet["displacement"], sheet["km"]
        rounding = submission.rounding("displacement")
        # By differences, since a keel may hang below the baseline.
        box = weight[0] + rounding + (draft - draft[0]) * longest * beam * submission.density
        grounds = "a box of the vessel's length and beam would reach only"
        yield from submission.worst_row(sheet, "displacement", np.minimum(weight, box), 0.0, grounds)

        inertia = longest * beam**3 / (12 if submission.is_monohull else 4)
        highest = np.abs(draft) + abs(sheet.trim) + inertia * submission.density / np.maximum(weight - rounding, 0)
        grounds = "no waterplane of the vessel's length and beam could give more than"
        yield from submission.worst_row(sheet, "km", np.minimum(km, highest), submission.rounding("km"), grounds)

        widest = float(np.max((np.diff(weight) + rounding) / np.diff(draft))) / submission.density
        if 0 <= widest < LEAST_WATERPLANE[submission.is_monohull] * shortest * beam:
            reason = (
                "The displacements in the hydrostatics imply a waterplane of {submitted} at most, far too little for "
                f"a length and beam that enclose {{expected}}. {UNITS_HINT}"
            )
            yield submission.breach("waterplane_area", AREA, widest, shortest * beam, reason)


def condition_within_hull(case: Case) -> Breaches:
    submission, displacement = case.submission, case.given.displacement
    beam, depth = submission.particulars.beam, submission.particulars.depth
    if depth and case.draft is not None and case.draft >= depth:
        reason = f"The draft is {{submitted}}, but the deck is only {{expected}} above the baseline. {UNITS_HINT}"
        yield case.breach("draft", LENGTH, case.draft, depth, reason)
    if not (displacement and beam and depth and submission.longest and submission.shortest):
        return
    section = beam * depth * submission.density
    if displacement > (box := submission.longest * section):
        reason = (
            "The displacement is {submitted}, but a box around the hull, sunk to the deck, displaces only "
            f"{{expected}}. {UNITS_HINT}"
        )
        yield case.breach("displacement", WEIGHT, displacement, box, reason)
    elif displacement < (least := LEAST_FULLNESS[submission.is_monohull] * submission.shortest * section):
        reason = (
            "The displacement is {submitted}, but the lightest hull of this length, beam and depth would displace "
            f"{{expected}}. {UNITS_HINT}"
        )
        yield case.breach("displacement", WEIGHT, displacement, least, reason)
