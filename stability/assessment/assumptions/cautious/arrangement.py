"""The watertight arrangement that some rule calls for: bulkheads, drains, sills and coamings."""

from collections.abc import Iterator

from stability.assessment.assumptions.cautious.subject import Subject
from stability.assessment.assumptions.variation import Doubt, Scale, Variation, setting
from stability.core.units import LENGTH, SMALL_AREA, Quantity
from stability.results.assumptions import Picture
from stability.vessel.fields import value_at

MEASURED = {
    "drainage.area": ("The scuppers and freeing ports have an area of {}.", SMALL_AREA),
    "drainage.sole_height": ("The cockpit or well deck is {} above the water.", LENGTH),
    "outfit.port_light_sill": ("The lowest port light that opens is {} above the water.", LENGTH),
    "outfit.hatch_trunk": ("The lowest hatch that is not watertight has a trunk {} high.", LENGTH),
    "outfit.coaming": ("The lowest coaming is {} high.", LENGTH),
}
WITH_BULKHEADS = (
    *("compartments", "bulkhead_deck", "margin_line", "watertight_doors", "bulkhead_steps", "local_subdivision"),
    *("damage", "collision_bulkhead", "aft_collision_bulkhead"),
)


def watertight_arrangement(subject: Subject) -> Iterator[Doubt]:
    bulkheads = list(_bulkheads(subject))
    figures = {path: value_at(subject.vessel, path) for path in MEASURED}
    measured = [_measured(subject, path, each, *MEASURED[path]) for path, each in figures.items() if _is_size(each)]
    yield Doubt(
        title="Watertight arrangement",
        to_check="Measure the bulkheads, drains, sills and coamings on the drawings.",
        variations=[*bulkheads, *measured],
        covers=subject.filled([*(WITH_BULKHEADS if bulkheads else ()), "drainage"]),
    )


def _bulkheads(subject: Subject) -> Iterator[Variation]:
    """Nothing could stand in for these."""
    if subject.evaluator.floods:
        yield Variation(
            field="bulkheads",
            statement="Subdivision rests on the bulkheads, and on the deck that they reach.",
            picture=Picture(stated=tuple(((x, 0.0), (x, subject.deck)) for x in subject.vessel.bulkheads or ())),
        )
    if subject.evaluator.scope.simplifies_subdivision.certain:
        statement = "Subdivision rests on the bulkheads, and on the freeboard at each."
        yield Variation(field="simplified_subdivision", statement=statement)


def _is_size(value: object) -> bool:
    return isinstance(value, int | float) and value > 0


def _measured(subject: Subject, path: str, stated: float, words: str, quantity: Quantity) -> Variation:
    return Variation(
        field=path,
        statement=words.format(subject.show(stated, quantity)),
        supposing=f"At {subject.show(0, quantity)}",
        by=Scale(stated=stated, cautious=0.0, unit=subject.unit(quantity), change=lambda size: setting({path: size})),
        alone=True,
    )
