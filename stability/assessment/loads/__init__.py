"""Tests one load against the limits of a letter. It never runs the rules: the check has proved the limits."""

from stability.assessment.check import assess
from stability.assessment.envelope.proof import NO_ENVELOPE
from stability.assessment.loads.checker import LoadChecker
from stability.core.errors import InputError
from stability.results.limits import Limits
from stability.results.load_check import LoadCheck
from stability.vessel.load import LoadSource, read_load
from stability.vessel.model import Vessel

__all__ = ["LoadChecker", "against_limits", "check_load"]


def check_load(vessel: Vessel, load: LoadSource) -> LoadCheck:
    """Checks a vessel, and tests a load against the letter that it would get.

    `load` is a load file's path, or its parsed JSON. Raises InputError if it cannot be used, or there is no letter.
    """
    given = read_load(load, vessel)
    report = assess(vessel, assumptions=False, envelope=True)
    if report.limits is None:
        why = "its margins are too thin" if NO_ENVELOPE in report.notes else f"its verdict is “{report.verdict}”"
        cause = f"the vessel would get no letter to check a load against ({why})"
        raise InputError.at("", "", cause)
    return against_limits(vessel, report.limits, given)


def against_limits(vessel: Vessel, limits: Limits, load: LoadSource) -> LoadCheck:
    """Tests a load against limits that are known already. For many loads, one `LoadChecker` is quicker."""
    return LoadChecker(vessel, limits).check(load)
