"""What one printing of a booklet is written from."""

from dataclasses import dataclass
from functools import cached_property

from reviews.letters.allowance import Allowance
from reviews.models import Approval, CheckRun, Filing
from stability.results.booklet import Booklet
from stability.results.limits import Limits
from stability.results.report import Report
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Edition:
    run: CheckRun
    figures: Booklet
    filing: Filing | None
    approval: Approval | None

    @cached_property
    def allowance(self) -> Allowance:
        """The approval's limits, which a reviewer may have tightened, or else the run's own."""
        if self.approval:
            return Allowance.of_approval(self.approval)
        limits = self.report.limits_to_approve
        assert limits is not None
        return Allowance.of_run(self.run, limits)

    @property
    def vessel(self) -> Vessel:
        return self.allowance.vessel

    @property
    def report(self) -> Report:
        return self.run.abridged

    @property
    def limits(self) -> Limits:
        return self.allowance.limits
