"""An unmanned vessel's file need not list decks, or say that each condition has no persons."""

from stability.vessel.decks import Deck
from stability.vessel.model import Vessel


def with_nobody_aboard(vessel: Vessel) -> Vessel:
    """Fills in one empty deck and empty conditions, if the file asks for no crew and no passengers."""
    if vessel.vessel.persons_requested != 0:
        return vessel
    conditions = tuple(c.model_copy(update={"persons": {}}) if c.persons is None else c for c in vessel.conditions)
    details = vessel.details
    # Persons in a condition contradict the request, and their decks are then still asked for.
    if not (details.decks or any(condition.persons for condition in conditions)):
        details = details.model_copy(update={"decks": (Deck(name="Main deck"),)})
    return vessel.model_copy(update={"conditions": conditions, "details": details})
