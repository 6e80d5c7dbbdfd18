"""Cautious values for the hull's file: its dimensions, and the buoyancy that is claimed above its deck."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stability.assessment.assumptions.cautious.subject import Subject, afresh
from stability.assessment.assumptions.variation import Change, Doubt, Variation, setting
from stability.assessment.envelope.reloading import raised
from stability.core.curves import Curve
from stability.core.units import AREA
from stability.loading.floated import FloatedCondition
from stability.results.assumptions import Picture
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType

WITHIN_GUARDS = 0.94  # of the beam
LOWEST_SOLE, COCKPIT_AREA = 10 / 12, 0.4  # feet above the water, and a share of length × beam
TOE_RAIL, MOST_OF_FREEBOARD = 10 / 12, 0.25  # feet, and the share of the freeboard that it may take


def dimensions(subject: Subject) -> Iterator[Doubt]:
    if (geometry := subject.evaluator.geometry) is not None:
        is_sheered = geometry.deck.rises and not geometry.deck.steps_up
        sheer = [_level_deck("rises toward its ends, that is taken as sheer")] if is_sheered else []
        yield Doubt(
            title="The hull's dimensions",
            to_check="Check any cockpit's size, and that the hull is not drawn out to a guard or up to a bulwark.",
            variations=[*_larger_cockpit(subject), _narrower(subject), _shallower(subject), *sheer],
            covers=["details.marks.deck_height", *subject.filled(["deck_edge", "drainage.recess_area"])],
        )


def _larger_cockpit(subject: Subject) -> Iterator[Variation]:
    """A cockpit or well that drains takes its volume from the hull, as the file sizes it."""
    drainage = subject.vessel.drainage
    if subject.vessel.deck_type not in {DeckType.COCKPIT, DeckType.WELL} or not drainage.sole_height:
        return
    sole = min(drainage.sole_height, subject.feet(LOWEST_SOLE))
    area = max(COCKPIT_AREA * subject.length * subject.beam, drainage.whole_recess_area or 0.0)
    yield Variation(
        field="drainage.sole_height",
        statement=f"The arms allow for a cockpit or well {subject.show(drainage.sole_height)} above the water.",
        supposing=f"With one of {subject.show(area, AREA)} or more, and its sole {subject.show(sole)} up",
        by=setting({"drainage.sole_height": sole, "drainage.whole_recess_area": area}),
        alone=True,
    )


def _narrower(subject: Subject) -> Variation:
    return Variation(
        field="vessel.beam",
        statement=f"The hull is drawn {subject.show(subject.beam)} wide.",
        supposing=f"By estimate, with a beam of {subject.show(WITHIN_GUARDS * subject.beam)}",
        by=Change(load=_as_deep, afloat=_narrowed),
        alone=True,
    )


def _as_deep(load: Condition) -> Condition:
    """The load that sinks the hull as drawn to the narrower one's waterline."""
    return afresh(load.model_copy(update={"displacement": (load.displacement or 0.0) / WITHIN_GUARDS}))


def _narrowed(condition: FloatedCondition) -> FloatedCondition:
    """That load on the narrower hull. BM goes with the square of the breadth, and so, nearly, does the shift of B."""
    km, gm, draft, weight = condition.km, condition.gm, condition.draft, condition.displacement
    if not (isinstance(km, float) and isinstance(gm, float) and isinstance(draft, float) and isinstance(weight, float)):
        return condition
    bm, lost = km - draft / 2, 1 - WITHIN_GUARDS**2

    def lessened(curve: Curve) -> Curve:
        shift_of_b = curve.gz + (bm - gm) * np.sin(np.radians(curve.angle))
        return Curve(curve.angle, curve.gz - lost * np.maximum(shift_of_b, 0.0))

    return replace(
        condition,
        displacement=weight * WITHIN_GUARDS,
        gm=gm - lost * bm,
        curves={side: lessened(each) if isinstance(each, Curve) else each for side, each in condition.curves.items()},
        given=raised(condition.given, lost * bm),
    )


def _shallower(subject: Subject) -> Variation:
    deck = subject.deck - min(subject.feet(TOE_RAIL), MOST_OF_FREEBOARD * (subject.deck - subject.deepest_draft))
    return Variation(
        field="vessel.depth",
        statement=f"The deck is {subject.show(subject.deck)} above the baseline.",
        supposing=f"With it at {subject.show(deck)}",
        by=setting({"vessel.depth": deck, "details.marks.deck_height": deck}),
        picture=Picture(stated=subject.level(subject.deck), cautious=subject.level(deck)),
        alone=True,
    )


def _level_deck(how_it_is_taken: str) -> Variation:
    def cut(vessel: Vessel) -> Vessel:
        return vessel.model_copy(update={"hull": vessel.hull and vessel.hull.cut_level()})

    return Variation(
        field="hull",
        statement=f"Where the hull file {how_it_is_taken}, and not as a bulwark.",
        supposing="With the deck cut level",
        by=Change(vessel=cut),
        alone=True,
    )


def buoyancy(subject: Subject) -> Iterator[Doubt]:
    if (geometry := subject.evaluator.geometry) is None or (hull := subject.vessel.hull) is None:
        return
    claims = (
        (
            "buoyant_above_deck",
            hull.buoyant_above_deck,
            None,
            "What the hull encloses above the deck is buoyant.",
        ),
        ("buoyant_parts", hull.buoyant_parts, (), "Deckhouses are counted as buoyant."),
        (
            "weathertight_deck",
            hull.weathertight_deck and geometry.shapes.closed_rim is not None,
            None,
            "The hull file has no deck, and a weathertight one is claimed.",
        ),
    )
    variations = [
        Variation(field=f"hull.{name}", statement=words, supposing="Without that", by=setting({f"hull.{name}": off}))
        for name, claimed, off, words in claims
        if claimed
    ]
    if geometry.deck.steps_up:
        variations.append(_level_deck("steps up, that is taken as a forecastle or a raised deck"))
    yield Doubt(
        title="Buoyancy at and above the deck",
        to_check="Check on the drawings that it is weathertight and strong enough, with every door and window in it.",
        variations=variations,
    )
