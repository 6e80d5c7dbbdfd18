"""The regime's rules."""

from stability.regimes.general.restrictions import restrictions
from stability.rules.regime import Regime

GENERAL = Regime(name="General", restrictions=restrictions)
