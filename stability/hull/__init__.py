"""The hull engine. Importing it loads Numba, so code that may run on tables alone imports it only on meeting a hull."""

from stability.hull.errors import CapsizesError, NoEquilibriumError, SinksError
from stability.hull.loaded import LoadedHull, Position, Submergence
from stability.hull.model import Hull, warm_up
from stability.hull.tree import MomentTree
from stability.hull.waterplane import Waterplane

__all__ = [
    "CapsizesError",
    "Hull",
    "LoadedHull",
    "MomentTree",
    "NoEquilibriumError",
    "Position",
    "SinksError",
    "Submergence",
    "Waterplane",
    "warm_up",
]
