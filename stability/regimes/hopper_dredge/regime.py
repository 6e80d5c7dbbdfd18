"""The regime's rules."""

from stability.regimes.hopper_dredge.restrictions import restrictions
from stability.rules.regime import Regime

HOPPER_DREDGE = Regime(name="Hopper dredges", restrictions=restrictions)
