"""The steps of a review, from submitting to approval."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.conf import settings
from django.db.models import F

from reviews.models import Approval, CheckRun, Counter, Event, Filing, Printing, State, Submission, User, Vessel
from reviews.results import side_and_basis
from reviews.services import checks, drafts, jobs, reports
from reviews.workflow import Action, Refused, locked, transition
from stability.findings import Outcome

NOT_THE_LATEST_RUN = "That is not the latest run of the frozen revision. Read the current results first."


@dataclass(frozen=True)
class Matter:
    """A referral or discrepancy. Its key names the run, so a reason can never slip onto another run's finding."""

    key: str
    title: str
    citation: str
    condition: str | None
    detail: str


def submit(user: User, submission: Submission, version: int | None = None) -> None:
    with transition(user, submission, Action.SUBMIT):
        revision = drafts.take_revision(submission, version)
        number = submission.filings.count() + 1
        submission.filing = Filing.objects.create(
            submission=submission, revision=revision, number=number, submitter=user
        )
        submission.reviewer = None
        Vessel.objects.filter(pk=submission.vessel_id).update(name=revision.document["vessel"]["name"])
        checks.request(revision)


def claim(user: User, submission: Submission) -> None:
    with transition(user, submission, Action.CLAIM):
        submission.reviewer = user


def send_back(user: User, submission: Submission, comment: str) -> None:
    with transition(user, submission, Action.RETURN, comment.strip()):
        if not comment.strip():
            raise Refused("A return needs a comment that tells the submitter what to change.")


def revise(user: User, submission: Submission) -> None:
    with transition(user, submission, Action.REVISE):
        pass  # The draft has been frozen since it was submitted, so it is already a copy of the revision.


def recheck(user: User, submission: Submission) -> None:
    """Run the frozen revision again, as approval requires after a change of engine or of law."""
    with locked(submission):
        if submission.filing is None or submission.state not in {State.SUBMITTED, State.IN_REVIEW}:
            raise Refused("Only a submission that is waiting or in review can be checked again.")
        before = submission.filing.revision.latest_run()
        if checks.request(submission.filing.revision) != before:
            Event.objects.create(submission=submission, action=Action.RECHECK, actor=user, filing=submission.filing)


def matters_in(run: CheckRun) -> list[Matter]:
    referrals = [
        Matter(
            f"run{run.pk}-finding{position}",
            ", ".join(filter(None, [finding["title"], finding["case"], side_and_basis(finding)])),
            finding["citation"],
            finding["condition"],
            finding["reason"],
        )
        for position, finding in enumerate(run.findings)
        if finding["outcome"] == Outcome.REFER and finding["part_of"] is None
    ]
    discrepancies = [
        Matter(f"run{run.pk}-discrepancy{position}", "Discrepancy", "", each["condition"], each["reason"])
        for position, each in enumerate(run.summary.get("discrepancies", []))
    ]
    return referrals + discrepancies


def bar_to_approval(run: CheckRun) -> str | None:
    """What no decision of the reviewer's can get past."""
    if run.pending:
        return "The checks have not finished."
    if reason := checks.outdated(run):
        return f"{reason} Run the checks again."
    if run.verdict not in {Outcome.PASS, Outcome.REFER}:
        return f"A verdict of {run.verdict} cannot be approved."
    return None


def approve(user: User, submission: Submission, run_id: int | None, reasons: Mapping[str, str]) -> Approval:
    """With no `run_id`, the frozen revision's last run is meant."""
    with transition(user, submission, Action.APPROVE):
        filing = submission.filing
        run = filing.revision.latest_run() if filing else None
        if filing is None or run is None or run_id not in {None, run.pk}:
            raise Refused(NOT_THE_LATEST_RUN)
        if reason := bar_to_approval(run):
            raise Refused(reason)
        matters = matters_in(run)
        if undecided := [matter for matter in matters if not reasons.get(matter.key, "").strip()]:
            listed = "; ".join(f"{matter.title} ({matter.key})" for matter in undecided)
            raise Refused(f"Each referral and discrepancy needs a recorded decision. Still open: {listed}.")
        approval = Approval.objects.create(
            submission=submission,
            filing=filing,
            run=run,
            reviewer=user,
            serial=_next_serial(),
            decisions=[{**vars(matter), "reason": reasons[matter.key].strip()} for matter in matters],
            issuer={**settings.ISSUER, "signatory": str(user), "applicant": submission.vessel.organization.name},
        )
        jobs.enqueue(Printing(approval=approval))
        reports.request(run)
    return approval


def _next_serial() -> int:
    Counter.objects.get_or_create(name="letter")
    Counter.objects.filter(name="letter").update(value=F("value") + 1)
    return Counter.objects.get(name="letter").value
