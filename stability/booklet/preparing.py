"""Calculates a booklet."""

from collections.abc import Callable

from stability.results.booklet import Booklet
from stability.results.limits import Limits
from stability.results.report import Report
from stability.vessel.model import Vessel


def why_no_booklet(vessel: Vessel, report: Report) -> str | None:
    """Says why no booklet can be made, or gives None if one can."""
    if not vessel.by_calculation or not report.conditions:
        return "A booklet needs stability calculations, and this vessel has none."
    if not (vessel.hull or (vessel.hydrostatics and vessel.cross_curves)):
        return "A booklet needs a hull, or both hydrostatics and cross curves."
    limits = report.limits or report.limits_if_excused
    if limits is None:
        return "A booklet needs operating limits, and this check gave none."
    if limits.envelope is None:
        return "This check is of an earlier kind, with no limits on trim and stowage. Check the vessel again."
    return None


def prepare_booklet(
    vessel: Vessel, report: Report, limits: Limits, progress: Callable[[int, int], None] | None = None
) -> Booklet:
    raise NotImplementedError
