"""Loads that do not float. To a script they are bad input; a check catches them, and fails the vessel."""

from stability.errors import InputError


class NoEquilibriumError(InputError):
    """No waterplane carries the load. Raised as itself when the vessel goes down by the head or the stern."""


class SinksError(NoEquilibriumError):
    """The load is more than all the buoyancy there is."""


class CapsizesError(NoEquilibriumError):
    """The vessel floats, but does not come to rest short of its beam ends."""
