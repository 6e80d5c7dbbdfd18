"""Stability checks under 46 CFR. The names below are the public API; the modules behind them may change."""

from typing import TYPE_CHECKING

from stability.assessment.check import check
from stability.assessment.loads import check_load
from stability.core.errors import InputError
from stability.results.report import Report
from stability.solving import solve
from stability.version import VERSION as __version__
from stability.vessel.files import read_vessel

__all__ = ["InputError", "Report", "__version__", "check", "check_load", "read_hull", "read_vessel", "solve"]

if TYPE_CHECKING:
    from stability.hull.files import read_hull
else:

    def __getattr__(name: str) -> object:
        # The geometry libraries are slow to import, and a check of tables alone has no use for them.
        if name == "read_hull":
            from stability.hull.files import read_hull

            return read_hull
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
