"""Intact, subdivision and damage rules that bind a vessel but are not calculated, and the matters not assessed."""

import datetime
from collections.abc import Iterator

from stability.findings import Finding, Outcome
from stability.rules import applicability
from stability.rules.working import Criterion, Working, refer
from stability.units import Printed
from stability.vessel.model import Edition, Vessel
from stability.vessel.particulars import HullForm, Route, Service, Waters

SCOPE = Criterion("170.001", "Rules that bind this vessel")

CURRENT_EDITION_FROM = datetime.date(2011, 3, 14)
SOLAS_2009_FROM = datetime.date(2009, 1, 1)
COLD_WATER_WOOD_FROM = datetime.date(2001, 3, 11)
SMALL_LENGTH = Printed(65.0, 19.8)
SHELTERED_LENGTH = Printed(40.0, 12.2)
FEW_PASSENGERS = 49
INTERNATIONAL_PASSENGERS = 12
FEW_OFFSHORE_WORKERS = 16

Referral = tuple[str, str, str]
"""A rule, its title, and why it binds."""


def referrals(vessel: Vessel) -> Iterator[Finding]:
    work = Working(SCOPE, vessel)
    work.need(
        *(f"vessel.{f}" for f in ("length", "built", "flush_deck", "international", "towing", "lifting", "waters"))
    )
    if vessel.vessel.carries_passengers:
        work.need("vessel.gross_tons", "vessel.passengers", "vessel.cold_water_wood")
    yield work.conclude(Outcome.PASS, "The facts that decide which rules apply are given.")

    if vessel.edition is Edition.PRE_2011 and (vessel.vessel.built or datetime.date.min) >= CURRENT_EDITION_FROM:
        reason = "The keel was laid under the current edition, but the older one is asked for."
        yield refer(vessel, "170.001:edition", "Edition of the rules", reason)
    for rule, title, why in (*_intact(vessel), *_by_service(vessel), *_passenger_subdivision(vessel)):
        yield refer(vessel, rule, title, f"{why} This is not calculated here, and is for the reviewer to judge.")


def not_assessed(vessel: Vessel) -> tuple[str, ...]:
    ship = vessel.vessel
    if applicability.is_subchapter_t(vessel):
        drainage, integrity = " (46 CFR 178.410 to 178.450)", " (46 CFR 179.320 to 179.360)"
    elif ship.carries_passengers:
        drainage, integrity = " (46 CFR 171.130 to 171.155)", " (46 CFR 171.090 to 171.124)"
    elif ship.service is Service.OSV:
        drainage, integrity = " (46 CFR 174.215)", " (46 CFR 174.195, 174.210, 174.220 and 174.225)"
    else:
        drainage = integrity = ""
    matters = [
        f"Drainage of weather decks{drainage}",
        f"Watertight integrity{integrity}",
        "The fitting of fixed ballast and flotation foam",
    ]
    if ship.carries_passengers:
        matters.append("Passenger count by deck area, rail and seats")
    return tuple(matters)


def _intact(vessel: Vessel) -> Iterator[Referral]:
    ship = vessel.vessel
    if ship.carries_passengers and applicability.has_sails(vessel):
        if ship.hull_form is HullForm.MONOHULL:
            yield "171.055", "Sailing monohull", "The vessel carries passengers under sail."
        else:
            yield "171.057", "Sailing catamaran", "The vessel carries passengers under sail."
    elif (form := applicability.unusual_form(vessel)) and not applicability.righting_arms_settle_gate(vessel):
        yield "170.170(d):form", "Further intact calculations", f"The weather formula cannot stand alone, since {form}."
    if ship.carries_passengers and ship.hull_form is HullForm.PONTOON and vessel.edition is Edition.CURRENT:
        yield "171.052", "Passenger crowding on a pontoon vessel", "It takes the place of 171.050."
    if ship.international:
        yield "170.165", "2008 Intact Stability Code", "It binds a vessel that holds an international certificate."
    if ship.towing:
        yield "173.095", "Towline pull", "The vessel is equipped to tow. A tug or towboat must also meet 174.145."
    if ship.lifting:
        yield "173.020", "Lifting", "The vessel is equipped to lift."
    if vessel.proof_test:
        rule = "178.340" if ship.hull_form is HullForm.PONTOON else "178.330"
        yield rule, "Simplified stability proof test", "The submission holds the record of a test."


def _by_service(vessel: Vessel) -> Iterator[Referral]:
    ship = vessel.vessel
    if ship.service is Service.OSV:
        yield "174.190", "Collision bulkhead", "Every offshore supply vessel needs one."
        yield "174.200", "Damage to machinery spaces", "It binds every offshore supply vessel."
        if ship.passengers is None or ship.passengers > FEW_OFFSHORE_WORKERS:
            yield "174.205", "Damage stability", "It binds unless the vessel carries at most 16 offshore workers."
    elif ship.service is Service.HOPPER_DREDGE:
        yield "170.300", "Free surface of spoil", "It binds a self-propelled hopper dredge."
        yield "174.310", "Damage stability of a hopper dredge", "It binds a dredge with a working freeboard."
    elif ship.service is Service.OTHER:
        why = "Parts 172 to 174 add rules for particular cargoes, uses and types of vessel, and one may bind this one."
        yield "170.001:service", "Rules for a special service", why


def _passenger_subdivision(vessel: Vessel) -> Iterator[Referral]:
    ship = vessel.vessel
    if not ship.carries_passengers:
        return
    passengers, tons = ship.passengers or 0, ship.gross_tons or 0
    international = bool(ship.international) and passengers > INTERNATIONAL_PASSENGERS
    if international and vessel.edition is Edition.CURRENT and (ship.built or datetime.date.max) >= SOLAS_2009_FROM:
        yield "171.001(d)", "SOLAS 2009 subdivision", "It carries more than 12 passengers on international voyages."

    if tons >= applicability.SUBCHAPTER_T_TONS or passengers > applicability.SUBCHAPTER_T_PASSENGERS:
        why = "The vessel is too large for Subchapter T, so 171.060 applies."
        ocean = ship.route in {Route.OCEANS, Route.COASTWISE} if ship.route else ship.waters is Waters.EXPOSED
        type_i = (tons >= 100 and ship.international) or (tons >= 150 and ocean)
        yield ("171.065", "Type I subdivision", why) if type_i else ("171.070", "Type II subdivision", why)
        yield "171.080", "Damage stability", why
        yield "171.085", "Collision bulkhead", why
        return

    length = ship.length or ship.lbp or 0.0
    size = {
        "is over 65 ft (19.8 m) long": length > SMALL_LENGTH[vessel.units],
        "carries more than 49 passengers": passengers > FEW_PASSENGERS,
        "is planked in wood and runs in cold water": bool(ship.cold_water_wood)
        and (ship.built or datetime.date.max) >= COLD_WATER_WOOD_FROM,
    }
    exposure = {
        "runs on exposed waters": ship.waters is Waters.EXPOSED,
        "is over 40 ft (12.2 m) long on partially protected waters": ship.waters is Waters.PARTIALLY_PROTECTED
        and length > SHELTERED_LENGTH[vessel.units],
    }
    if why := _because({**size, **exposure}):
        yield "179.210", "Collision bulkhead", f"The vessel {why}."
    if why := _because({**size, "carries more than 12 passengers on international voyages": international}):
        yield "171.070", "Type II subdivision", f"179.212 calls for it, since the vessel {why}."
        yield "171.080", "Damage stability", f"179.212 calls for it, since the vessel {why}."


def _because(facts: dict[str, bool]) -> str:
    return " and ".join(fact for fact, holds in facts.items() if holds)
