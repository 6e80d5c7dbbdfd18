"""The classes into which the law sorts a vessel. A fact that is missing leaves a class unknown, never assumed."""

import datetime
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from stability.core.units import Threshold, figure
from stability.results.citations import citation_order, section_of
from stability.rules.rule import Rule, RuleError, Treatment
from stability.rules.truth import Truth, exceeds, fact, known
from stability.vessel.model import Edition, Vessel
from stability.vessel.particulars import DECK_TYPES, DeckType, HullForm, Propulsion, Route, Service, Waters

NEW_VESSELS_FROM = datetime.date(1996, 3, 11)
COLD_WATER_WOOD_FROM = datetime.date(2001, 3, 11)
CONVENTION_FROM = datetime.date(2009, 1, 1)
CURRENT_EDITION_FROM = datetime.date(2011, 3, 14)
SMALL_LENGTH = Threshold(65.0, 19.8)
SHELTERED_LENGTH = Threshold(40.0, 12.2)
LOAD_LINE_LENGTH = Threshold(79.0, 24.0)
LONGEST_FOR_RIGHTING_ARMS = Threshold(328.0, 100.0)


if TYPE_CHECKING:
    from stability.rules.regime import Regime, VesselKind


class ByLength(NamedTuple):
    """A test of length, made on both the stated length and the LBP."""

    by_either: Truth
    by_both: Truth


class Scope:
    """One vessel, the regimes that it is checked against, and the legal classes that more than one of them uses."""

    def __init__(self, vessel: Vessel, regimes: "Sequence[Regime]") -> None:
        self.vessel, self.particulars, self.regimes = vessel, vessel.vessel, tuple(regimes)
        self._applies: dict[str, Truth] = {}
        particulars = vessel.vessel
        self.current = known(vessel.edition is Edition.CURRENT, "", "is checked under the older edition")
        self.by_test = known(vessel.by_test, "takes a simplified proof test", "takes no simplified proof test")
        self.by_calculation = known(vessel.by_calculation, "", "takes a simplified proof test instead")
        self.passenger = known(particulars.carries_passengers, "carries passengers", "is not a passenger vessel")
        self.powered = known(particulars.propulsion is Propulsion.POWER, "is power-driven", "is not power-driven")
        self.sail_only = known(particulars.propulsion is Propulsion.SAIL, "is under sail alone", "")
        self.sails = known(particulars.has_sails, "has sails", "has no sails")
        self.monohull = known(
            particulars.hull_form is HullForm.MONOHULL, "is a monohull", f"is a {particulars.hull_form}"
        )
        auxiliary = known(particulars.propulsion is Propulsion.AUXILIARY, "has sails and an engine", "")
        self.auxiliary_multihull = auxiliary & ~self.monohull
        self.pontoon = known(
            particulars.hull_form is HullForm.PONTOON, "is a pontoon vessel", "is not a pontoon vessel"
        )

    @cached_property
    def rules(self) -> dict[str, Rule]:
        """Every regime's rules by id, in the order that they are run."""
        rules: dict[str, Rule] = {}
        for regime in self.regimes:
            for rule in regime.rules:
                if rule.id in rules:
                    raise RuleError(f"{rule.id} is declared twice, so one of the two would never run.")
                rules[rule.id] = rule
        return rules

    def applies(self, rule_id: str) -> Truth:
        """Whether a rule applies to the vessel."""
        if rule_id not in self._applies:
            truth = self.rules[rule_id].applies(self)
            if truth.possible and (other := self.displacer_of(rule_id)):
                truth = known(False, "", f"comes under {other.source.cite(other.id).removeprefix('46 CFR ')} instead")
            self._applies[rule_id] = truth
        return self._applies[rule_id]

    def treatment_of(self, rule: Rule) -> Treatment:
        """What is done with a rule for this vessel."""
        return Treatment.REFERRED if rule.referred_without(self) and self.applies(rule.id).possible else rule.treatment

    def calculates(self, rule_id: str) -> bool:
        """Whether a rule certainly applies, and is not referred."""
        return self.applies(rule_id).certain and self.treatment_of(self.rules[rule_id]) is not Treatment.REFERRED

    def displacer_of(self, rule_id: str) -> Rule | None:
        """A rule that is calculated in place of this one."""
        displacers = (rule for rule in self.rules.values() if rule_id in rule.displaces)
        found = next((rule for rule in displacers if self.calculates(rule.id)), None)
        return None if found and (self.invoker_of(rule_id) or rule_id in self.absorbed) else found

    @cached_property
    def on_conditions(self) -> list[Rule]:
        """The rules to run on each case. One that only may apply is run too: 170.001 asks for what would settle it."""
        return [
            rule
            for rule in self.rules.values()
            if rule.per_condition and rule.id not in self.absorbed and not rule.referred_without(self)
            if self.applies(rule.id).possible or rule.reports_not_applicable
        ]

    @cached_property
    def excusing(self) -> list[Rule]:
        return [rule for rule in self.rules.values() if rule.excuses and self.calculates(rule.id)]

    def sorted_rules(self) -> list[Rule]:
        """Every rule, sorted by source and section."""

        def order(rule: Rule) -> tuple[bool, str, tuple[int, ...], str]:
            return citation_order(section_of(rule.source.cite(rule.listed_with or rule.id)))

        return sorted(self.rules.values(), key=order)

    def invoker_of(self, rule_id: str) -> Rule | None:
        """A rule that certainly applies, and that makes this one mandatory."""
        invokers = (rule for rule in self.rules.values() if rule_id in rule.invokes)
        return next((rule for rule in invokers if self.applies(rule.id).certain), None)

    @cached_property
    def absorbed(self) -> set[str]:
        """The ids of the rules that another, which may apply, runs as its own alternatives."""
        return {each for rule in self.rules.values() for each in rule.absorbs if self.applies(rule.id).possible}

    @cached_property
    def kind(self) -> "VesselKind | None":
        """The vessel's service, if that has a regime of its own."""
        kinds = (regime.kind for regime in self.regimes if regime.kind)
        return next((kind for kind in kinds if kind.includes(self).certain), None)

    def fact(self, path: str, yes: str, no: str, test: Callable[[Any], bool] = bool) -> Truth:
        """A test of one field, with the clauses that say why it is true or false."""
        return fact(self.vessel, path, yes, no, test)

    def passengers_over(self, count: int) -> Truth:
        over, within = f"carries more than {count} passengers", f"carries at most {count} passengers"
        return exceeds(self.vessel, "vessel.passengers", count, over, within)

    def longer_than(self, limit: Threshold, field: str = "length") -> Truth:
        words, length = f"{figure(limit.us)} ft ({figure(limit.metric)} m) long", limit.span(self.vessel.units)[1]
        return exceeds(self.vessel, f"vessel.{field}", length, f"is over {words}", f"is at most {words}")

    def as_long_as(self, limit: Threshold) -> Truth:
        words, length = f"{figure(limit.us)} ft ({figure(limit.metric)} m) long", limit.span(self.vessel.units)[0]
        return exceeds(
            self.vessel, "vessel.length", length, f"is at least {words}", f"is under {words}", or_equals=True
        )

    def tons_from(self, tons: int) -> Truth:
        words = f"{tons} gross tons"
        at_least, under = f"is of {words} or more", f"is under {words}"
        return exceeds(self.vessel, "vessel.gross_tons", tons, at_least, under, or_equals=True)

    def tons_over(self, tons: int) -> Truth:
        words = f"{tons} gross tons"
        return exceeds(self.vessel, "vessel.gross_tons", tons, f"is over {words}", f"is at most {words}")

    def built_from(self, day: datetime.date) -> Truth:
        return self.fact(
            "vessel.built",
            f"had its keel laid on or after {day}",
            f"had its keel laid before {day}",
            lambda d: d >= day,
        )

    def new_from(self, day: datetime.date) -> Truth:
        """Whether its keel was laid, or a major conversion begun, on or after a day."""
        converted = self.particulars.converted
        return known(bool(converted and converted >= day), f"was converted from {day} on", "") | self.built_from(day)

    def in_service(self, service: Service, words: str) -> Truth:
        """Whether it is what the words call it, such as “a deck barge”."""
        return known(self.particulars.service is service, f"is {words}", f"is not {words}")

    def on(self, waters: Waters) -> Truth:
        """Whether the vessel is checked for this class of waters."""
        return self.fact(
            "vessel.waters", f"operates on {waters.words}", f"is not for {waters.words}", lambda w: w is waters
        )

    def has_deck(self, *types: DeckType) -> Truth:
        """Whether the weather deck is of one of these types."""
        deck = self.vessel.deck_type
        if deck is None:
            return Truth(None, missing=("vessel.deck",))
        words = "is an open boat" if deck is DeckType.OPEN else f"has a {DECK_TYPES[deck].lower()}"
        return known(deck in types, words, words)

    @property
    def needs_conditions(self) -> bool:
        """Whether loading conditions are needed. 171.057 needs them even of a boat that takes a proof test."""
        return self.vessel.by_calculation or (self.passenger & self.sails & ~self.monohull).certain

    @cached_property
    def international(self) -> Truth:
        return self.fact("vessel.international", "makes international voyages", "makes no international voyage")

    @cached_property
    def many_abroad(self) -> Truth:
        """Whether it carries over 12 passengers on international voyages."""
        return self.international & self.passengers_over(12)

    @cached_property
    def certificated_abroad(self) -> Truth:
        """Whether it holds an international certificate. That is asked only of one that goes abroad."""
        held = ("holds an international certificate", "holds no international certificate")
        stated = self.fact("vessel.international_certificate", *held)
        return stated if stated.value is not None else self.international & stated

    @cached_property
    def ocean(self) -> Truth:
        """Whether it is in ocean service, for which 170.050 sets no distance from shore."""
        routes = {Route.OCEANS, Route.COASTWISE, Route.LIMITED_COASTWISE}
        return self.fact("vessel.route", "is in ocean service", "is not in ocean service", routes.__contains__)

    @cached_property
    def great_lakes(self) -> Truth:
        routes = {Route.GREAT_LAKES, Route.GREAT_LAKES_SUMMER}
        return self.fact("vessel.route", "operates on the Great Lakes", "", routes.__contains__)

    @cached_property
    def ocean_or_lakes(self) -> Truth:
        return self.ocean | self.great_lakes

    def load_line(self, required: Truth) -> Truth:
        """Whether it has a load line. That is asked only where one could be `required`."""
        if self.particulars.load_line_freeboard:
            return known(True, "has a load line", "")
        stated = self.fact("vessel.load_line", "has a load line", "has no load line")
        return stated if stated.value is not None or required.possible else known(False, "", "needs no load line")

    @cached_property
    def subchapter_h(self) -> Truth:
        return self.passenger & self.tons_from(100)

    @cached_property
    def subchapter_k(self) -> Truth:
        berths = self.fact("vessel.overnight_passengers", "", "", lambda count: count > 49)
        overnight = (self.passengers_over(49) & berths).called("has berths for over 49", "has berths for at most 49")
        return self.passenger & ~self.tons_from(100) & (self.passengers_over(150) | overnight)

    @cached_property
    def subchapter_t(self) -> Truth:
        return self.passenger & ~self.subchapter_h & ~self.subchapter_k

    @cached_property
    def t_boat(self) -> Truth:
        """`subchapter_t`, with a shorter reason."""
        return self.subchapter_t.called("is under Subchapter T", "is not under Subchapter T")

    @cached_property
    def large(self) -> Truth:
        """Whether it is under Subchapter H or K."""
        return (self.subchapter_h | self.subchapter_k).called(
            "is under Subchapter H or K", "is not under Subchapter H or K"
        )

    @cached_property
    def under_328_feet(self) -> ByLength:
        """Whether it is under 328 ft by either of its lengths, and whether by both.

        The law goes by load line length, which lies near them and is not asked.
        """
        lengths = (each for each in (self.particulars.length, self.particulars.lbp) if each is not None)
        under = [not LONGEST_FOR_RIGHTING_ARMS.reached_by(length, self.vessel.units) for length in lengths]
        if not under:
            unknown = Truth(None, missing=("vessel.length",))
            return ByLength(unknown, unknown)
        words = "is under 328 ft (100 m) long", "is 328 ft (100 m) long or more"
        return ByLength(by_either=known(any(under), *words), by_both=known(all(under), *words))

    @cached_property
    def ordinary_form(self) -> Truth:
        """Whether the weather formula can stand alone, if the arm at T is great enough."""
        return self.powered & self.monohull & self.has_deck(DeckType.FLUSH)

    @cached_property
    def cold_water_wood(self) -> Truth:
        planked = self.fact("vessel.cold_water_wood", "is planked in wood for cold water", "")
        return (planked & self.built_from(COLD_WATER_WOOD_FROM)).called(
            "is a new wood boat in cold water", "is not a new wood boat in cold water"
        )

    @cached_property
    def needs_subdivision(self) -> Truth:
        """Whether 179.212(a) calls for subdivision, if it is a Subchapter T boat."""
        return self.longer_than(SMALL_LENGTH) | self.passengers_over(49) | self.cold_water_wood | self.many_abroad

    @cached_property
    def needs_collision_bulkhead(self) -> Truth:
        """Whether 179.210 calls for one, if it is a Subchapter T boat."""
        size = self.longer_than(SMALL_LENGTH) | self.passengers_over(49)
        sheltered = self.on(Waters.PARTIALLY_PROTECTED) & self.longer_than(SHELTERED_LENGTH)
        return size | self.on(Waters.EXPOSED) | sheltered | self.cold_water_wood

    @cached_property
    def needs_crowding(self) -> Truth:
        """Whether conditions with the passengers crowded together are checked, under 171.052."""
        return self.passenger & self.pontoon & self.current & self.by_calculation

    @cached_property
    def under_convention(self) -> Truth:
        """Whether 171.001(d) or 179.212(b) sends the vessel to the international convention."""
        convention = self.current & self.passenger & self.many_abroad & self.built_from(CONVENTION_FROM)
        return convention & (self.t_boat | self.certificated_abroad)

    @cached_property
    def part_171(self) -> Truth:
        """Whether Part 171 is applied. 171.001(d) lifts it, but only once that is certain."""
        return known(not self.under_convention.certain, "", "meets SOLAS in place of Part 171")

    @cached_property
    def probabilistic(self) -> Truth:
        """Whether it chooses the probabilistic method. Nobody is required to answer."""
        chosen = bool(self.vessel.probabilistic.used)
        return known(chosen, "chooses the probabilistic method", "does not choose the probabilistic method")

    @cached_property
    def may_choose_index(self) -> Truth:
        """Whether 179.212(d) lets it choose the subdivision index. Part 171 gives a larger vessel no such choice."""
        return (
            self.current & self.t_boat & self.needs_subdivision & ~self.under_convention & ~self.simplifies_subdivision
        )

    @cached_property
    def chooses_index(self) -> Truth:
        return self.probabilistic & self.may_choose_index

    @cached_property
    def seagoing(self) -> Truth:
        """Whether 171.060(a) calls for Type I subdivision, or in the older edition Type I or III."""
        size = (self.tons_from(100) & self.international) | (self.tons_from(150) & self.ocean)
        return self.passenger & size & ~self.under_convention

    @cached_property
    def may_choose_type_iii(self) -> Truth:
        return (~self.current).called(
            "is checked under the older edition", "is under the current edition"
        ) & self.seagoing

    @cached_property
    def type_iii(self) -> Truth:
        return self.probabilistic & self.may_choose_type_iii

    @cached_property
    def type_i(self) -> Truth:
        return self.seagoing & (~self.type_iii).called("", "chooses Type III")

    @cached_property
    def may_simplify_subdivision(self) -> Truth:
        return self.t_boat & self.needs_subdivision & self.by_test & self.monohull & ~self.under_convention

    @cached_property
    def simplifies_subdivision(self) -> Truth:
        chosen = self.fact("simplified_subdivision.used", "uses simplified subdivision", "does not use 179.220")
        if chosen.value is None and self.vessel.simplified_subdivision.bulkheads:
            return self.may_simplify_subdivision
        return self.may_simplify_subdivision & chosen

    @cached_property
    def damage_stability(self) -> Truth:
        """Whether the deterministic damage rules for passenger vessels apply."""
        # A T boat and a larger one both need it once 179.212 is met, so the subchapter need not be known for that.
        needed = self.passenger & (self.large | self.needs_subdivision) & ~self.under_convention
        replaced = (self.chooses_index | self.type_iii).called("chooses the probabilistic method instead", "")
        return needed & ~self.simplifies_subdivision & ~replaced
