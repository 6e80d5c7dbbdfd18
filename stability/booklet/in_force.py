"""The limits in force, as the loading sheet and its workbook both test them."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum, auto
from math import inf
from typing import NamedTuple

from stability.core.units import SMALL_WEIGHT
from stability.results.booklet import Booklet, LimitCurve
from stability.results.envelope import CARGO, Envelope, LoadingPlan, Stowed
from stability.results.limits import Limits, Load
from stability.vessel.tanks import Contents
from stability.vessel.weights import Kind

KINDS = dict.fromkeys(CARGO, Kind.CARGO) | {Stowed.ICE: Kind.ICE, Stowed.GEAR: Kind.GEAR, Stowed.STORES: Kind.STORES}


class Measured(StrEnum):
    PERSONS = auto()
    PASSENGERS = auto()
    WEIGHT = auto()
    VCG = auto()
    CARGO = auto()
    FILL = auto()


class Measure(NamedTuple):
    """Something of a load that the letter limits. `of` names the deck, the kind of weight or the tank."""

    what: Measured
    of: str = ""

    @property
    def key(self) -> str:
        return f"{self.what}:{self.of}"

    @property
    def label(self) -> str:
        return {
            Measured.PERSONS: f"Persons on {self.of}" if self.of else "Persons aboard",
            Measured.PASSENGERS: "Persons besides the crew",
            Measured.WEIGHT: self.of.capitalize(),
            Measured.VCG: f"VCG of the {self.of}",
            Measured.CARGO: "Cargo of all kinds",
            Measured.FILL: f"Level of {self.of}",
        }[self.what]


class Range(NamedTuple):
    low: float = -inf
    high: float = inf
    ends_only: bool = False  # for a tank that may not be slack

    def holds(self, value: float) -> bool:
        value, low, high = (round(each, 8) for each in (value, self.low, self.high))
        return value in {low, high} if self.ends_only else low <= value <= high


ANY_LEVEL = Range(0, 100)


@dataclass(frozen=True)
class WayOfLoading:
    """A load must keep all the ranges of one of these."""

    name: str
    ranges: dict[Measure, Range]


class HookLimit(NamedTuple):
    radius: float
    load: float
    ballasted: float  # the load with counterballast


def envelope_of(limits: Limits) -> Envelope:
    assert limits.envelope is not None, "a booklet is made only for limits that have one"
    return limits.envelope


def curves_in_force(booklet: Booklet, limits: Limits) -> list[LimitCurve]:
    """The curves for the services that the letter allows. A reviewer may have dropped some."""
    harsher = {"", *(load.waters for load in limits.harsher_loads)}
    return [x for x in booklet.curves if x.harsher_waters in harsher and (limits.cargo_chart or not x.by_cargo_table)]


def load_for(curve: LimitCurve | None, limits: Limits) -> Load:
    """The persons and draft that go with a curve."""
    return next((each for each in limits.harsher_loads if curve and each.waters == curve.harsher_waters), limits)


def ways_of_loading(booklet: Booklet, limits: Limits, curve: LimitCurve | None) -> list[WayOfLoading]:
    """Each loading plan. For a curve of the table of deck cargo, each of that table's rows in each plan."""
    envelope, load = envelope_of(limits), load_for(curve, limits)

    def named(plan: LoadingPlan) -> list[str]:
        return [f"loading plan {envelope.plans.index(plan) + 1}"] if len(envelope.plans) > 1 else []

    if curve and curve.by_cargo_table:
        rows = [row for row in limits.cargo_chart if (row.route, row.iced) == (curve.route, curve.iced)]
        return [
            WayOfLoading(
                ", ".join([*named(plan), f"deck cargo up to {row.stowage.weight.words}"]),
                dict(_ranges(booklet, envelope, load, plan.with_deck_cargo(row.stowage))),
            )
            for plan in envelope.plans_with_deck_cargo
            for row in rows
        ]
    cargo = {Measure(Measured.CARGO): Range(high=load.cargo)} if _carries_liquid_cargo(booklet) or load.cargo else {}
    return [WayOfLoading("".join(named(x)), dict(_ranges(booklet, envelope, load, x)) | cargo) for x in envelope.plans]


def _carries_liquid_cargo(booklet: Booklet) -> bool:
    return any(tank.contents == Contents.CARGO for tank in booklet.tanks)


def _ranges(booklet: Booklet, envelope: Envelope, load: Load, plan: LoadingPlan) -> Iterator[tuple[Measure, Range]]:
    if len(load.decks) != 1:
        yield Measure(Measured.PERSONS), Range(high=load.persons)
    for deck in load.decks:
        yield Measure(Measured.PERSONS, deck.name), Range(high=min(deck.persons, load.persons))
    if plan.passengers is not None:
        yield Measure(Measured.PASSENGERS), Range(high=plan.passengers)

    stowage = {each.kind: each for each in plan.stowage}
    for kind in Stowed:
        if (limit := stowage.get(kind)) is None:
            # Typed conditions do not list their stores.
            if envelope.from_weights or kind is not Stowed.STORES:
                yield Measure(Measured.WEIGHT, kind), Range(high=0.0)
            continue
        yield Measure(Measured.WEIGHT, kind), Range(limit.least.value if limit.least else -inf, limit.weight.value)
        if limit.height:
            yield Measure(Measured.VCG, kind), Range(high=limit.height.value)
    for tank in plan.tanks:
        if any(each.name == tank.name for each in booklet.tanks):
            yield Measure(Measured.FILL, tank.name), Range(tank.low, tank.high, ends_only=not tank.slack)


def deck_cargo_from(limits: Limits) -> float:
    """The VCG from which cargo counts as deck cargo. It is infinite if one limit holds for all of it."""
    envelope = envelope_of(limits)
    if not envelope.has_one_cargo_limit:
        return envelope.deck_height or 0.0
    return inf if any(x.kind is Stowed.CARGO_BELOW for plan in envelope.plans for x in plan.stowage) else -inf


def has_row_for(booklet: Booklet, limits: Limits, kind: Stowed) -> bool:
    """Whether a weight that is entered on the sheet can count as one kind."""
    if deck_cargo_from(limits) == {Stowed.DECK_CARGO: inf, Stowed.CARGO_BELOW: -inf}.get(kind):
        return False
    return booklet.sheet is not None and any(row.kind is KINDS[kind] for row in booklet.sheet.loose)


def can_be_missed(booklet: Booklet, limits: Limits, measure: Measure, allowed: Range) -> bool:
    """Whether any entries on the sheet could fall outside a range."""
    if measure.what in {Measured.WEIGHT, Measured.VCG}:
        return allowed.low > 0 or has_row_for(booklet, limits, Stowed(measure.of))
    return measure.what != Measured.FILL or allowed != ANY_LEVEL


def hook_limits(limits: Limits) -> list[HookLimit]:
    """The chart of hook loads, by growing radius."""
    rows = limits.hook_chart.rows if limits.hook_chart else ()
    return [HookLimit(row.radius.value, row.load.value, (row.ballasted or row.load).value) for row in rows]


def asks_for_hook_load(booklet: Booklet, limits: Limits) -> bool:
    return bool(limits.hook_chart or booklet.lifting)


def hook_side(limits: Limits) -> str:
    """Such as “ to port only”. It is empty unless the chart of hook loads is for one side."""
    sides = limits.hook_chart.sides if limits.hook_chart else ()
    return f" to {sides[0]} only" if len(sides) == 1 else ""


def left_to_the_letter(booklet: Booklet, limits: Limits) -> list[str]:
    """The letter's restrictions that the sheet does not test."""
    envelope = envelope_of(limits)
    carries_cargo = limits.cargo or limits.cargo_chart
    lifts = any(curve.lifting for curve in booklet.curves) or booklet.lifting
    untabled = {tank.name for plan in envelope.plans for tank in plan.tanks} - {tank.name for tank in booklet.tanks}
    person = SMALL_WEIGHT.show(limits.weight_per_person, booklet.units)
    subjects = {
        "The route, the weather and the closures": True,
        "The draft, freeboard, trim and list as you read them, which govern over calculated ones": True,
        f"The total weight of persons, if they weigh more than {person} each": limits.persons,
        "Which places on each deck are for the crew alone": sum(bool(deck.crew) for deck in limits.decks) > 1,
        "The top of the deck cargo, and where it stands": carries_cargo,
        "The level of each tank that has no row of its own": untabled,
        "How many tanks may be slack at once": any(plan.one_slack for plan in envelope.plans),
        "Using the tanks in step": any(plan.in_step is not None for plan in envelope.plans),
        "The least weight of fuel, water and stores": envelope.consumables,
        "Ballast and other weights that must stay as approved": envelope.unlisted_ballast or envelope.hidden_weight,
        "The least freeboard when towing": limits.towing and not limits.towing.follows_from_draft,
        "The freeboard at the stern": limits.stern_freeboard,
        "The side, place and height of the crane's head, any counterballast, and the terms of each listed lift": lifts,
        "The sails that may be set": envelope.sails,
    }
    return [subject for subject, applies in subjects.items() if applies]
