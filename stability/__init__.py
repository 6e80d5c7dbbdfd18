"""Stability checks under 46 CFR. The names below are the public API; the modules behind them may change."""

from importlib import import_module
from typing import TYPE_CHECKING

from stability.core.errors import InputError
from stability.version import VERSION as __version__

__all__ = ["InputError", "Report", "__version__", "check", "check_load", "read_hull", "read_vessel", "solve"]

if TYPE_CHECKING:
    from stability.assessment.check import check
    from stability.assessment.loads import check_load
    from stability.hull.files import read_hull
    from stability.results.report import Report
    from stability.solving import solve
    from stability.vessel.files import read_vessel
else:
    # Each is imported on first use, since they are slow to import and few programs need them all.
    _MODULES = {
        "Report": "stability.results.report",
        "check": "stability.assessment.check",
        "check_load": "stability.assessment.loads",
        "read_hull": "stability.hull.files",
        "read_vessel": "stability.vessel.files",
        "solve": "stability.solving",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_MODULES})
