"""The conditions that a reviewer expects to see, to be built from the vessel's own weights and tanks."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from stability.loading.built import as_submitted
from stability.vessel.conditions import Condition, CrowdAt, Crowding, Stage
from stability.vessel.decks import Deck
from stability.vessel.model import Edition, Vessel
from stability.vessel.particulars import HullForm
from stability.vessel.tanks import CONSUMABLES, Contents

# Percent full: of what is consumed, and of sewage.
FILLS = {Stage.DEPARTURE: (95.0, 10.0), Stage.MID_VOYAGE: (50.0, 50.0), Stage.ARRIVAL: (10.0, 95.0)}
DENSITIES = {Crowding.FIVE_SQUARE_FEET: "5 sq ft", Crowding.TWO_SQUARE_FEET: "2 sq ft"}
_LOADS = "full load|upper decks? only|lowest deck full|crowded at [25] sq ft, [a-z ]+"


def is_standard_name(name: str) -> bool:
    """Whether the standard set of some vessel could have a condition of this name."""
    return bool(re.fullmatch(f"({'|'.join(stage.capitalize() for stage in FILLS)}), ({_LOADS})", name))


def standard_conditions(vessel: Vessel) -> tuple[Condition, ...]:
    """Returns the standard departure, mid-voyage and arrival conditions, with their weights not yet added up.

    There are none until the decks and the numbers of passengers and crew are given.
    """
    asked, decks = vessel.vessel.persons_requested, vessel.details.decks
    if asked is None or not decks:
        return ()
    distributions = dict(_distributions(decks, asked))
    conditions = [
        _at(vessel, stage, words, persons) for (words, persons), stage in product(distributions.items(), FILLS)
    ]
    if vessel.vessel.hull_form is HullForm.PONTOON and vessel.vessel.passengers and vessel.edition is Edition.CURRENT:
        # The first three places are on one side.
        places = list(CrowdAt)[:3] if _symmetric(vessel) else list(CrowdAt)
        for stage, crowding, place in product((Stage.DEPARTURE, Stage.ARRIVAL), Crowding, places):
            words = f"crowded at {DENSITIES[crowding]}, {place.replace('-', ' ')}"
            loaded = _at(vessel, stage, words, distributions["full load"])
            conditions.append(loaded.model_copy(update={"crowding": crowding, "crowd_at": place}))
    return tuple(conditions)


def _distributions(decks: Sequence[Deck], asked: int) -> Iterator[tuple[str, dict[str, int]]]:
    """Yields each distinct way to spread the persons over the decks, with its name."""
    lowest, *upper = decks
    top_down = _filled(upper[::-1], max(asked - lowest.crew, 0))
    above = sum(top_down.values())
    full = {lowest.name: asked - above, **dict(reversed(top_down.items()))}
    yield "full load", full
    if any(deck.passengers for deck in upper) and full[lowest.name] > lowest.crew:
        yield "upper decks only" if len(upper) > 1 else "upper deck only", full | {lowest.name: lowest.crew}
    if full[lowest.name] < min(lowest.persons, asked):
        yield "lowest deck full", _filled(decks, asked)


def _filled(decks: Sequence[Deck], persons: int) -> dict[str, int]:
    """Fills each deck in turn to its capacity."""
    taken: dict[str, int] = {}
    for deck in decks:
        taken[deck.name] = min(deck.persons, persons - sum(taken.values()))
    return taken


def _at(vessel: Vessel, stage: Stage, words: str, persons: dict[str, int]) -> Condition:
    """One standard condition.

    Its cargo, ballast and the like are those of the designer's own fullest condition, at this stage if there is one.
    """
    own = [each for each in map(as_submitted, vessel.conditions) if each.from_weights]
    like = max(
        own,
        key=lambda each: (each.stage is stage, each.persons_aboard or 0, sum(item.weight for item in each.weights)),
        default=None,
    )
    consumed, sewage = FILLS[stage]
    fills = dict(like.fills or {}) if like else {}
    for tank in vessel.tanks:
        if tank.contents in CONSUMABLES:
            fills[tank.name] = sewage if tank.contents is Contents.SEWAGE else consumed
    return Condition(
        name=f"{stage.capitalize()}, {words}",
        stage=stage,
        persons=persons,
        from_weights=True,
        weights=like.weights if like else (),
        fills=fills or None,
    )


def _symmetric(vessel: Vessel) -> bool:
    """Whether the vessel file shows the vessel to be symmetric for certain, so that one side can stand for both."""
    items = [*vessel.weights, *(item for each in vessel.conditions for item in as_submitted(each).weights)]
    openings = {(each.x, each.y, each.z, each.closure) for each in vessel.openings or ()}
    return (
        not (vessel.hull or vessel.inclining or vessel.lightship.tcg)
        and not (vessel.lightship.changes or vessel.lightship.later_changes)
        and not (vessel.cross_curves and vessel.cross_curves.angle[0] < 0)
        and not any(item.tcg for item in items)
        and all(tank.y is not None and sum(tank.y) == 0 for tank in vessel.tanks)
        and all((x, -y, z, closure) in openings for x, y, z, closure in openings)
    )
