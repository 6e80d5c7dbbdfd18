"""A voyage's true load, what the master can tell of it, and the letter's answer."""

from dataclasses import asdict, dataclass, field, replace
from math import inf

import numpy as np

from stability.assessment.envelope.stack import stack_limit
from stability.assessment.loads import LoadChecker
from stability.core.errors import InputError
from stability.core.units import SMALL_WEIGHTS_PER_TON
from stability.loading.building import built
from stability.loading.geometry import load_geometry
from stability.loading.persons import person_weight
from stability.results.envelope import Stowed
from stability.results.limits import Limits
from stability.rules.bounds import deck_height
from stability.vessel.conditions import Condition
from tests.naval.booklet import SEA_WATER
from tests.naval.voyages.subjects import Subject, item, totals_of
from tests.vessels import changed

HEELS = np.arange(0, 15.1, 0.5)
WATERPLANE = {"pontoon": 0.5, "catamaran": 0.5, "monohull": 0.8}  # of length by beam, roughly


@dataclass(frozen=True)
class Work:
    """What a workboat does on a voyage, under the load file's names."""

    route: str | None = None
    icing: bool | None = None
    cargo_height: float | None = None
    lift: dict | None = field(default=None, compare=False)  # Voyages that differ only in this can share a check.


@dataclass(frozen=True)
class Voyage:
    """All that is truly aboard. `fills` has every tank, whether or not the submission lists it."""

    persons: dict
    fills: dict = field(default_factory=dict)
    weights: tuple = ()
    waters: str | None = None
    specific_gravity: float | None = None
    walked: float = 0.0  # how far forward of their usual places the persons are
    work: Work | None = None  # if it is not given, the vessel may do all that its file says

    def moved(self, axis, distance):
        """With every loose weight moved along or across the vessel."""
        weights = tuple(each | {axis: (each.get(axis) or 0.0) + distance} for each in self.weights)
        return replace(self, weights=weights)


class Master:
    """Loads one vessel, reads its marks and consults its letter."""

    def __init__(self, subject: Subject, limits: Limits | None = None) -> None:
        self.subject, self.limits = subject, limits or subject.report.limits
        assert self.limits, f"no letter: {subject.report.notes}"
        self.true = subject.vessel(subject.true)
        self.person = person_weight(self.true) / SMALL_WEIGHTS_PER_TON[self.true.units]
        self._checker = LoadChecker(subject.as_submitted, self.limits)
        if not subject.by_test:
            self._empty = built(self.true.model_copy(update={"conditions": ()}))[0]
            self._hull = load_geometry(self.true).hull

    def approved(self) -> list[Voyage]:
        """The voyage of each approved condition, or of the proof test."""
        if not self.subject.by_test:
            conditions = self.subject.true["conditions"]
            return [
                Voyage(each["persons"], each.get("fills", {}), self._stowed(each["weights"])) for each in conditions
            ]
        gear = self.limits.portable_equipment / SMALL_WEIGHTS_PER_TON[self.true.units]
        persons = {deck.name: deck.persons for deck in self.true.details.decks}
        return [Voyage(persons, weights=(item("gear", gear, None, None),))]

    def _stowed(self, weights):
        """Typed conditions do not say where their gear is, so the crew stows it as the letter orders."""
        limits = [each for each in self.limits.envelope.plans[0].stowage if each.kind is Stowed.GEAR]
        if self.subject.builds or not limits:
            return tuple(weights)
        most = {"weight": limits[0].weight.value, "vcg": limits[0].height.value if limits[0].height else inf}
        gear = [
            each | {name: min(each[name], most[name]) for name in most} for each in weights if each["kind"] == "gear"
        ]
        return (*gear, *(each for each in weights if each["kind"] != "gear"))

    def allows(self, voyage) -> bool:
        return self.answer(voyage).allowed is True

    def answer(self, voyage):
        return self._checker.check(self.load(voyage))

    def load(self, voyage):
        """The load file. It has readings only where the weights do not tell how the vessel floats."""
        load = {
            "persons": voyage.persons,
            "fills": {name: fill for name, fill in voyage.fills.items() if name in self.subject.listed_tanks},
            "weights": list(voyage.weights),
            "waters": voyage.waters,
            "specific_gravity": voyage.specific_gravity,
        }
        if self.subject.by_test:
            return load | self._tested_readings(voyage)
        load |= asdict(voyage.work) if voyage.work else {}
        if (stack := stack_limit(self.true)) and not load.get("cargo_height"):
            load["cargo_height"] = stack.top.value - deck_height(self.true)
        if self.limits.towing and not self.limits.towing.follows_from_draft:
            load["least_freeboard"] = self.least_freeboard(voyage)
        return load if self.subject.builds and not voyage.walked else load | self._readings(voyage)

    def water(self, voyage):
        """Unless it is given, that which the letter's draft is for."""
        return voyage.specific_gravity or (1.0 if self.limits.in_fresh_water else self.true.specific_gravity)

    def condition(self, voyage, name="Voyage"):
        """The voyage as a condition of the true vessel, with the rows of `tank_loads` that it needs."""
        recipe = {"name": name, "stage": "other", "from_weights": True}
        recipe |= {"persons": voyage.persons, "fills": voyage.fills, "weights": list(voyage.weights)}
        if not voyage.walked:
            return recipe, []
        # A condition built from weights keeps its persons in their usual places, so this one is typed.
        totals, tank_loads = self._totals(recipe)
        totals["lcg"] += self.person * sum(voyage.persons.values()) * voyage.walked / totals["displacement"]
        # Its cargo is left unsaid, or the check would look for it at the height of the vessel file's.
        return changed(totals, {"cargo": None}), tank_loads

    def totals(self, voyage):
        """Its displacement, center of gravity and free-surface moment."""
        condition, _ = self.condition(voyage)
        return condition if voyage.walked else self._totals(condition)[0]

    def _totals(self, recipe):
        vessel = built(self._empty.model_copy(update={"conditions": (Condition.model_validate(recipe),)}))[0]
        return totals_of(vessel.conditions[0]), [row.model_dump(exclude_none=True) for row in vessel.tank_loads]

    def least_freeboard(self, voyage):
        """As it would be measured with the vessel upright. None if the load cannot be added up or floated."""
        totals = self.totals(voyage)
        if "displacement" not in totals:
            return None
        weight = totals["displacement"] * self.true.specific_gravity / self.water(voyage)
        try:
            water = self._hull.loaded(weight, (totals["lcg"], 0.0, totals["kg"])).upright.waterplane
        except InputError:
            return None
        return float(water.heights(np.array(self.true.deck_edge)).min())

    def _readings(self, voyage):
        return readings(self.true, self._hull, self.totals(voyage), self.water(voyage))

    def _tested_readings(self, voyage):
        """The freeboard of the test, and what a wall-sided boat gains or loses with the difference in load."""
        test, particulars, units = self.true.test, self.true.vessel, self.true.units
        aboard = self.person * sum(voyage.persons.values()) + sum(each["weight"] for each in voyage.weights)
        lighter = test.weight_aboard / SMALL_WEIGHTS_PER_TON[units] - aboard
        area = WATERPLANE[particulars.hull_form] * particulars.length * particulars.beam
        return {"freeboard": test.freeboard + lighter / (area * SEA_WATER[units]), "trim": 0.0, "list": 0.0}


def readings(vessel, hull, totals, specific_gravity):
    """The draft, trim and list of a typed condition. There are none if it sinks, and no list if that is beyond 15°."""
    weight, marks, lbp = totals["displacement"], vessel.details.marks, vessel.vessel.lbp
    center = totals["lcg"], -abs(totals["tcg"]), totals["kg"] + totals["free_surface_moment"] / weight
    try:
        loaded = hull.loaded(weight * vessel.specific_gravity / specific_gravity, center)
        water = loaded.upright.waterplane
        heel = _heel(loaded) if abs(totals["tcg"]) > 1e-9 else 0.0
    except InputError:
        return {}
    return {
        "draft": water.draft_at(marks.middle(lbp)) + marks.zero_below_baseline,
        "trim": water.slope * lbp * marks.trim_share(lbp),
        "list": heel and float(np.copysign(heel, totals["tcg"])),
    }


def _heel(loaded):
    """Where GZ first rises through zero, with G to starboard."""
    arms = np.maximum.accumulate(loaded.righting_arms(HEELS).gz)
    return float(np.interp(0.0, arms, HEELS)) if arms[-1] > 0 else None
