"""Takes the persons and cargo out of each typed condition, at the centers that the file gives for them."""

from dataclasses import dataclass

from stability.core.units import SMALL_WEIGHTS_PER_TON
from stability.loading.built import BuiltCondition
from stability.loading.persons import person_weight
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel

SAME_WEIGHT = 0.02  # of the load


@dataclass(frozen=True)
class Unloaded:
    """A typed condition, less its persons and less any cargo whose height is given."""

    condition: Condition
    weight: float
    moment: float
    load: float
    load_moment: float
    trimming: float | None  # its moment about amidships, if each LCG is given

    @property
    def displacement(self) -> float:
        return self.condition.displacement or 0.0


def unloaded_conditions(vessel: Vessel) -> dict[int, Unloaded]:
    """Each typed condition that has a displacement and a KG, by its number."""
    details, lbp, found = vessel.details, vessel.vessel.lbp, {}
    person = (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]
    for index, each in enumerate(vessel.conditions):
        if isinstance(each, BuiltCondition) or not (each.displacement and each.kg):
            continue
        carried = [(each.occupied.get(deck.name, 0) * person, deck.vcg, deck.lcg) for deck in details.decks]
        carried.append((each.cargo or 0.0, details.cargo_vcg, details.cargo_lcg))
        items = [(weight, vcg, lcg) for weight, vcg, lcg in carried if weight and vcg]
        load, moment = sum(weight for weight, _, _ in items), sum(weight * vcg for weight, vcg, _ in items)
        trimming, placed = None, [(weight, lcg) for weight, _, lcg in items if lcg is not None]
        if lbp and each.lcg is not None and len(placed) == len(items):
            trimming = sum(weight * (lbp / 2 - lcg) for weight, lcg in (*placed, (-each.displacement, each.lcg)))
        rest = each.displacement - load, each.displacement * each.kg - moment
        found[index] = Unloaded(each, *rest, load, moment, trimming)
    return found


def differ_only_in_load(a: Unloaded, b: Unloaded) -> bool:
    """Whether two conditions are the same but for their persons and cargo."""
    first, second = a.condition, b.condition
    if first.stage != second.stage or a.load_moment == b.load_moment:
        return False
    differ = (first.occupied, first.cargo or 0.0) != (second.occupied, second.cargo or 0.0)
    return differ and abs(a.weight - b.weight) <= SAME_WEIGHT * max(a.load, b.load)
