"""The load that the conditions show to be safe from departure to arrival."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from stability.loading.floated import FloatedCondition, Unknown
from stability.vessel.conditions import Stage
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class CheckedLoad:
    """The persons, cargo and draft that were checked at both departure and arrival."""

    persons: int
    on_deck: dict[str, int]
    cargo: float
    draft: float | None  # at the marks
    slack_tanks: bool = True  # whether free surface was allowed for


def loaded_at(stage: Stage, vessel: Vessel, conditions: Sequence[FloatedCondition]) -> list[FloatedCondition]:
    """The conditions at a stage of the voyage that carry everyone asked for."""
    asked = vessel.vessel.persons_requested
    return [c for c in _in_service(conditions) if c.given.stage is stage and asked is not None and _aboard(c) >= asked]


def checked_load(vessel: Vessel, conditions: Sequence[FloatedCondition]) -> CheckedLoad:
    """Finds the greatest load that one departure and one arrival condition both carry.

    Upper decks take their numbers from that one pair, since a mix of several was never checked. Where a stage has no
    loaded condition, which is referred, the fullest conditions stand in for it.
    """
    conditions = _in_service(conditions) or conditions
    maximum = max(map(_aboard, conditions))
    fullest = [c for c in conditions if _aboard(c) == maximum]
    stages = [loaded_at(stage, vessel, conditions) or fullest for stage in (Stage.DEPARTURE, Stage.ARRIVAL)]
    lowest, *upper = vessel.details.decks

    def on_upper_decks(pair: Sequence[FloatedCondition]) -> dict[str, int]:
        return {deck.name: min(deck.persons, *(_on(deck.name, c) for c in pair)) for deck in upper}

    def cargo(pair: Sequence[FloatedCondition]) -> float:
        return min(c.given.cargo or 0.0 for c in pair)

    def rank(pair: Sequence[FloatedCondition]) -> tuple[float, ...]:
        return sum(on_upper_decks(pair).values()), cargo(pair), max(c.given.displacement or 0.0 for c in pair)

    pair = max(product(*stages), key=rank)
    # Bringing people down from the pair's distribution only lowers G, so the lowest deck may take its own best.
    below = min(lowest.persons, *(max(_on(lowest.name, c) for c in stage) for stage in stages))
    marks, lbp = vessel.details.marks, vessel.vessel.lbp
    drafts = [marks.draft(c.draft, c.trim, lbp) for c in pair if not isinstance(c.draft, Unknown)]
    return CheckedLoad(
        persons=min(map(_aboard, pair)),
        on_deck={lowest.name: below, **on_upper_decks(pair)},
        cargo=cargo(pair),
        draft=max(drafts, default=None),
        slack_tanks=all(
            c.given.free_surface_moment or (c.given.gm is not None and c.given.righting_arms) for c in pair
        ),
    )


def _in_service(conditions: Sequence[FloatedCondition]) -> list[FloatedCondition]:
    """Leaves out crowded conditions, which are judged by one rule only and so prove no load."""
    return [condition for condition in conditions if not condition.given.crowding]


def _aboard(condition: FloatedCondition) -> int:
    return condition.given.persons_aboard or 0


def _on(deck: str, condition: FloatedCondition) -> int:
    return (condition.given.persons or {}).get(deck, 0)
