"""What one measurement of a proof test says of another."""

import math

from stability.audit.facts.evidence import Place, Statement, Statements
from stability.audit.submission import OVERHANG

# The mark may stand where the hull is narrow, and a flared side rises as it heels; neither comes near this factor.
IMMERSION_FACTOR = 3.0
HEEL_READ_TO = 1.0  # degrees


def _width(place: Place) -> float:
    return OVERHANG * max(place.vessel.vessel.beam or 0.0, place.vessel.test.passenger_deck_width or 0.0)


def longest_shift(place: Place) -> Statements:
    """Reads the furthest that a weight was moved."""
    if shifts := place.vessel.test.shifts:
        yield Statement(max(shift.distance for shift in shifts), "The longest move of a test weight")


def width(place: Place) -> Statements:
    if _width(place):
        yield Statement(_width(place), "the boat's width", ("vessel.beam",))


def moment(place: Place) -> Statements:
    """Reads the moment applied, from the shifts if they are listed."""
    test = place.vessel.test
    if applied := sum(shift.weight * shift.distance for shift in test.shifts) or test.applied_moment:
        yield Statement(applied, "The moment applied", ("proof_test.shifts" if test.shifts else place.path,))


def whole_load_at_the_side(place: Place) -> Statements:
    """The greatest moment. The load starts balanced, so its center can go no further than the side."""
    if _width(place) and (weight := place.vessel.test.weight_aboard):
        yield Statement(weight * _width(place) / 2, "the whole test weight at the side", ("proof_test.weight_aboard",))


def immersion_by_heel(place: Place) -> Statements:
    heel, beam = place.vessel.test.heel, place.vessel.vessel.beam
    if heel is not None and beam:
        usual = beam / 2 * math.tan(math.radians(min(heel, 45)))
        least = beam / 2 * math.tan(math.radians(min(heel - HEEL_READ_TO, 89))) / IMMERSION_FACTOR
        yield Statement(usual, "the measured heel", ("proof_test.heel",), usual - least)


def heel_by_immersion(place: Place) -> Statements:
    immersion, beam = place.vessel.test.immersion, place.vessel.vessel.beam
    if immersion is not None and beam:
        usual, least = (math.degrees(math.atan(immersion / factor / (beam / 2))) for factor in (1, IMMERSION_FACTOR))
        yield Statement(usual, "the measured immersion", ("proof_test.immersion",), usual - least + HEEL_READ_TO)


def gunwale_of_recess(place: Place) -> Statements:
    """The height above water of the top of a cockpit's or well's sides."""
    drainage = place.vessel.drainage
    if drainage.sole_height is not None and drainage.recess_height:
        fields = "drainage.sole_height", "drainage.recess_height"
        yield Statement(drainage.sole_height + drainage.recess_height, "the sole and sides of the recess", fields)


def flush_deck(place: Place) -> Statements:
    """The depth of a flush-decked monohull, less the draft in the test if no keel is part of that."""
    vessel, particulars = place.vessel, place.vessel.vessel
    if particulars.depth and vessel.deck_type == "flush" and place.evidence.is_monohull:
        keel = vessel.details.marks.zero_below_baseline
        draft = 0.0 if keel is None else max((vessel.test.draft or 0.0) - keel, 0.0)
        yield Statement(
            particulars.depth - draft, "the depth, less any draft", ("vessel.depth",), 0.1 * particulars.depth
        )
