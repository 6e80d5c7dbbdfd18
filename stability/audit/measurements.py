"""Checks tape measurements against the vessel that they were taken on, which finds inches given as feet.

Only an error that would help the vessel to pass is looked for.
"""

import math

from stability.audit.case import Case
from stability.audit.submission import OVERHANG, Discrepancies, Submission
from stability.core.units import ANGLE, AREA, LENGTH, SMALL_MOMENT
from stability.vessel.fields import label_of, value_at

HINT = "Check its unit."
LESS_UNDER_SAIL = (
    "The area under sail is {submitted}, but it must include the hull and rig, whose wind area alone is {expected}."
)
# In metres: no such fitting is this tall.
TALLEST = {"outfit.coaming": 0.9, "outfit.hatch_trunk": 2.4, "proof_test.weight_height": 2.4}
SHARE_OF_BEAM = {
    "vessel.hull_spacing": 1.0,
    "vessel.bulb": 1.0,
    "proof_test.freeboard": 0.75,
    "proof_test.gunwale_height": 1.0,
    "proof_test.draft": 1.0,
    "proof_test.pontoon_width": 0.5,
    "drainage.sole_height": 0.5,
    "outfit.port_light_sill": 0.75,
    "outfit.double_bottom_depth": 0.5,
    "outfit.well_clearance": 0.5,
    "simplified_subdivision.bow_freeboard": 1.0,
    "simplified_subdivision.stern_freeboard": 1.0,
}
DECK_LENGTHS = ("proof_test.deck_length", "drainage.deck_length", "simplified_subdivision.deck_length")
SHORTEST_DECK, LONGEST_DECK = 0.75, 1.5  # of the vessel's length
# The mark may stand where the hull is narrow, and a flared side rises as it heels; neither comes near this factor.
IMMERSION_FACTOR = 3.0
HEEL_READ_TO = 1.0  # degrees
CLOSEST_SEAT_ROWS = 0.6  # m
MIN_SIDE = 0.8  # of a wall as long as the boat and as high as its freeboard
HIGHEST_STERN = 1.5  # of the depth amidships


def within_the_vessel(submission: Submission) -> Discrepancies:
    """Checks that no height or width is too large for a fitting, or for the vessel's beam."""
    vessel, beam = submission.vessel, submission.particulars.beam
    maxima = {path: submission.metres(height) for path, height in TALLEST.items()}
    if beam:
        bulkheads = range(len(vessel.simplified_subdivision.bulkheads))
        maxima |= {path: share * beam for path, share in SHARE_OF_BEAM.items()}
        maxima |= {f"simplified_subdivision.bulkheads.{i}.freeboard": beam for i in bulkheads}
    for path, maximum in maxima.items():
        if isinstance(given := value_at(vessel, path), float) and given > maximum:
            reason = f"{label_of(path)} is given as {{submitted}}, but at most {{expected}} is expected. {HINT}"
            yield submission.discrepancy(path, LENGTH, given, maximum, reason)


def decks_against_length(submission: Submission) -> Discrepancies:
    """Checks each length of deck against the vessel's length."""
    length = submission.particulars.length
    for path in DECK_LENGTHS:
        given = value_at(submission.vessel, path)
        if length and given and not SHORTEST_DECK * length <= given <= LONGEST_DECK * length:
            reason = f"{label_of(path)} is given as {{submitted}}, on a vessel {{expected}} long. {HINT}"
            yield submission.discrepancy(path, LENGTH, given, length, reason)


def room_on_deck(submission: Submission) -> Discrepancies:
    """Checks that each deck's rail, area and seating fit within the vessel's length and beam."""
    length, beam = submission.longest, submission.particulars.beam
    if not (length and beam):
        return
    maxima = {
        "rail_length": (2 * (length + beam), LENGTH),
        "deck_area": (length * beam, AREA),
        "seat_width": (length * beam / submission.metres(CLOSEST_SEAT_ROWS), LENGTH),
    }
    for index, deck in enumerate(submission.vessel.details.decks):
        for name, (maximum, kind) in maxima.items():
            if (given := getattr(deck, name)) and given > maximum:
                path = f"details.decks.{index}.{name}"
                reason = (
                    f"{label_of(path)} on deck {index + 1} is {{submitted}}, but the vessel has room for only "
                    f"{{expected}}. {HINT}"
                )
                yield submission.discrepancy(path, kind, given, maximum, reason)


def drained_areas(submission: Submission) -> Discrepancies:
    """Checks that the length of a recess or bulwark, which scales the water held, is enough for its area."""
    drainage, beam = submission.vessel.drainage, submission.particulars.beam
    for part in ("recess", "bulwark"):
        length, area = getattr(drainage, f"{part}_length"), getattr(drainage, f"{part}_area")
        if beam and area and length is not None and length < (minimum := area / (OVERHANG * beam)):
            path = f"drainage.{part}_length"
            reason = (
                f"{label_of(path)} is {{submitted}}, but the area given with it needs a length of at least "
                "{expected}."
            )
            yield submission.discrepancy(path, LENGTH, length, minimum, reason)


def wind_in_the_test(submission: Submission) -> Discrepancies:
    """Checks that a proof test's wind area and height are at least those of the hull's side."""
    test, length = submission.vessel.test, submission.shortest
    if not test.freeboard:
        return
    if length and test.wind_area and test.wind_area < MIN_SIDE * (side := length * test.freeboard):
        reason = f"The wind area is {{submitted}}, but the hull's side alone is about {{expected}}. {HINT}"
        yield submission.discrepancy("proof_test.wind_area", AREA, test.wind_area, side, reason)
    if test.wind_height and test.wind_height < MIN_SIDE * (middle := test.freeboard / 2):
        reason = (
            "The center of the wind area is {submitted} above the waterline, but that of the hull's side alone is at "
            f"{{expected}}. {HINT}"
        )
        yield submission.discrepancy("proof_test.wind_height", LENGTH, test.wind_height, middle, reason)


def weights_moved(submission: Submission) -> Discrepancies:
    """Checks that a proof test's shifts and moment are possible within the vessel's width."""
    test = submission.vessel.test
    width = OVERHANG * max(submission.particulars.beam or 0, test.passenger_deck_width or 0)
    furthest = max((shift.distance for shift in test.shifts), default=0.0)
    moment = sum(shift.weight * shift.distance for shift in test.shifts) or test.applied_moment or 0.0
    if width and furthest > width:
        reason = f"A weight was moved {{submitted}} across a boat at most {{expected}} wide. {HINT}"
        yield submission.discrepancy("proof_test.shifts", LENGTH, furthest, width, reason)
    # The load starts balanced, so its center can go no further than the side.
    elif width and test.weight_aboard and moment > (maximum := test.weight_aboard * width / 2):
        reason = "The moment applied is {submitted}, but the whole test weight at the side would give only {expected}."
        yield submission.discrepancy("proof_test.applied_moment", SMALL_MOMENT, moment, maximum, reason)


def immersion_against_heel(submission: Submission) -> Discrepancies:
    """Checks a proof test's measured immersion and heel against each other."""
    test, beam = submission.vessel.test, submission.particulars.beam
    if not beam or test.immersion is None or test.heel is None:
        return
    if test.heel > math.degrees(math.atan(IMMERSION_FACTOR * test.immersion / (beam / 2))) + HEEL_READ_TO:
        expected = beam / 2 * math.tan(math.radians(min(test.heel, 45)))
        reason = "The immersion is given as {submitted}, but the measured heel would immerse the side by {expected}."
        yield submission.discrepancy("proof_test.immersion", LENGTH, test.immersion, expected, reason)
    elif test.heel < math.degrees(math.atan(test.immersion / IMMERSION_FACTOR / (beam / 2))) - HEEL_READ_TO:
        expected = math.degrees(math.atan(test.immersion / (beam / 2)))
        reason = "The heel is given as {submitted}, but the measured immersion corresponds to about {expected}."
        yield submission.discrepancy("proof_test.heel", ANGLE, test.heel, expected, reason)


def stern_freeboard(case: Case) -> Discrepancies:
    """Checks a stated stern freeboard against the depth and draft."""
    freeboard, depth = case.given.stern_freeboard, case.submission.particulars.depth
    if freeboard and depth and freeboard > (maximum := HIGHEST_STERN * depth - (case.draft or 0.0)):
        reason = f"The stern freeboard is {{submitted}}, but the depth and draft leave at most {{expected}}. {HINT}"
        yield case.discrepancy("stern_freeboard", LENGTH, freeboard, maximum, reason)


def sail_in_a_condition(case: Case) -> Discrepancies:
    """Checks that a condition's area under sail is at least its bare wind area."""
    sail, bare = case.given.sail_area, case.given.wind_area
    if sail and bare and sail < bare:
        yield case.discrepancy("sail_area", AREA, sail, bare, LESS_UNDER_SAIL)


def sail_in_the_test(submission: Submission) -> Discrepancies:
    """Checks that a proof test's area under sail is at least its bare wind area."""
    sail, bare = submission.vessel.test.sail_area, submission.vessel.test.wind_area
    if sail and bare and sail < bare:
        yield submission.discrepancy("proof_test.sail_area", AREA, sail, bare, LESS_UNDER_SAIL)
