"""What a regime's restrictions are written from, and the functions that write them and its advice."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from stability.results.limits import Limits
from stability.results.report import Report
from stability.results.restrictions import Advice, Phrases, Restriction
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class ApprovedVessel:
    """A vessel that has a letter, or whose check could end in one.

    All three may have been stored by an earlier release, and the vessel comes without its hull's geometry.
    """

    vessel: Vessel
    report: Report
    limits: Limits  # the report's own, or as a reviewer tightened them


# Each is called for every vessel, and yields nothing for one that its regime does not cover.
RestrictionsHook = Callable[[ApprovedVessel], Iterable[Restriction | Phrases]]
AdviceHook = Callable[[ApprovedVessel], Iterable[Advice]]
