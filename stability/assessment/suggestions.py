"""Values that a vessel's other fields suggest. The check never uses one: it is for the designer to confirm."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from stability.assessment.intake.titles import stage_of
from stability.core.units import Units
from stability.rules.routes import USUAL_WATERS
from stability.vessel.details import MarkUnits
from stability.vessel.fields import value_at
from stability.vessel.model import Vessel

FULL_LOAD = re.compile(r"\bfull(y)?.?load", re.IGNORECASE)
NOT_EVERYONE = re.compile(r"\b(no|not|only|without|crew|cargo|passengers?|persons?|pax)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Suggestion:
    """A value for an empty field, as a vessel file would hold it, and where it comes from."""

    path: str
    value: Any
    why: str


def suggestions_for(vessel: Vessel) -> list[Suggestion]:
    """What can be suggested for the fields that the vessel leaves empty."""
    every = (*_particulars(vessel), *_conditions(vessel), *_details(vessel))
    return [suggestion for suggestion in every if value_at(vessel, suggestion.path) in (None, ())]


def _particulars(vessel: Vessel) -> Iterator[Suggestion]:
    given = vessel.vessel
    if given.route:
        yield Suggestion("vessel.waters", USUAL_WATERS[given.route].value, "The class that is usual for this route.")
    # The passenger lever is not suggested. Only the deck plan gives it, and a quarter of the beam flatters side decks.
    if given.passengers_requested is not None and given.crew is not None:
        deck = {"name": "Main deck", "passengers": given.passengers_requested, "crew": given.crew}
        yield Suggestion("details.decks", [deck], "Only if no other deck is open to them.")


def _conditions(vessel: Vessel) -> Iterator[Suggestion]:
    decks = vessel.details.decks
    for index, condition in enumerate(vessel.conditions):
        name = condition.name.replace("_", " ")
        if stage := stage_of(name):
            yield Suggestion(f"conditions.{index}.stage", stage, "From its name.")
        if len(decks) == 1 and FULL_LOAD.search(name) and not NOT_EVERYONE.search(name):
            why = "It is named as a full load. Its displacement and KG must include them all."
            yield Suggestion(f"conditions.{index}.persons", {decks[0].name: decks[0].persons}, why)


def _details(vessel: Vessel) -> Iterator[Suggestion]:
    marks = MarkUnits.FEET_INCHES if vessel.units is Units.US else MarkUnits.METERS
    yield Suggestion("details.marks.units", marks.value, "As the vessel is measured.")
    lbp, depth = vessel.vessel.lbp, vessel.vessel.depth
    # Elsewhere the deck is higher by its sheer, and the letter's least freeboard would be too small by as much.
    if depth and (vessel.details.marks.x is None or (lbp and math.isclose(vessel.details.marks.middle(lbp), lbp / 2))):
        yield Suggestion("details.marks.deck_height", depth, "The depth, if the marks are amidships.")
    if vessel.outfit.solid_ballast == 0 and vessel.outfit.water_ballast is False:
        yield Suggestion("details.fixed_ballast", "None", "It has no solid or water ballast.")
    if vessel.outfit.foam_credit == "none":
        yield Suggestion("details.foam", "None", "It has no flotation foam.")
