"""What a regime's restrictions are written from."""

from dataclasses import dataclass

from stability.results.limits import Limits
from stability.results.report import Report
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class ApprovedVessel:
    vessel: Vessel
    report: Report
    limits: Limits  # the report's own, or as a reviewer tightened them
