"""What loading a dredge's hoppers needs, and the draft that they are loaded to."""

from collections.abc import Iterator

from stability.core.units import LENGTH
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.model import Vessel

INPUTS = Criterion("170.300:inputs", "Hoppers, spoil and freeboard")
DECK_TOLERANCE = 0.02  # of the depth
NO_HULL = "A dredge needs a hull file, since the shift of its spoil cannot be calculated from tables."


def minimum_freeboard(vessel: Vessel) -> float:
    """The load line freeboard, or half of it for a dredge that seeks a working freeboard."""
    assert vessel.dredge.load_line_freeboard is not None
    return vessel.dredge.load_line_freeboard / (2 if vessel.dredge.working_freeboard else 1)


def deepest_draft(vessel: Vessel) -> float:
    assert vessel.details.marks.deck_height is not None
    return vessel.details.marks.deck_height - minimum_freeboard(vessel)


def inputs_finding(scope: Scope) -> Finding:
    """Checks that the hoppers can be loaded, and finds the deepest draft. No spoil is loaded unless this passes."""
    vessel, work = scope.vessel, Working(INPUTS, scope.vessel)
    work.need("dredge.working_freeboard", "dredge.hoppers", "conditions")
    work.field("γ", "dredge.spoil_specific_gravity")
    D, f = work.field("D", "details.marks.deck_height"), work.field("f0", "dredge.load_line_freeboard")
    if vessel.hull is None:
        work.lack(Unknown("hull", NO_HULL))
    else:
        work.need("profile")
        if vessel.openings is None:
            work.need("openings")
    work.lack_all(_not_covered(vessel))
    work.lack_all(_freeboard_faults(vessel, deck_height=D, freeboard=f))
    if work.unknowns:
        return work.conclude(Outcome.INCOMPLETE)

    if vessel.dredge.working_freeboard:
        work.step("f", "Working freeboard", "f0 / 2", minimum_freeboard(vessel), LENGTH)
    formula = "D − f" if vessel.dredge.working_freeboard else "D − f0"
    draft = work.step("T", "Deepest draft", formula, deepest_draft(vessel), LENGTH)
    work.lack_all(_hopper_faults(vessel, deck_height=D, draft=draft))
    return work.conclude(Outcome.PASS, "The conditions are taken to have their hoppers empty, and are loaded here.")


def _not_covered(vessel: Vessel) -> Iterator[Unknown]:
    """What the submission asks for that the check of a dredge does not provide."""
    if not vessel.by_calculation:
        yield Unknown("method", "A dredge's stability must be shown by calculation.")
    if vessel.vessel.carries_passengers:
        yield Unknown("vessel.passengers", "A dredge that carries passengers is not covered.")
    if vessel.details.harsher_waters:
        yield Unknown("details.harsher_waters", "A dredge can be checked for only one class of waters.")
    for number, condition in enumerate(vessel.conditions):
        if condition.cargo:
            reason = (
                f"“{condition.name}” has cargo. Submit it with no cargo and with its hoppers empty. The check adds "
                "the spoil."
            )
            yield Unknown(f"conditions.{number}.cargo", reason)


def _freeboard_faults(vessel: Vessel, *, deck_height: float, freeboard: float) -> Iterator[Unknown]:
    depth = vessel.vessel.depth
    if depth and abs(deck_height - depth) > DECK_TOLERANCE * depth:
        reason = (
            "The deck height at the marks differs from the depth by over 2%. A dredge's freeboard is measured from "
            "the deck amidships."
        )
        yield Unknown("details.marks.deck_height", reason)
    if freeboard >= deck_height:
        yield Unknown("dredge.load_line_freeboard", "The freeboard must be less than the height of the deck.")


def _hopper_faults(vessel: Vessel, *, deck_height: float, draft: float) -> Iterator[Unknown]:
    for number, hopper in enumerate(vessel.dredge.hoppers):
        if hopper.bottom >= deck_height:
            reason = f"The bottom of “{hopper.name}” is at or above the deck. A hopper must extend into the hull."
            yield Unknown(f"dredge.hoppers.{number}.bottom", reason)
        if hopper.overflow <= draft:
            reason = f"The overflow of “{hopper.name}” is under water at the deepest draft."
            yield Unknown(f"dredge.hoppers.{number}.overflow", reason)
