"""The regime's rules."""

from stability.regimes.solas_2009.restrictions import restrictions
from stability.rules.regime import Regime

SOLAS_2009 = Regime(name="SOLAS 2009", restrictions=restrictions)
