"""The bodies of law that a vessel is checked against, a folder for each. A new one is added to this list."""

from stability.regimes.general.regime import GENERAL
from stability.regimes.hopper_dredge.regime import HOPPER_DREDGE
from stability.regimes.offshore_supply.regime import OFFSHORE_SUPPLY
from stability.regimes.passenger.regime import PASSENGER
from stability.regimes.solas_2009.regime import SOLAS_2009

REGIMES = [GENERAL, PASSENGER, SOLAS_2009, OFFSHORE_SUPPLY, HOPPER_DREDGE]
