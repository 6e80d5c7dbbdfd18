"""Which of the calculated rules bind a vessel. A fact that is missing leaves a rule in, never out."""

from stability.units import Printed
from stability.vessel.model import Edition, Vessel
from stability.vessel.particulars import HullForm, Propulsion, Service

LONGEST_FOR_RIGHTING_ARMS = Printed(328.0, 100.0)
SUBCHAPTER_T_TONS = 100
SUBCHAPTER_T_PASSENGERS = 150


def has_sails(vessel: Vessel) -> bool:
    return vessel.vessel.propulsion in {Propulsion.SAIL, Propulsion.AUXILIARY}


def is_subchapter_t(vessel: Vessel) -> bool:
    tons, passengers = vessel.vessel.gross_tons, vessel.vessel.passengers
    if not vessel.vessel.carries_passengers or tons is None or passengers is None:
        return False
    return tons < SUBCHAPTER_T_TONS and passengers <= SUBCHAPTER_T_PASSENGERS


def takes_wind_gate(vessel: Vessel) -> bool:
    return vessel.edition is Edition.CURRENT and not has_sails(vessel)


def takes_passenger_heel(vessel: Vessel) -> bool:
    ship = vessel.vessel
    has_own_rule = ship.hull_form is HullForm.PONTOON and vessel.edition is Edition.CURRENT
    return ship.carries_passengers and ship.propulsion is not Propulsion.SAIL and not has_own_rule


def takes_righting_arms(vessel: Vessel) -> bool:
    """The law goes by load line length, which is not asked for: either length under the limit brings the rule in."""
    return (
        vessel.vessel.propulsion is Propulsion.POWER and min(_lengths(vessel)) < LONGEST_FOR_RIGHTING_ARMS[vessel.units]
    )


def righting_arms_settle_gate(vessel: Vessel) -> bool:
    """Whether 170.173 is the further calculation that 170.170(d) calls for."""
    return takes_righting_arms(vessel) and max(_lengths(vessel)) < LONGEST_FOR_RIGHTING_ARMS[vessel.units]


def unusual_form(vessel: Vessel) -> str | None:
    """Why the weather formula cannot stand alone, whatever the arm at T."""
    if vessel.vessel.propulsion is not Propulsion.POWER:
        return "it is not a power-driven vessel"
    if vessel.vessel.hull_form is not HullForm.MONOHULL:
        return f"a {vessel.vessel.hull_form} is not of ordinary form"
    return "it has no flush deck" if vessel.vessel.flush_deck is False else None


def righting_arms_called_for(vessel: Vessel) -> str | None:
    """Why 170.173 binds in every condition, if it does."""
    if form := unusual_form(vessel):
        return f"It binds under 170.170(d), since {form}."
    if vessel.vessel.service is Service.HOPPER_DREDGE:
        return "It binds under 174.310."
    if vessel.vessel.service is Service.OSV:
        return "It is one of the two ways to meet 174.185(a)."
    if vessel.edition is Edition.PRE_2011 and is_subchapter_t(vessel):
        return "It binds under 178.310 of the older edition."
    return None


def _lengths(vessel: Vessel) -> list[float]:
    return [length for length in (vessel.vessel.length, vessel.vessel.lbp) if length is not None] or [0.0]
