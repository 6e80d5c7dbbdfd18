"""Proves the loads that a letter allows besides the full one. A lighter vessel can be the worse one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, product

from stability.findings import Finding, Outcome, severity
from stability.loading.afloat import Afloat
from stability.loading.building import built
from stability.loading.checked_load import CheckedLoad, checked_load, loaded_at
from stability.loading.standard import standard_conditions
from stability.loading.weighed import Weighed
from stability.rounding import up
from stability.rules.support import TRIM_WITHIN_TABLES
from stability.rules.working import Criterion, Working
from stability.trials.bench import Bench, Cannot
from stability.trials.centers import heights_confirmed, heights_in_doubt, heights_in_words
from stability.trials.reloading import (
    Mass,
    cargo_moved,
    carried,
    is_bounded,
    persons_moved,
    reloaded,
    require_variable,
)
from stability.units import WEIGHT, Printed
from stability.vessel.conditions import Condition, Stage
from stability.vessel.decks import Deck
from stability.vessel.model import Vessel

RANGE = Criterion("170.110:range", "Every load that the letter allows")
OMITTED = Criterion("170.110:omitted", "A worse condition than any submitted")

PASSENGER_STEPS, CARGO_SHARES = 4, (1.0, 0.5, 0.0)
# A load within this share of a submitted one's weight and KG is that one. A margin must be thinner by as much to count.
SAME = 0.005
SAME_LIST = Printed(0.005, 0.0015)  # of TCG
STANDING_ROOM = Printed(4.0, 1.2)  # from the deck at side to the center of those on it, camber included
BOUNDED = (
    "Typed angles and windage were carried to the safe side. A condition submitted for that load takes their place."
)


@dataclass(frozen=True)
class Sample:
    words: str
    condition: Condition
    flooded: bool = False


@dataclass
class RangeProof:
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    shows_top_heavy: bool = False  # so that no condition need be submitted with only the upper decks full


def prove_range(bench: Bench, vessel: Vessel, conditions: Sequence[Afloat], own: Sequence[Finding]) -> RangeProof:
    """`vessel` asks for the load, and `own` are the counted intact findings on its conditions.

    The bench has the same vessel, or the one whose full load sets the rules.
    """
    proof = RangeProof()
    if not (conditions and vessel.details.decks) or vessel.vessel.persons_asked is None:
        return proof
    if any(finding.outcome is Outcome.INCOMPLETE for finding in own):
        return proof
    loader = bench if vessel is bench.vessel else bench.with_vessel(vessel)
    try:
        require_variable(loader)
    except Cannot as why:
        proof.notes.append(f"A letter carries the load that was checked, and no other was tried. {why}")
        return proof
    if doubt := heights_in_doubt(vessel):
        proof.findings.append(Working(RANGE, vessel).conclude(Outcome.REFER, f"{doubt} No other load was tried."))
        return proof

    plan = _Plan(loader, conditions, checked_load(vessel, conditions))
    proof.notes += (f"A letter carries the {what} that was checked. {why}" for what, why in plan.fixed.items())
    if not plan.bases:
        proof.notes.append("No condition carries everyone asked for, so no other load was tried.")
    if not plan.varies:
        return proof
    results, untried = [], list(plan.untried)
    for sample in plan.samples:
        try:
            for finding in _judged(bench, sample):
                results.append((sample, finding))
        except Cannot as why:
            untried.append(f"{sample.words}: {why}")
    unflooded = bench.floods and not bench.refloods
    proof.notes += ["Damage is checked in the submitted conditions alone, and under no other load."] * unflooded
    varied = "number of persons" not in plan.fixed
    believed = heights_confirmed(vessel) and _lowest_deck_is_low(vessel)
    proof.shows_top_heavy = varied and believed and not untried and not unflooded
    proof.findings += _range_findings(vessel, results, untried, plan)
    proof.findings += _omitted(vessel, results, list(_standard(bench, plan)), own)
    return proof


def _lowest_deck_is_low(vessel: Vessel) -> bool:
    """Persons typed too high there would make emptying it seem harmless."""
    height, depth = vessel.details.decks[0].vcg, vessel.vessel.depth
    return height is not None and depth is not None and height <= depth + STANDING_ROOM[vessel.units]


class _Plan:
    """The loads to try: each stage, with passengers from none to all and cargo from none to the most."""

    def __init__(self, bench: Bench, conditions: Sequence[Afloat], load: CheckedLoad) -> None:
        self.bench, self.vessel, self.load = bench, bench.vessel, load
        self.crew = self.vessel.vessel.crew or 0
        self.passengers = max(0, min(load.persons, self.vessel.vessel.persons_asked or 0) - self.crew)
        self.bases = {
            stage: max((c.given for c in loaded), key=lambda c: ((c.cargo or 0.0) >= load.cargo, _fluid_kg(c)))
            for stage in (Stage.DEPARTURE, Stage.MID_VOYAGE, Stage.ARRIVAL)
            if (loaded := loaded_at(stage, self.vessel, conditions))
        }
        self.fixed: dict[str, str] = {}
        self.samples: list[Sample] = []
        self.untried: list[str] = []
        try:
            spreads = dict(self._spreads()) if self.passengers else {}
            for base, persons in product(self.bases.values(), spreads.values()):
                list(persons_moved(bench, base, persons))
        except Cannot as why:
            spreads, self.fixed["number of persons"] = {}, str(why)
        try:
            movable = [mass for base in self.bases.values() for mass in cargo_moved(bench, base, 0.0)]
            shares = CARGO_SHARES if movable else (1.0,)
        except Cannot as why:
            shares, self.fixed["cargo"] = (1.0,), str(why)
        self.varies = bool(self.bases) and (bool(spreads) or len(shares) > 1)
        if self.varies and "cargo" in self.fixed and not self._submits_no_cargo():
            self.untried.append(f"With no cargo: {self.fixed['cargo']}")
        steps = [f"passengers by {up(self.passengers / PASSENGER_STEPS)}"] * bool(spreads)
        steps += ["cargo by halves"] * (len(shares) > 1)
        self.step = f"at each stage of the voyage, with {' and '.join(steps)} from none to the most"
        for (stage, base, masses), share in product(self._stages() if self.varies else (), shares):
            for words, persons in (spreads or {"everyone aboard": base.persons or {}}).items():
                self._add(stage, base, masses, words, persons, share)

    def _submits_no_cargo(self) -> bool:
        empty = {c.stage for c in self.vessel.conditions if not c.cargo and not c.crowding}
        return empty >= {Stage.DEPARTURE, Stage.ARRIVAL}

    def _stages(self) -> Iterator[tuple[Stage, Condition, list[Mass]]]:
        """With no mid-voyage given, the mean of departure and arrival stands for it. Its KG errs high."""
        yield from ((stage, base, []) for stage, base in self.bases.items())
        first, last = self.bases.get(Stage.DEPARTURE), self.bases.get(Stage.ARRIVAL)
        if first and last and len(self.bases) == 2 and (first.persons, first.cargo) == (last.persons, last.cargo):
            ends = ((-0.5, first), (0.5, last))
            yield Stage.MID_VOYAGE, first, [Mass(k * (c.displacement or 0.0), c.kg or 0.0, c.lcg) for k, c in ends]

    def _spreads(self) -> Iterator[tuple[str, dict[str, int]]]:
        decks = self.vessel.details.decks
        above = min(self.passengers, sum(deck.passengers for deck in decks[1:]))
        # G is highest just as some deck fills, and the next one down is still empty.
        filled = (min(count, self.passengers) for count in accumulate(deck.passengers for deck in decks[:0:-1]))
        counts = {*range(0, self.passengers, up(self.passengers / PASSENGER_STEPS)), *filled, self.passengers}
        for count in sorted(counts):
            where = " from the top deck down" * bool(above and count)
            yield f"{count or 'no'} passenger{'s' * (count != 1)}{where}", self._filled(decks[::-1], count)
        # A deck may be allowed more crew than the vessel must carry.
        room = self.passengers + self.crew
        if self.crew < sum(deck.crew for deck in decks[1:]):
            aloft = dict.fromkeys((deck.name for deck in decks), 0)
            for deck in decks[:0:-1]:
                aloft[deck.name] = min(self.load.on_deck[deck.name], room - sum(aloft.values()))
            yield "everyone allowed on the top decks", aloft
        if above:
            yield "the lowest deck filled first", self._filled(decks, self.passengers)
            below = min(self.passengers, decks[0].passengers)
            yield "passengers on the lowest deck alone", self._filled(decks, below)

    def _filled(self, decks: Sequence[Deck], passengers: int) -> dict[str, int]:
        persons, crew = {}, self.crew
        for deck in decks:
            room = self.load.on_deck[deck.name]
            hands = min(deck.crew, crew, room)
            guests = min(deck.passengers, passengers, room - hands)
            persons[deck.name], crew, passengers = hands + guests, crew - hands, passengers - guests
        # Where a deck's crew took the place of its passengers, the rest go wherever there is still room.
        for deck in decks:
            more = min(crew + passengers, self.load.on_deck[deck.name] - persons[deck.name])
            persons[deck.name], crew = persons[deck.name] + more, crew - more
        return persons

    def _add(
        self,
        stage: Stage,
        base: Condition,
        masses: list[Mass],
        words: str,
        persons: dict[str, int],
        share: float,
    ) -> None:
        aboard, above = sum(persons.values()) - self.crew, sum(d.passengers for d in self.vessel.details.decks[1:])
        corner = aboard in {0, self.passengers} or (aboard == above and "top" in words) or "top decks" in words
        if share != 1 and not corner:
            return
        try:
            lighter = list(cargo_moved(self.bench, base, share))
            cargo = base.cargo and base.cargo + sum(mass.weight for mass in lighter)
            words = f"{stage.capitalize()}, {words}"
            words += f", {WEIGHT.show(cargo or 0.0, self.vessel.units)} of cargo" * bool(base.cargo)
            moment = max(c.free_surface_moment or 0.0 for c in (self.bases.values() if masses else [base]))
            masses = [*masses, *persons_moved(self.bench, base, persons), *lighter]
            load = {"stage": stage, "persons": persons, "cargo": cargo, "free_surface_moment": moment}
            condition = reloaded(self.bench, base, masses, **load) if masses else base
        except Cannot as why:
            self.untried.append(f"{words}: {why}")
            return
        if self.is_new(condition):
            ends = stage is not Stage.MID_VOYAGE and share in {0, 1} and "lowest" not in words
            self.samples.append(Sample(words, condition, flooded=corner and ends))

    def is_new(self, condition: Condition) -> bool:
        known = (*self.vessel.conditions, *(sample.condition for sample in self.samples))
        return not any(_stands_for(other, condition, self.vessel) for other in known)


def _fluid_kg(condition: Condition) -> float:
    return (condition.kg or 0.0) + (condition.free_surface_moment or 0.0) / (condition.displacement or 1.0)


def _stands_for(other: Condition, condition: Condition, vessel: Vessel) -> bool:
    """The same load, with no less free surface or list."""

    def load(each: Condition) -> tuple[object, ...]:
        aboard = {deck: count for deck, count in (each.persons or {}).items() if count}
        crowd = each.crowding and (each.crowding, each.tcg, each.lcg)
        return each.stage, aboard, round(each.cargo or 0.0, 3), crowd

    pairs = ((getattr(condition, name), getattr(other, name)) for name in ("displacement", "kg"))
    slack = (other.free_surface_moment or 0.0) >= (1 - SAME) * (condition.free_surface_moment or 0.0)
    listed = abs(other.tcg or 0.0) >= abs(condition.tcg or 0.0) - SAME_LIST[vessel.units]
    return (
        load(other) == load(condition)
        and slack
        and listed
        and all(a and b and abs(a - b) <= SAME * a for a, b in pairs)
    )


def _judged(bench: Bench, sample: Sample) -> Iterator[Finding]:
    """Raises Cannot after giving any failures. A reviewer may excuse those, and the other rules must still be shown."""
    floated = bench.floated(sample.condition)
    findings = bench.intact(floated.judged)
    if sample.flooded and bench.refloods:
        findings += bench.damaged(floated)
    gaps = [finding.reason for finding in findings if finding.outcome is Outcome.INCOMPLETE]
    if not bench.has_hull and floated.judged[0].trim_off_tables > TRIM_WITHIN_TABLES * (bench.vessel.vessel.lbp or 0.0):
        gaps.append("It trims the vessel further than the tables describe.")
    yield from (finding for finding in findings if not gaps or finding.outcome is Outcome.FAIL)
    if gaps:
        raise Cannot(gaps[0])


def _standard(bench: Bench, plan: _Plan) -> Iterator[tuple[Sample, Finding]]:
    """The standard set, where the vessel's own weights and tanks can make it."""
    vessel = plan.vessel
    if not (plan.bases and any(isinstance(condition, Weighed) for condition in vessel.conditions)):
        return
    for condition in built(vessel.model_copy(update={"conditions": standard_conditions(vessel)}))[0].conditions:
        base = plan.bases.get(condition.stage or Stage.OTHER) or next(iter(plan.bases.values()))
        try:
            if condition.displacement and plan.is_new(condition):
                sample = Sample(condition.name, condition.model_copy(update=carried(plan.bench, base, condition)))
                yield from ((sample, finding) for finding in _judged(bench, sample))
        except Cannot:
            continue


def _range_findings(
    vessel: Vessel, results: Sequence[tuple[Sample, Finding]], untried: Sequence[str], plan: _Plan
) -> Iterator[Finding]:
    """One for each rule that some load misses, with the working of the worst."""
    missed: dict[str, tuple[Sample, Finding]] = {}
    for sample, finding in sorted(results, key=lambda pair: severity(pair[1])):
        if finding.outcome is not Outcome.PASS:
            missed.setdefault(finding.id, (sample, finding))
    for rule, (sample, finding) in missed.items():
        reason = (
            f"The letter would allow a load that no condition shows, and it misses {rule}: {_place(sample, finding)}."
        )
        bounded = BOUNDED * is_bounded(sample.condition)
        criterion = Criterion(f"{RANGE.id}:{rule}", f"{finding.title}, under another load")
        yield restated(finding, criterion, vessel, " ".join(filter(None, [reason, finding.reason, bounded])))
    work = Working(RANGE, vessel)
    work.readings.append("A letter allows any load up to the full one, so the lesser loads are checked too.")
    if untried:
        more = f" So too for {len(untried) - 1} more." * (len(untried) > 1)
        yield work.conclude(Outcome.REFER, f"A load that the letter allows could not be checked. {untried[0]}{more}")
    elif not missed:
        samples = {sample.words: sample for sample, _ in results}.values()
        flooded = len({sample.words for sample, finding in results if finding.case})
        reason = f"{len(samples)} loads besides those submitted pass the intact rules: {plan.step}."
        reason += "".join(f" The {what} was not varied." for what in plan.fixed)
        reason += f" Damage is checked at the ends of those ranges, which adds {flooded} to flood." * bool(flooded)
        bounded = " Typed angles and windage were carried to the safe side."
        reason += bounded * any(is_bounded(each.condition) for each in samples)
        yield work.conclude(Outcome.PASS, f"{reason} {heights_in_words(vessel)}".strip())


def _omitted(
    vessel: Vessel,
    ranged: Sequence[tuple[Sample, Finding]],
    standard: Sequence[tuple[Sample, Finding]],
    own: Sequence[Finding],
) -> Iterator[Finding]:
    """A rule that is missed elsewhere has its own finding, and must not hide another that is missed only here."""
    raised = {f.id for f in (*own, *(finding for _, finding in ranged)) if f.outcome is not Outcome.PASS}
    intact = sorted(
        ((sample, f) for sample, f in (*ranged, *standard) if not f.case and f.id not in raised),
        key=lambda pair: severity(pair[1]),
    )
    if not (intact and own):
        return
    sample, found = intact[0]
    reason = f"The submitted set leaves out a worse condition: {_place(sample, found)}."
    if missed := dict.fromkeys(f.id for _, f in intact if f.outcome is not Outcome.PASS):
        reason += f" It is one of the standard set, which misses {', '.join(missed)}."
        yield restated(found, OMITTED, vessel, reason).but(outcome=Outcome.REFER)
    elif not raised and (margin := severity(found)[1]) + SAME < (thinnest := min(severity(f)[1] for f in own)):
        reason += f" It passes {found.id} by {margin:.1%}, where the thinnest margin submitted is {thinnest:.1%}."
        yield restated(found, OMITTED, vessel, reason)


def restated(finding: Finding, criterion: Criterion, vessel: Vessel, reason: str) -> Finding:
    """A trial's finding as one on the whole vessel, with its figures and working."""
    kept = {name: getattr(finding, name) for name in ("required", "attained", "margin", "unit", "working", "readings")}
    missing = tuple(each for each in finding.missing if not each.path.startswith("conditions."))
    margin = None if finding.outcome is Outcome.PASS else finding.relative_margin
    return (
        Working(criterion, vessel)
        .conclude(finding.outcome, reason)
        .but(**kept, missing=missing, relative_margin=margin)
    )


def _place(sample: Sample, finding: Finding) -> str:
    return f"“{sample.words}”" + (f" with {finding.case} flooded" if finding.case else "")
