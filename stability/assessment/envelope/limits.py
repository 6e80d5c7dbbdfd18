"""What a letter may allow: never more than was asked for, nor than was checked, and rounded to the safe side."""

from collections.abc import Callable, Sequence

from stability.assessment.damage import damage_analyses
from stability.core.rounding import Rounding, down, up
from stability.loading.checked_load import CheckedLoad, checked_load
from stability.loading.floated import FloatedCondition
from stability.loading.persons import person_weight
from stability.regimes.passenger.proof_test.eligibility import takes_pontoon_test
from stability.results.damage import DamageSummary
from stability.results.findings import Finding, Outcome, worst
from stability.results.limits import (
    BulkheadLimit,
    DeckLimit,
    DoorLimit,
    Limits,
    Load,
    Subdivision,
    TestedLoad,
)
from stability.rules.marks import as_marked
from stability.rules.scope import Scope
from stability.vessel.damage import Equalization
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType

# By the start of a finding's id. Both rest on the arrangement, the permeabilities and the results.
SHARED = tuple(f"171.080:{name}" for name in ("arrangement", "permeability", "results", "uses"))
SUBDIVISION = ("171.065", "171.066", "171.067", "171.068", "171.070", "171.073", *SHARED)


def load_of(scope: Scope, conditions: Sequence[FloatedCondition], findings: Sequence[Finding]) -> Load:
    """The persons, cargo and draft that a letter may allow. The submission must lack nothing."""
    vessel = scope.vessel
    particulars, details, marks, weight = vessel.vessel, vessel.details, vessel.details.marks, person_weight(vessel)
    assert weight is not None and particulars.crew is not None and particulars.passengers_requested is not None
    load, draft, draft_at_marks = _checked(vessel, conditions), None, None
    if vessel.by_calculation:
        assert load.draft is not None and marks.deck_height is not None and marks.zero_below_baseline is not None
        draft = min(load.draft, details.deepest_draft or load.draft)
        freeboard = marks.deck_height - draft
        draft_at_marks = as_marked(draft + marks.zero_below_baseline, vessel.units, marks.units, down)
    else:
        assert vessel.test.freeboard is not None
        freeboard = vessel.test.freeboard

    room = [int(f.attained) for f in findings if f.id == "176.113" and f.attained is not None]
    # The same crew may be allowed on several decks, so they are taken off the total once.
    aboard = min(load.persons, sum(load.on_deck.values()))
    on_decks = sum(min(deck.passengers, load.on_deck[deck.name]) for deck in details.decks)
    passengers = min(particulars.passengers_requested, aboard - particulars.crew, on_decks, *room)
    decks = []
    for deck in details.decks:
        persons = min(load.on_deck[deck.name], passengers + particulars.crew)
        most = {"passengers": min(deck.passengers, persons, passengers), "crew": min(deck.crew, persons)}
        decks.append(DeckLimit(name=deck.name, persons=persons, weight=down(persons * weight), **most))
    return Load(
        waters=str(particulars.waters),
        route=str(particulars.route),
        persons=passengers + particulars.crew,
        passengers=passengers,
        crew=particulars.crew,
        weight_per_person=down(weight * 10) / 10,
        total_weight=down((passengers + particulars.crew) * weight),
        decks=tuple(decks),
        draft=draft,
        freeboard=freeboard,
        draft_at_marks=draft_at_marks,
        freeboard_at_marks=as_marked(freeboard, vessel.units, marks.units, up),
        cargo=down(load.cargo * 100) / 100,
    )


def limits_of(
    scope: Scope,
    conditions: Sequence[FloatedCondition],
    findings: Sequence[Finding],
    damage: DamageSummary | None,
    harsher_loads: Sequence[Load] = (),
) -> Limits:
    """All that a letter may allow.

    The submission must lack nothing. Damage is checked in every condition that a limit is taken from.
    """
    vessel, load = scope.vessel, _checked(scope.vessel, conditions)
    details, marks = vessel.details, vessel.details.marks

    def at_marks(length: float, rounded: Rounding) -> str:
        return as_marked(length, vessel.units, marks.units, rounded)

    subdivided = {f.outcome for f in findings if f.id == "179.220"} == {Outcome.PASS}
    bulkheads = sorted(bulkhead.from_bow for bulkhead in vessel.simplified_subdivision.bulkheads) if subdivided else []
    full = load_of(scope, conditions, findings)

    limits = Limits(
        **dict(full),
        harsher_loads=tuple(harsher_loads),
        marks=str(marks.location),
        freeboard_to=_freeboard_to(scope),
        stern_freeboard=None,
        slack_tanks=load.slack_tanks,
        portable_equipment=down(details.portable_equipment or 0.0),
        tested=_tested(scope),
        solid_ballast=vessel.outfit.solid_ballast or 0.0,
        sail_area=_sail_area(vessel, scope, conditions),
        hinged_doors=bool(vessel.outfit.hinged_doors and vessel.outfit.doors_per_bulkhead),
        subdivision_bulkheads=tuple(at_marks(place, round) for place in bulkheads),
        subdivision=damage and _subdivision(scope, damage, findings, lambda x: at_marks(damage.lbp - x, round)),
    )
    for regime in scope.regimes:
        if regime.limits:
            limits = regime.limits(scope, conditions, limits)
    return limits


def _checked(vessel: Vessel, conditions: Sequence[FloatedCondition]) -> CheckedLoad:
    if vessel.by_calculation:
        return checked_load(vessel, conditions)
    return CheckedLoad(
        vessel.vessel.persons_requested or 0, {d.name: d.persons for d in vessel.details.decks}, 0.0, None
    )


def _subdivision(
    scope: Scope, damage: DamageSummary, findings: Sequence[Finding], place: Callable[[float], str]
) -> Subdivision:
    """What the letter may say was shown of subdivision and damage stability."""
    vessel = scope.vessel
    damage_sections = [section for analysis in damage_analyses(scope) for section in analysis.sections]

    def passed(*sections: str) -> list[Finding]:
        # A rule that another load misses has that load's id before its own.
        own = [f for f in findings if f.part_of is None and any(f":{section}" in f":{f.id}" for section in sections)]
        return own if worst(f.outcome for f in own) is Outcome.PASS else []

    divided = damage.subdivision is not None and bool(passed(*SUBDIVISION))
    survived = passed(*damage_sections)
    cross_floods = any(case.cross_flooded for case in damage.cases)
    collision = {place(x) for x in damage.collision_bulkheads}
    places = map(place, reversed(damage.bulkheads)) if divided or survived else ()
    return Subdivision(
        type=damage.subdivision if divided else None,
        standard=damage.standard if divided or (survived and damage.subdivision is None) else None,
        damage_stability=damage.survival if survived else None,
        bases=tuple(sorted({f.basis for f in survived if f.state is not None}, reverse=True)),
        bulkheads=tuple(BulkheadLimit(place=each, collision=each in collision) for each in places),
        doors=tuple(DoorLimit(name=d.name, place=place(d.bulkhead), hinged=d.hinged) for d in vessel.watertight_doors),
        cross_flooding=vessel.damage.cross_flooding if cross_floods else None,
        cross_flooding_by_hand=cross_floods and vessel.damage.equalization is Equalization.MANUAL_VALVES,
    )


def _tested(scope: Scope) -> TestedLoad | None:
    test = scope.vessel.test
    if not scope.vessel.by_test:
        return None
    return TestedLoad(
        weight=down(test.weight_aboard or 0.0),
        persons=scope.particulars.persons_requested or 0,
        divers=test.divers or 0,
        seated=test.standing is False,
        daylight_only=bool(test.daylight_only) and scope.sails.certain,
    )


def _freeboard_to(scope: Scope) -> str:
    if scope.vessel.by_calculation:
        return "the deck at side"
    if takes_pontoon_test(scope):
        return "the top of the pontoon"
    return "the top of the gunwale" if scope.has_deck(DeckType.COCKPIT, DeckType.OPEN).certain else "the deck at side"


def _sail_area(vessel: Vessel, scope: Scope, conditions: Sequence[FloatedCondition]) -> int | None:
    """The smallest sail area that any check was made with. A monohull's includes its hull."""
    if not (scope.passenger & scope.sails).certain:
        return None
    monohull = [vessel.test.sail_area if vessel.by_test else None, *(c.stated("sail_area") for c in conditions)]
    areas = monohull if scope.monohull.certain else [vessel.vessel.sail_area]
    return down(min(area for area in areas if isinstance(area, float)))
