"""The classes into which the law sorts a vessel. A fact that is missing leaves a class unknown, never assumed."""

import datetime
from collections.abc import Callable
from functools import cached_property
from typing import Any

from stability.core.units import Printed, figure
from stability.rules.truth import Truth, fact, known
from stability.vessel.model import Edition, Vessel
from stability.vessel.particulars import DECK_TYPES, DeckType, HullForm, Propulsion, Route, Service, Waters

NEW_VESSELS_FROM = datetime.date(1996, 3, 11)
COLD_WATER_WOOD_FROM = datetime.date(2001, 3, 11)
SOLAS_2009_FROM = datetime.date(2009, 1, 1)
CURRENT_EDITION_FROM = datetime.date(2011, 3, 14)
SMALL_LENGTH = Printed(65.0, 19.8)
SHELTERED_LENGTH = Printed(40.0, 12.2)
LONGEST_FOR_RIGHTING_ARMS = Printed(328.0, 100.0)


class Scope:
    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self.particulars = vessel, vessel.vessel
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
        self.pontoon = known(
            particulars.hull_form is HullForm.PONTOON, "is a pontoon vessel", "is not a pontoon vessel"
        )
        self.supply = known(
            particulars.service is Service.OSV, "is an offshore supply vessel", "is not a supply vessel"
        )
        self.hoppers = known(
            particulars.service is Service.HOPPER_DREDGE, "is a hopper dredge", "is not a hopper dredge"
        )

    def fact(self, path: str, yes: str, no: str, test: Callable[[Any], bool] = bool) -> Truth:
        return fact(self.vessel, path, yes, no, test)

    def passengers_over(self, count: int) -> Truth:
        over, within = f"carries more than {count} passengers", f"carries at most {count} passengers"
        return self.fact("vessel.passengers", over, within, lambda passengers: passengers > count)

    def longer_than(self, limit: Printed[float], field: str = "length") -> Truth:
        words, length = f"{figure(limit.us)} ft ({figure(limit.metric)} m) long", limit[self.vessel.units]
        return self.fact(f"vessel.{field}", f"is over {words}", f"is at most {words}", lambda given: given > length)

    def tons_from(self, tons: int) -> Truth:
        words = f"{tons} gross tons"
        return self.fact(
            "vessel.gross_tons", f"is of {words} or more", f"is under {words}", lambda given: given >= tons
        )

    def tons_over(self, tons: int) -> Truth:
        words = f"{tons} gross tons"
        return self.fact("vessel.gross_tons", f"is over {words}", f"is at most {words}", lambda given: given > tons)

    def built_from(self, day: datetime.date) -> Truth:
        return self.fact("vessel.built", f"was begun on or after {day}", f"was begun before {day}", lambda d: d >= day)

    def on(self, waters: Waters) -> Truth:
        return self.fact(
            "vessel.waters", f"runs on {waters.words}", f"is not for {waters.words}", lambda w: w is waters
        )

    def has_deck(self, *types: DeckType) -> Truth:
        deck = self.vessel.deck_type
        if deck is None:
            return Truth(None, missing=("vessel.deck",))
        words = "is an open boat" if deck is DeckType.OPEN else f"has a {DECK_TYPES[deck].lower()}"
        return known(deck in types, words, words)

    @property
    def needs_conditions(self) -> bool:
        """171.057 needs a displacement even of a boat that takes a proof test."""
        return self.vessel.by_calculation or (self.passenger & self.sails & ~self.monohull).certain

    @cached_property
    def international(self) -> Truth:
        return self.fact("vessel.international", "makes international voyages", "makes no international voyage")

    @cached_property
    def many_abroad(self) -> Truth:
        return self.international & self.passengers_over(12)

    @cached_property
    def certificated_abroad(self) -> Truth:
        held = ("holds an international certificate", "holds no international certificate")
        stated = self.fact("vessel.international_certificate", *held)
        return stated if stated.value is not None else self.international & stated

    @cached_property
    def ocean(self) -> Truth:
        routes = {Route.OCEANS, Route.COASTWISE}
        return self.fact("vessel.route", "is in ocean service", "is not in ocean service", routes.__contains__)

    @cached_property
    def great_lakes(self) -> Truth:
        routes = {Route.GREAT_LAKES, Route.GREAT_LAKES_SUMMER}
        return self.fact("vessel.route", "runs on the Great Lakes", "", routes.__contains__)

    @cached_property
    def ocean_or_lakes(self) -> Truth:
        return self.ocean | self.great_lakes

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
        return self.subchapter_t.called("is under Subchapter T", "is not under Subchapter T")

    @cached_property
    def large(self) -> Truth:
        return (self.subchapter_h | self.subchapter_k).called(
            "is under Subchapter H or K", "is not under Subchapter H or K"
        )

    @cached_property
    def small_supply(self) -> Truth:
        """174.180 leaves out liftboats and large supply vessels."""
        if self.particulars.convention_tons is None:
            big = self.tons_from(500)
        else:
            big = known(self.particulars.convention_tons >= 6000, "is of 6,000 GT ITC or more", "is under 6,000 GT ITC")
        return self.supply & ~big & ~self.fact("vessel.liftboat", "is a liftboat", "is not a liftboat")

    @cached_property
    def carries_spoil(self) -> Truth:
        """170.300."""
        return self.hoppers & known(
            self.particulars.propulsion is not Propulsion.NONE, "is self-propelled", "is not propelled"
        )

    @cached_property
    def dredge(self) -> Truth:
        """174.300: one that Part 174 binds."""
        words = "seeks a working freeboard", "seeks no working freeboard"
        return self.carries_spoil & self.fact("dredge.working_freeboard", *words)

    @cached_property
    def under_328_feet(self) -> tuple[Truth, Truth]:
        """By either length, and by both. The law goes by load line length, which lies near them and is not asked."""
        limit = LONGEST_FOR_RIGHTING_ARMS[self.vessel.units]
        under = [length < limit for length in (self.particulars.length, self.particulars.lbp) if length is not None]
        if not under:
            return (Truth(None, missing=("vessel.length",)),) * 2
        words = "is under 328 ft (100 m) long", "is 328 ft (100 m) long or more"
        return known(any(under), *words), known(all(under), *words)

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
        """179.212(a), for a Subchapter T boat."""
        return self.longer_than(SMALL_LENGTH) | self.passengers_over(49) | self.cold_water_wood | self.many_abroad

    @cached_property
    def needs_collision_bulkhead(self) -> Truth:
        """179.210, for a Subchapter T boat."""
        size = self.longer_than(SMALL_LENGTH) | self.passengers_over(49)
        sheltered = self.on(Waters.PARTIALLY_PROTECTED) & self.longer_than(SHELTERED_LENGTH)
        return size | self.on(Waters.EXPOSED) | sheltered | self.cold_water_wood

    @cached_property
    def solas_2009(self) -> Truth:
        convention = self.current & self.passenger & self.many_abroad & self.built_from(SOLAS_2009_FROM)
        return convention & (self.t_boat | self.certificated_abroad)

    @cached_property
    def part_171(self) -> Truth:
        """171.001(d) lifts it. Until that is certain, it is applied."""
        return known(not self.solas_2009.certain, "", "meets SOLAS in place of Part 171")

    @cached_property
    def probabilistic(self) -> Truth:
        """A choice, which nobody is asked to make."""
        chosen = bool(self.vessel.probabilistic.used)
        return known(chosen, "chooses the probabilistic method", "does not choose the probabilistic method")

    @cached_property
    def may_choose_solas(self) -> Truth:
        """179.212(d). Part 171 gives a larger vessel no such choice."""
        return self.current & self.t_boat & self.needs_subdivision & ~self.solas_2009 & ~self.simplifies_subdivision

    @cached_property
    def chooses_solas(self) -> Truth:
        return self.probabilistic & self.may_choose_solas

    @cached_property
    def seagoing(self) -> Truth:
        """171.060(a)."""
        size = (self.tons_from(100) & self.international) | (self.tons_from(150) & self.ocean)
        return self.passenger & size & ~self.solas_2009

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
        return self.t_boat & self.needs_subdivision & self.by_test & self.monohull & ~self.solas_2009

    @cached_property
    def simplifies_subdivision(self) -> Truth:
        chosen = self.fact("simplified_subdivision.used", "uses simplified subdivision", "does not use 179.220")
        if chosen.value is None and self.vessel.simplified_subdivision.bulkheads:
            return self.may_simplify_subdivision
        return self.may_simplify_subdivision & chosen

    @cached_property
    def damage_stability(self) -> Truth:
        # A T boat and a larger one both need it once 179.212 is met, so the subchapter need not be known for that.
        needed = self.passenger & (self.large | self.needs_subdivision) & ~self.solas_2009
        replaced = (self.chooses_solas | self.type_iii).called("chooses the probabilistic method instead", "")
        return needed & ~self.simplifies_subdivision & ~replaced
