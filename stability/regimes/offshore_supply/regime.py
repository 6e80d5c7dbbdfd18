"""The regime's rules."""

from stability.regimes.offshore_supply.restrictions import restrictions
from stability.rules.regime import Regime

OFFSHORE_SUPPLY = Regime(name="Offshore supply vessels", restrictions=restrictions)
