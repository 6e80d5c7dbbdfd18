"""The regime's rules."""

from stability.regimes.passenger.restrictions import restrictions
from stability.rules.regime import Regime

PASSENGER = Regime(name="Passenger vessels", restrictions=restrictions)
