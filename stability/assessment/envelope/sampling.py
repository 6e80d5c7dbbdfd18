"""Chooses the loads that stand for all those a letter allows, and makes each from a submitted condition."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, product

from stability.assessment.envelope.centers import person_tons
from stability.assessment.envelope.reloading import cargo_moved, persons_moved, reloaded, trims
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.core.rounding import up
from stability.core.units import LENGTH, WEIGHT, Units
from stability.loading.checked_load import checked_load, loaded_at
from stability.loading.floated import FloatedCondition
from stability.loading.masses import Mass
from stability.loading.tank_orders import sails_in_ballast
from stability.rules.support import crew_only_arrivals
from stability.vessel.conditions import Condition, Stage
from stability.vessel.decks import Deck
from stability.vessel.model import Vessel

PASSENGER_STEPS, CARGO_SHARES = 4, (1.0, 0.5, 0.0)
# A load within this share of a submitted one's weight and KG is that one.
SAME = 0.005
SAME_LIST = 0.0015  # m, of TCG
ENDS = (Stage.DEPARTURE, Stage.ARRIVAL)
PERSONS, CARGO = "number of persons", "cargo"


@dataclass(frozen=True)
class Sample:
    """One load to try, with its description, and whether to flood it too."""

    words: str
    condition: Condition
    flooded: bool = False


@dataclass(frozen=True)
class _Start:
    """A submitted condition from which loads are made, and what takes it to another stage."""

    stage: Stage
    base: Condition
    masses: tuple[Mass, ...] = ()


@dataclass(frozen=True)
class _Distribution:
    """A number of persons on each deck."""

    words: str
    persons: dict[str, int]
    at_end: bool = True  # of the range of passengers, where the cargo is varied too
    highest: bool = True  # of the ways to place so many; no other is flooded


class Sampling:
    """The loads to try: each stage, with passengers from none to all and cargo from none to the most."""

    def __init__(self, evaluator: ConditionEvaluator, conditions: Sequence[FloatedCondition]) -> None:
        self.evaluator, self.vessel = evaluator, evaluator.vessel
        self.load = load = checked_load(self.vessel, conditions)
        self.crew = self.vessel.vessel.crew or 0
        self.passengers = max(0, min(load.persons, self.vessel.vessel.persons_requested or 0) - self.crew)
        self.bases = {
            stage: max((c.given for c in loaded), key=lambda c: ((c.cargo or 0.0) >= load.cargo, _fluid_kg(c)))
            for stage in (Stage.DEPARTURE, Stage.MID_VOYAGE, Stage.ARRIVAL)
            if (loaded := loaded_at(stage, self.vessel, conditions))
        }
        self.fixed: dict[str, str] = {}  # what cannot be varied, and why
        self.samples: list[Sample] = []
        self.untried: list[str] = []
        spreads, self.shares = self._usable_spreads(), self._usable_shares()
        steps = []
        if spreads:
            steps.append(f"passengers in steps of {up(self.passengers / PASSENGER_STEPS)}")
        if len(self.shares) > 1:
            steps.append("cargo in halves")
        self.varies = bool(self.bases and steps)
        self.step = f"at each stage of the voyage, with {' and '.join(steps)} from none to the most"
        self.starts = [*self._stages(), *self._without_cargo()]
        for start, share in product(self.starts if self.varies else (), self.shares):
            for spread in spreads or [_Distribution("everyone aboard", start.base.persons or {})]:
                if share == 1 or spread.at_end:
                    self._add(start, spread, share)
        for start, share in product(self._other_persons() if self.varies else (), self.shares[1:]):
            self._add(start, _Distribution(f"the persons of “{start.base.name}”", start.base.persons or {}), share)

    def _usable_spreads(self) -> list[_Distribution]:
        spreads = list(self._spreads()) if self.passengers else []
        try:
            for base, spread in product(self.bases.values(), spreads):
                list(persons_moved(self.evaluator, base, spread.persons))
        except NotEvaluableError as why:
            self.fixed[PERSONS] = str(why)
            return []
        return spreads

    def _usable_shares(self) -> tuple[float, ...]:
        if sails_in_ballast(self.vessel):
            return (1.0,)
        try:
            movable = [mass for base in self.bases.values() for mass in cargo_moved(self.evaluator, base, 0.0)]
        except NotEvaluableError as why:
            self.fixed[CARGO], movable = str(why), []
        return CARGO_SHARES if movable else (1.0,)

    def _stages(self) -> Iterator[_Start]:
        """With no mid-voyage given, the mean of departure and arrival stands for it. Its KG errs high."""
        yield from (_Start(stage, base) for stage, base in self.bases.items())
        first, last = self.bases.get(Stage.DEPARTURE), self.bases.get(Stage.ARRIVAL)
        if first and last and len(self.bases) == 2 and (first.persons, first.cargo) == (last.persons, last.cargo):
            ends = ((-0.5, first), (0.5, last))
            halves = tuple(Mass(k * (c.displacement or 0.0), c.kg or 0.0, c.lcg) for k, c in ends)
            yield _Start(Stage.MID_VOYAGE, first, halves)

    def _without_cargo(self) -> list[_Start]:
        """Where the cargo cannot be taken off, conditions submitted without it must serve."""
        if CARGO not in self.fixed:
            return []
        empty = sorted((c for c in self.vessel.conditions if not c.cargo and not c.crowding), key=_fluid_kg)
        tenderest = {condition.stage: condition for condition in empty}
        if not tenderest.keys() >= set(ENDS):
            self.untried.append(f"With no cargo: {self.fixed[CARGO]}")
        elif PERSONS in self.fixed:
            why = f"{self.fixed[CARGO]} {self.fixed[PERSONS]}"
            self.untried += (f"“{each.name}” with no cargo: {why}" for each in only_with_cargo(self.vessel))
        return [_Start(stage, tenderest[stage]) for stage in ENDS if stage in tenderest]

    def _other_persons(self) -> list[_Start]:
        """Where the persons cannot be moved, each submitted way of placing them must lose its cargo too."""
        laden = only_with_cargo(self.vessel) if PERSONS in self.fixed else []
        return [_Start(each.stage, each) for each in laden if each.stage and each not in self.bases.values()]

    def _spreads(self) -> Iterator[_Distribution]:
        decks = self.vessel.details.decks
        above = min(self.passengers, sum(deck.passengers for deck in decks[1:]))
        # G is highest just as some deck fills, and the next one down is still empty.
        filled = (min(count, self.passengers) for count in accumulate(deck.passengers for deck in decks[:0:-1]))
        counts = {*range(0, self.passengers, up(self.passengers / PASSENGER_STEPS)), *filled, self.passengers}
        for count in sorted(counts):
            words = "1 passenger" if count == 1 else f"{count or 'no'} passengers"
            if above and count:
                words += " from the top deck down"
            yield _Distribution(words, self._filled(decks[::-1], count), at_end=count in {0, above, self.passengers})
        # A deck may be allowed more crew than the vessel must carry.
        room = self.passengers + self.crew
        if self.crew < sum(deck.crew for deck in decks[1:]):
            above_main_deck = dict.fromkeys((deck.name for deck in decks), 0)
            for deck in decks[:0:-1]:
                above_main_deck[deck.name] = min(self.load.on_deck[deck.name], room - sum(above_main_deck.values()))
            yield _Distribution("everyone allowed on the top decks", above_main_deck)
        if above:
            yield _Distribution("the lowest deck filled first", self._filled(decks, self.passengers), highest=False)
            below = min(self.passengers, decks[0].passengers)
            at_end = below in {0, self.passengers}
            yield _Distribution(
                "passengers on the lowest deck alone", self._filled(decks, below), at_end, highest=False
            )

    def _filled(self, decks: Sequence[Deck], passengers: int) -> dict[str, int]:
        persons, crew = {}, self.crew
        for deck in decks:
            room = self.load.on_deck[deck.name]
            deck_crew = min(deck.crew, crew, room)
            deck_passengers = min(deck.passengers, passengers, room - deck_crew)
            persons[deck.name], crew, passengers = (
                deck_crew + deck_passengers,
                crew - deck_crew,
                passengers - deck_passengers,
            )
        # Where a deck's crew took the place of its passengers, the rest go wherever there is still room.
        for deck in decks:
            more = min(crew + passengers, self.load.on_deck[deck.name] - persons[deck.name])
            persons[deck.name], crew = persons[deck.name] + more, crew - more
        return persons

    def _add(self, start: _Start, spread: _Distribution, share: float) -> None:
        base, words = start.base, f"{start.stage.capitalize()}, {spread.words}"
        try:
            lighter = list(cargo_moved(self.evaluator, base, share))
            cargo = base.cargo and base.cargo + sum(mass.weight for mass in lighter)
            if base.cargo or CARGO in self.fixed:
                words += f", {WEIGHT.show(cargo or 0.0, self.vessel.units)} of cargo"
            moment = max(c.free_surface_moment or 0.0 for c in (self.bases.values() if start.masses else [base]))
            masses = [*start.masses, *persons_moved(self.evaluator, base, spread.persons), *lighter]
            load = {"stage": start.stage, "persons": spread.persons, "cargo": cargo, "free_surface_moment": moment}
            condition = reloaded(self.evaluator, base, masses, **load) if masses else base
        except NotEvaluableError as why:
            self.untried.append(f"{words}: {why}")
            return
        if self.is_new(condition):
            flooded = spread.at_end and spread.highest and start.stage in ENDS and share in {0, 1}
            self.samples.append(Sample(words, condition, flooded))

    def emptied(self) -> Iterator[Sample]:
        """Makes the loads with the crew alone and the least or most cargo, where a deck's center is not given.

        The lower the passengers stood, the higher G is without them, so they leave from the baseline at either end.
        """
        decks, ton = self.vessel.details.decks, person_tons(self.vessel)
        crew = self._filled(decks[::-1], 0)
        ends = (0.0, self.vessel.vessel.lbp) if trims(self.evaluator) else (None,)
        known = [*self.vessel.conditions, *(sample.condition for sample in self.samples)]
        for start, share, end in product(self.starts, sorted({min(self.shares), 1.0}), ends):
            base, aboard = start.base, start.base.persons or {}
            if start.stage not in ENDS:
                continue
            persons = {name: min(count, crew.get(name, 0)) for name, count in aboard.items()}
            masses = list(cargo_moved(self.evaluator, base, share))
            cargo = base.cargo and base.cargo + sum(mass.weight for mass in masses)
            if arrives_alone(self.vessel, known, min(cargo or 0.0, self.load.cargo)):
                continue
            for deck in decks:
                gone = aboard.get(deck.name, 0) - persons.get(deck.name, 0)
                masses.append(Mass(-gone * ton, deck.vcg or 0.0, end if deck.lcg is None else deck.lcg))
            condition = reloaded(self.evaluator, base, masses, persons=persons, cargo=cargo)
            laden = f", {WEIGHT.show(cargo, self.vessel.units)} of cargo" if cargo else ""
            yield Sample(f"{start.stage.capitalize()}, no passengers{laden}", condition)

    def is_new(self, condition: Condition) -> bool:
        """Whether no submitted condition or earlier sample stands for this one."""
        known = (*self.vessel.conditions, *(sample.condition for sample in self.samples))
        return not any(_stands_for(other, condition, self.vessel) for other in known)


def only_with_cargo(vessel: Vessel) -> list[Condition]:
    """The departures and arrivals with cargo that are not also submitted without it, and with the same persons."""
    ends = [each for each in vessel.conditions if each.stage in ENDS and not each.crowding]
    unladen = [(each.stage, each.occupied) for each in ends if not each.cargo]
    return [each for each in ends if each.cargo and (each.stage, each.occupied) not in unladen]


def arrives_alone(vessel: Vessel, conditions: Iterable[Condition], cargo: float) -> bool:
    """Whether a condition is an arrival with the crew alone.

    It must have no cargo if `cargo` is 0, and otherwise no less.
    """
    wanted = round(cargo, 3)
    carried = (round(each.cargo or 0.0, 3) for each in crew_only_arrivals(vessel, conditions))
    return any(each >= wanted if wanted else not each for each in carried)


def _fluid_kg(condition: Condition) -> float:
    return (condition.kg or 0.0) + condition.free_surface_rise


def _stands_for(other: Condition, condition: Condition, vessel: Vessel) -> bool:
    """Whether `other` is the same load as `condition`, with no less free surface or list."""

    def load(each: Condition) -> tuple[object, ...]:
        crowd = each.crowding and (each.crowding, each.tcg, each.lcg)
        return each.stage, each.occupied, round(each.cargo or 0.0, 3), crowd

    pairs = ((getattr(condition, name), getattr(other, name)) for name in ("displacement", "kg"))
    slack = (other.free_surface_moment or 0.0) >= (1 - SAME) * (condition.free_surface_moment or 0.0)
    same_list = LENGTH.convert(SAME_LIST, Units.METRIC, vessel.units)
    listed = abs(other.tcg or 0.0) >= abs(condition.tcg or 0.0) - same_list
    return (
        load(other) == load(condition)
        and slack
        and listed
        and all(a and b and abs(a - b) <= SAME * a for a, b in pairs)
    )
