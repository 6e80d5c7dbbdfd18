"""Instructions to the master for tanks other than consumables, since the conditions depend on their levels."""

from collections.abc import Iterator

from stability.core.units import figure
from stability.loading.built import BuiltCondition
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES, Contents, Tank


def tank_levels(vessel: Vessel) -> dict[Tank, list[float]]:
    """For each tank that is not a consumable, the shares that it is filled to in the conditions, in rising order."""
    levels: dict[Tank, set[float]] = {}
    for condition in vessel.conditions:
        if not isinstance(condition, BuiltCondition):
            continue
        for liquid in condition.liquids:
            if liquid.tank.contents not in CONSUMABLES:
                levels.setdefault(liquid.tank, set()).add(liquid.share)
    return {tank: sorted(shares) for tank, shares in levels.items()}


def tank_orders(vessel: Vessel) -> Iterator[str]:
    """Yields the letter's instruction for each such tank. A cargo tank may always be empty."""
    for tank, shares in tank_levels(vessel).items():
        if tank.contents is Contents.CARGO and shares[-1]:
            shares = sorted({0.0, *shares})
        if len(shares) == 1:
            yield f"Keep “{tank.name}” {_words(shares[0])}."
        else:
            yield f"Keep “{tank.name}” {' or '.join(map(_words, shares))}, and do not change its level under way."


def _words(share: float) -> str:
    return {0.0: "empty", 1.0: "pressed full"}.get(share, f"{figure(100 * share)}% full")
