"""The errors for a load that does not float. To a script they are bad input; a check catches them and fails it."""

import math
from typing import Self

from stability.core.errors import InputError, Problem
from stability.core.units import figure
from stability.hull.kernel import MAX_TRIM


class NoEquilibriumError(InputError):
    """No waterplane carries the load. Raised as itself when the vessel goes down by the head or the stern."""

    @classmethod
    def by_trim(cls, heel: float, place: str = "") -> Self:
        """The error for a vessel that trims without limit at `heel`."""
        where = f"at a heel of {figure(heel, 4)}°" if heel else "upright"
        cause = f"no equilibrium {where}: the vessel trims past {math.degrees(MAX_TRIM):g}°, and goes down by one end"
        return cls("", [Problem(place, cause)])


class SinksError(NoEquilibriumError):
    """The load is more than all the buoyancy there is."""
