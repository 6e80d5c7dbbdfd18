"""How the lightship of some calculations stands to the vessel's accepted stability test."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from reviews.models import Acceptance, CheckRun, Event, Subject, Submission
from stability.assessment.stability_test import lightship_differences
from stability.vessel.model import Vessel
from stability.vessel.validation import validate

ENDINGS = (Event.Action.APPROVE, Event.Action.DISAPPROVE, Event.Action.WITHDRAW)
# Whether a change is small enough depends on the calculations that rest on it.
JUDGED_AGAIN = ("170.175:changes",)


@dataclass(frozen=True)
class AcceptedTest:
    """A vessel's accepted test report, and how one run's tested lightship differs from it."""

    acceptance: Acceptance
    differences: list[str]

    @property
    def is_same(self) -> bool:
        return not self.differences

    def decision_on(self, facts: Mapping[str, str]) -> dict[str, Any] | None:
        """The decision that was made with the test on this very matter, if it still settles it."""
        if self.differences or facts["rule"] in JUDGED_AGAIN:
            return None
        for decision in self.acceptance.decisions:
            if all(decision[name] == facts[name] for name in ("kind", "rule", "where", "detail")):
                day = timezone.localdate(self.acceptance.created_at).isoformat()
                return {
                    **decision,
                    **facts,
                    "id": None,
                    "carried_from": self.acceptance.submission_id,
                    "decided_on": day,
                }
        return None


def latest_test(vessel_id: int, before: Event | None = None) -> Acceptance | None:
    """The vessel's last accepted test report, or the last before an event."""
    accepted = Acceptance.objects.filter(submission__vessel=vessel_id, submission__subject=Subject.TEST_REPORT)
    return (accepted.filter(created_at__lte=before.created_at) if before else accepted).order_by("pk").last()


def acceptance_behind(submission: Submission) -> Acceptance | None:
    """The accepted test that some calculations answer to. One accepted after their review ended has no bearing."""
    if submission.terms.is_test or latest_test(submission.vessel_id) is None:
        return None
    return latest_test(submission.vessel_id, before=submission.events.filter(action__in=ENDINGS).last())


def accepted_test_of(run: CheckRun) -> AcceptedTest | None:
    """None if the vessel has no accepted test, or the run rests on a proof test and so on no lightship."""
    acceptance = acceptance_behind(run.revision.submission)
    if acceptance is None or not _vessel_of(run).by_calculation:
        return None
    return AcceptedTest(acceptance, differences_between(acceptance.run, run))


def differences_between(test: CheckRun, later: CheckRun) -> list[str]:
    """How a run's tested lightship differs from a test report's, in sentences."""
    tested, vessel = _vessel_of(test), _vessel_of(later)
    return [
        *_another_vessel(tested, vessel),
        *lightship_differences(tested, test.result_summary, vessel, later.result_summary),
    ]


def _another_vessel(tested: Vessel, later: Vessel) -> list[str]:
    """A draft can be renamed. A new vessel is often tested before it has a number, and then only its name tells."""
    was, now = tested.vessel, later.vessel
    if was.official_number and now.official_number:
        is_same, named = (
            was.official_number.upper() == now.official_number.upper(),
            f"official number {was.official_number}",
        )
    else:
        is_same, named = was.name.casefold() == now.name.casefold(), f"“{was.name}”"
    return [] if is_same else [f"The test was of {named}, which may be another vessel."]


def _vessel_of(run: CheckRun) -> Vessel:
    return validate(run.revision.document, str(run.revision))
