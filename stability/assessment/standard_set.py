"""How a vessel's standard conditions differ from those that its persons and tanks now call for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from stability.loading.standard import is_standard_name, standard_conditions
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES


@dataclass(frozen=True)
class Difference:
    """A condition's `persons`, or one tank's entry in its `fills`, by the names of the decks or the tank."""

    condition: str
    field: str
    stated: Mapping[str, float]
    standard: Mapping[str, float]


def differences_from_standard(vessel: Vessel) -> list[Difference]:
    """Compares each condition that has a standard one's name, and is built from weights."""
    own = {condition.name: condition for condition in vessel.conditions if condition.from_weights}
    pairs = ((own[each.name], each) for each in standard_conditions(vessel) if each.name in own)
    return [difference for pair in pairs for difference in _differences(vessel, *pair)]


def _differences(vessel: Vessel, own: Condition, standard: Condition) -> Iterator[Difference]:
    if own.occupied != standard.occupied:
        yield Difference(own.name, "persons", own.occupied, standard.persons or {})
    for tank in vessel.tanks:
        if tank.contents in CONSUMABLES:
            stated, wanted = (own.fills or {}).get(tank.name), (standard.fills or {})[tank.name]
            if stated != wanted:
                yield Difference(own.name, "fills", {} if stated is None else {tank.name: stated}, {tank.name: wanted})


def formerly_standard(vessel: Vessel) -> list[str]:
    """The conditions that are named and built as standard ones, though the set no longer has them."""
    names = {condition.name for condition in standard_conditions(vessel)}
    built = (condition.name for condition in vessel.conditions if condition.from_weights)
    return [name for name in built if names and name not in names and is_standard_name(name)]
