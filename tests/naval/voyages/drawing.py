"""Random voyages: at the corners of a letter and just beyond them, or such as a crew sails with every day."""

from dataclasses import replace

import numpy as np

from stability.results.envelope import Stowed
from stability.vessel.tanks import CONSUMABLES
from tests.naval.voyages.master import Voyage
from tests.naval.voyages.subjects import item

KINDS = {
    Stowed.DECK_CARGO: "cargo",
    Stowed.CARGO_BELOW: "cargo",
    Stowed.ICE: "ice",
    Stowed.GEAR: "gear",
    Stowed.STORES: "stores",
}
HALVINGS = 5
OVERSTEP = 0.04  # the chance that any one figure is drawn without regard to its limit


class Draws:
    def __init__(self, master, seed) -> None:
        self.master, self.limits, self.envelope = master, master.limits, master.limits.envelope
        self.random, self.approved = np.random.default_rng(seed), master.approved()
        # One water for all the corners of a seed, so that they can share a check.
        self.water = self._one_of([None, *self.envelope.water])

    def ordinary(self) -> Voyage:
        """Fewer persons and less cargo than in an approved condition, with each kind of consumable part used."""
        like = self._one_of(self.approved)
        crew = {deck.name: min(deck.crew, like.persons.get(deck.name, 0)) for deck in self.master.true.details.decks}
        persons = {name: int(self.random.integers(crew[name], count + 1)) for name, count in like.persons.items()}
        share, used = self.random.random(), {contents: self.random.random() for contents in CONSUMABLES}
        fills = dict(like.fills)
        for tank in self.master.true.tanks:
            if tank.contents in CONSUMABLES:
                low, high = self._approved_range(tank.name)
                fills[tank.name] = round(low + (high - low) * used[tank.contents])
        weights = (
            each | {"weight": each["weight"] * share} if each["kind"] == "cargo" else each for each in like.weights
        )
        return Voyage(persons, fills, tuple(weights))

    def corner(self, plan=None, work=None) -> list[Voyage]:
        """A voyage that the letter refuses, if the first one drawn is such; and then one that it only just allows."""
        load, plan = self._one_of([self.limits, *self.limits.harsher_loads]), plan or self._one_of(self.envelope.plans)
        voyage = Voyage(
            persons=self._persons(load, plan),
            fills=self._fills(plan),
            weights=tuple(self._weights(plan)),
            waters=None if load is self.limits else load.waters,
            specific_gravity=self.water,
            work=work,
        )
        if self.master.subject.by_test:
            return [voyage]
        if self.master.allows(voyage):
            return [self._shifted(voyage)]
        like = replace(self._one_of(self.approved), specific_gravity=self.water, work=work)
        nearest = self._furthest(lambda share: self._balanced(_between(like, voyage, share), like))
        return [voyage, self._shifted(nearest or like)]

    def pushed(self, voyage, axis, distance):
        """With its loose weights moved up to that far along or across the vessel, as the letter allows."""
        return self._furthest(lambda share: voyage.moved(axis, share * distance)) or voyage

    def _balanced(self, voyage, like):
        """With its loose weights moved, as far as the deck allows, to give it another voyage's LCG and TCG."""
        own, wanted, particulars = self.master.totals(voyage), self.master.totals(like), self.master.true.vessel
        loose = sum(each["weight"] for each in voyage.weights)
        if not (loose and "displacement" in own):  # a level may be off its tank's capacity table
            return voyage
        for axis, room in {"lcg": 0.25 * particulars.lbp, "tcg": 0.45 * particulars.beam}.items():
            distance = (wanted[axis] - own[axis]) * own["displacement"] / loose
            voyage = voyage.moved(axis, float(np.clip(distance, -room, room)))
        return voyage

    def _one_of(self, choices):
        return choices[self.random.integers(len(choices))]

    def _oversteps(self):
        return self.random.random() < OVERSTEP

    def _within(self, low, high):
        """Mostly at one end."""
        return self._one_of([low, low, high, high, high, self.random.uniform(low, high)])

    def _persons(self, load, plan):
        """From the top deck down, or less often from the bottom up."""
        most = (
            load.passengers if plan.passengers is None or self._oversteps() else min(plan.passengers, load.passengers)
        )
        above = min(sum(deck.passengers for deck in load.decks[1:]), most)
        left = load.crew + self._one_of([most, most, above, 0, int(self.random.integers(most + 1))])
        extra, persons = 2 * self._oversteps(), {}
        for deck in load.decks[:: self._one_of([-1, -1, 1])]:
            persons[deck.name] = min(left, deck.persons) + extra
            left -= min(left, deck.persons)
        return persons

    def _approved_range(self, name):
        levels = [each.fills.get(name, 0) for each in self.approved]
        return min(levels), max(levels)

    def _fills(self, plan):
        """A tank that the submission does not list stays between its levels at departure and arrival."""
        limits, stage, fills = {each.name: each for each in plan.tanks}, self._within(0, 1), {}
        evenly = self.random.random() < 0.3
        for tank in self.master.true.tanks:
            limit = limits.get(tank.name)
            if tank.name not in self.master.subject.listed_tanks:
                fill = self._within(*self._approved_range(tank.name))
            elif limit is None or self._oversteps():
                fill = self._within(0, 100)
            elif plan.in_step is not None and limit.voyage:
                fill = np.interp(stage, [0, 1], limit.voyage) + self._within(-plan.in_step, plan.in_step)
                fill = np.clip(fill, limit.low, limit.high)
            elif not limit.slack:
                fill = self._one_of([limit.low, limit.high])
            else:
                fill = (
                    np.interp(stage, [0, 1], [limit.low, limit.high]) if evenly else self._within(limit.low, limit.high)
                )
            fills[tank.name] = float(fill)
        return fills

    def _weights(self, plan):
        deck = self.envelope.deck_height
        for limit in plan.stowage:
            kind, least = KINDS[limit.kind], limit.least.value if limit.least else 0.0
            weight = float(
                self._within(0.0, 1.3 * limit.weight.value)
                if self._oversteps()
                else self._within(least, limit.weight.value)
            )
            if deck is None:
                yield item(kind, weight, None, None, str(limit.kind))
                continue
            like = self._usual(limit.kind)
            vcg = limit.height.value if limit.height else like["vcg"]
            if limit.height and self._oversteps():
                vcg += 0.3 * deck
            elif self.random.random() < 0.15:
                vcg = min(vcg, deck if vcg >= deck else 0.3 * deck)
            yield item(kind, weight, like["lcg"], vcg, str(limit.kind))

    def _usual(self, stowed):
        """An approved item of a kind, or else any."""
        items = [each for voyage in self.approved for each in voyage.weights]
        same = [each for each in items if each["kind"] == KINDS[stowed]]
        below = [each for each in same if (each["vcg"] < self.envelope.deck_height) == (stowed is Stowed.CARGO_BELOW)]
        return self._one_of(below or same or items)

    def _shifted(self, voyage):
        """Shifts the load along the vessel and then across it, each as far as the letter or the deck allows."""
        particulars, way = self.master.true.vessel, self._one_of([-1, -1, 0, 1, 1])
        places = [each["lcg"] for each in voyage.weights] or [particulars.lbp / 2]
        room = particulars.lbp - max(places) if way > 0 else min(places)
        walk = 0.3 * particulars.lbp * way * (self.random.random() < 0.6)

        def along(share):
            return replace(voyage.moved("lcg", 0.9 * way * share * room), walked=share * walk)

        trimmed = (way and self._furthest(along)) or voyage
        side = self._one_of([-1, -1, 0, 1, 1])
        outermost = max((side * (each.get("tcg") or 0.0) for each in voyage.weights), default=0.0)
        across = side * (0.45 * particulars.beam - outermost)
        return self.pushed(trimmed, "tcg", across) if across else trimmed

    def _furthest(self, voyage_at):
        """The allowed voyage that is furthest along a line from 0 to 1, by halving. None if none is found."""
        if self.master.allows(voyage_at(1.0)):
            return voyage_at(1.0)
        low, high = 0.0, 1.0
        for _ in range(HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if self.master.allows(voyage_at(middle)) else (low, middle)
        return voyage_at(low) if low else None


def _between(first, second, share):
    """The second voyage's persons, with the tanks and weights that far from the first's toward its own."""
    fills = {name: float(np.interp(share, [0, 1], [first.fills[name], fill])) for name, fill in second.fills.items()}
    weights = [
        *(each | {"weight": each["weight"] * (1 - share)} for each in first.weights),
        *(each | {"weight": each["weight"] * share} for each in second.weights),
    ]
    return replace(second, fills=fills, weights=tuple(weights))
