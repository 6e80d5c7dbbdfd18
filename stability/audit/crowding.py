"""Checks a crowded condition against the heel that such a crowd must cause."""

from stability.audit.case import Case
from stability.audit.submission import Discrepancies
from stability.core.units import AREA, LENGTH, SMALL_WEIGHTS_PER_TON, Units
from stability.loading.crowd import SQUARE_FEET
from stability.loading.floated import Unknown
from stability.loading.persons import passengers_in, person_weight

# A small deck, on which a crowd moves least: its shares of the length by the beam, and of the beam.
DECK_AREA, DECK_WIDTH = 0.5, 0.6


def crowd_against_deck(case: Case) -> Discrepancies:
    """Checks that the crowd shifts G at least as far as it would on a small deck."""
    given, vessel, particulars = case.given, case.submission.vessel, case.submission.particulars
    weight = person_weight(vessel)
    if not (given.crowding and given.displacement and particulars.length and particulars.beam and weight):
        return
    floated = case.tables.floated()
    passengers, (curve, *_) = passengers_in(floated, vessel), floated.curves.values()
    if isinstance(passengers, Unknown) or not (isinstance(curve, Unknown) or curve.start == 0):
        return
    shift = abs(given.tcg or 0.0) if isinstance(curve, Unknown) else abs(float(curve.gz[0]))
    room = AREA.convert(SQUARE_FEET[given.crowding], Units.US, vessel.units)
    share_covered = passengers * room / (DECK_AREA * particulars.length * particulars.beam)
    lever = DECK_WIDTH * particulars.beam / 2 * (1 - share_covered)
    minimum = passengers * weight / SMALL_WEIGHTS_PER_TON[vessel.units] * lever / given.displacement
    if 0 < shift < minimum:
        reason = (
            "The crowd shifts the center of gravity by only {submitted}, but even on a small deck it would shift it "
            "by {expected}."
        )
        yield case.discrepancy("tcg", LENGTH, shift, minimum, reason)
