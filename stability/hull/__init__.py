"""Hydrostatics and equilibrium of a hull. Start at `model.py`.

The names that need Numba are imported on first use, so that a check without a hull can still use `profile`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from stability.hull.tree import MomentTree
from stability.hull.waterplane import Waterplane

__all__ = [
    "Hull",
    "LoadedHull",
    "MomentTree",
    "NoEquilibriumError",
    "Pool",
    "Position",
    "SinksError",
    "Submergence",
    "Waterplane",
    "warm_up",
]

if TYPE_CHECKING:
    from stability.hull.errors import NoEquilibriumError, SinksError
    from stability.hull.loaded import LoadedHull, Position, Submergence
    from stability.hull.model import Hull, Pool, warm_up
else:
    _MODULES = dict.fromkeys(("LoadedHull", "Position", "Submergence"), "loaded")
    _MODULES |= dict.fromkeys(("NoEquilibriumError", "SinksError"), "errors")
    _MODULES |= dict.fromkeys(("Hull", "Pool", "warm_up"), "model")

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
