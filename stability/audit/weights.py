"""Checks a condition's weight and center against what it carries and how it is said to float."""

from stability.audit.case import Case, known
from stability.audit.submission import Discrepancies
from stability.core.units import LENGTH, SMALL_WEIGHTS_PER_TON, WEIGHT
from stability.loading.from_tables import OnTables
from stability.loading.persons import count_of_persons, person_weight

SUM_TOLERANCE = 0.001
KG_TOLERANCE = 0.01
# The minimum height of a person on the lowest deck, as a share of the depth, and of each deck above the last, in m.
LOWEST_PERSON, HEADROOM = 0.5, 1.9
DRAFT_TOLERANCE, MIN_DRAFT_TOLERANCE = 0.02, 0.02  # a share, and m
# The draft amidships moves by this share of the trim when the center of flotation is well aft.
DRAFT_PER_TRIM = 0.12
TRIM_TOLERANCE, MIN_TRIM_TOLERANCE = 0.1, 0.002  # shares of the trim, and of the length


def displacement_against_load(case: Case) -> Discrepancies:
    """Checks that the displacement covers the lightship, persons, equipment and cargo."""
    vessel, given = case.submission.vessel, case.given
    if given.displacement is None:
        return
    asked, per_ton = vessel.vessel.persons_requested, SMALL_WEIGHTS_PER_TON[vessel.units]
    persons = given.persons_aboard
    if persons is None:
        persons = (vessel.vessel.passengers_requested or 0) + (vessel.vessel.crew or 0)
    fully_loaded = asked is not None and persons >= asked
    load = {
        "lightship": vessel.lightship.weight or 0.0,
        count_of_persons(persons): persons * (person_weight(vessel) or 0.0) / per_ton,
        "portable equipment": (vessel.details.portable_equipment or 0.0) / per_ton if fully_loaded else 0.0,
        "cargo": given.cargo or 0.0,
    }
    minimum = sum(load.values())
    if given.displacement < minimum * (1 - SUM_TOLERANCE):
        parts = ", ".join(f"{name} {case.submission.show(weight, WEIGHT)}" for name, weight in load.items() if weight)
        reason = (
            "The displacement is {submitted}, which is {difference} less than the {expected} known to be aboard "
            f"({parts})."
        )
        yield case.discrepancy("displacement", WEIGHT, given.displacement, minimum, reason)


def kg_against_lightship(case: Case) -> Discrepancies:
    """Checks that KG is no lower than the lightship and the persons allow."""
    lightship, given = case.submission.vessel.lightship, case.given
    if not (lightship.weight and lightship.kg and given.kg and given.displacement):
        return
    vessel, persons = case.submission.vessel, given.persons or {}
    person = (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]
    moment = lightship.kg * min(lightship.weight, given.displacement)
    for level, deck in enumerate(vessel.details.decks):
        height = LOWEST_PERSON * (vessel.vessel.depth or 0.0) + level * case.submission.metres(HEADROOM)
        moment += persons.get(deck.name, 0) * person * height
    lowest = moment / given.displacement
    if given.kg < lowest * (1 - KG_TOLERANCE):
        reason = (
            "KG is {submitted}, but the lightship and persons alone put it at {expected} or higher, even with all "
            "other weights on the baseline."
        )
        yield case.discrepancy("kg", LENGTH, given.kg, lowest, reason)


def draft_against_displacement(case: Case) -> Discrepancies:
    """Checks the stated draft against the hydrostatics."""
    stated, tabulated = case.given.draft, known(case.tables.hydrostatic("draft"))
    if stated is None or tabulated is None:
        return
    allowed = (
        max(DRAFT_TOLERANCE * tabulated, case.submission.metres(MIN_DRAFT_TOLERANCE))
        + case.hydrostatic_error("draft")
        + DRAFT_PER_TRIM * case.untabulated_trim
    )
    if abs(stated - tabulated) > allowed:
        reason = (
            "The draft is given as {submitted}, but at this displacement the hydrostatics give {expected}, a "
            "difference of {difference}."
        )
        yield case.discrepancy("draft", LENGTH, stated, tabulated, reason)


def trim_against_lcg(case: Case) -> Discrepancies:
    """Checks the stated trim against the one that LCG gives. That takes hydrostatics at several trims."""
    vessel, stated = case.submission.vessel, case.given.trim
    if stated is None or vessel.vessel.lbp is None:
        return
    by_lcg = vessel.model_copy(update={"conditions": (case.given.model_copy(update={"trim": None}),)})
    balanced = known(OnTables(by_lcg, 0).trim)
    if balanced is None:
        return
    if abs(stated - balanced) > TRIM_TOLERANCE * abs(balanced) + MIN_TRIM_TOLERANCE * vessel.vessel.lbp:
        reason = (
            "The trim is given as {submitted}, but at this LCG the hydrostatics give {expected}, a difference of "
            "{difference}. Trim is the forward draft minus the aft draft."
        )
        yield case.discrepancy("trim", LENGTH, stated, balanced, reason)
