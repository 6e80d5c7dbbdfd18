"""Stability checks under 46 CFR. The names below are the public API; the modules behind them may change."""

from stability.assessment import check
from stability.errors import InputError
from stability.report import Report
from stability.version import VERSION as __version__
from stability.vessel.files import read_vessel

__all__ = ["InputError", "Report", "__version__", "check", "read_vessel"]
