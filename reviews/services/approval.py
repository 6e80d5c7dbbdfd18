"""The first step of issuing: one transaction that fixes what the letter says, and takes its serial."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db.models import F
from django.utils import timezone

from reviews.desk.items import lacks_data, matters_in
from reviews.letters import limits
from reviews.letters.wording import wording_of
from reviews.models import Approval, CheckRun, Counter, LetterDraft, Office, Printing, Submission, User
from reviews.services import comments, jobs, reports, rulings
from reviews.workflow import Action, Refused, locked, require, transition
from stability.results.findings import Outcome


class StaleLetter(Refused):
    def __init__(self) -> None:
        super().__init__("The letter was edited elsewhere after you opened the page.")


def letter_draft(submission: Submission) -> LetterDraft:
    return LetterDraft.objects.filter(submission=submission).first() or LetterDraft(submission=submission)


def edit_letter(user: User, submission: Submission, version: int | None, **changes: Any) -> None:
    with locked(submission):
        require(user, submission, Action.RETURN)
        draft = letter_draft(submission)
        if version not in {None, draft.version}:
            raise StaleLetter
        for name, value in changes.items():
            setattr(draft, name, value)
        draft.version += 1
        draft.save()


def bar_to_approval(submission: Submission) -> str | None:
    """What stands in the way, other than the reasons that can be given with the approval itself."""
    try:
        approvable(submission, None)
    except Refused as reason:
        return str(reason)
    return None


def approvable(submission: Submission, run_id: int | None) -> CheckRun:
    run = rulings.run_under_review(submission, run_id)
    refusal = f"A verdict of {run.verdict} cannot be approved."
    if lacks_data(run):
        raise Refused(f"{refusal} {rulings.MISSING_DATA}")
    if limits.of_run(run) is None:
        raise Refused(f"{refusal} The checks show no load that a letter could allow.")
    if any(matter.kind == "failure" and not matter.decided for matter in matters_in(run)):
        raise Refused(f"{refusal} Each rule that fails needs an equivalence, which a second reviewer confirms.")
    if unclosed := comments.numbers(submission, "open", "answered"):
        raise Refused(f"Close each comment first. Still open: {unclosed}.")
    limits.tightened(run, letter_draft(submission).tightened)
    return run


def must_be_temporary(run: CheckRun) -> bool:
    estimated = run.revision.document.get("lightship", {}).get("source") == "estimate"
    return estimated and any(f["id"] == "170.175" and f["outcome"] != Outcome.PASS for f in run.findings)


def proposed(user: User, submission: Submission, run: CheckRun, reasons: Mapping[str, str]) -> Approval:
    """Unsaved and with no serial, so that the preview and the letter come from the same code."""
    office, draft = Office.current(), letter_draft(submission)
    days = draft.days or (office.temporary_days if must_be_temporary(run) else 0)
    own_judgement = {"id": None, "authority": "", "reviewer": str(user), "second_reviewer": None}
    return Approval(
        submission=submission,
        filing=submission.filing,
        run=run,
        reviewer=user,
        decisions=[
            matter.decision or {**matter.facts, "reason": reasons.get(matter.key, "").strip(), **own_judgement}
            for matter in matters_in(run)
        ],
        issuer={
            "authority": office.name,
            "address": office.address,
            "logo": office.logo,
            "signatory": office.signatory or str(user),
            "title": office.title,
            "reviewer": str(user),
            "applicant": submission.vessel.organization.name,
            "site": settings.SITE_URL,
        },
        limits=limits.tightened(run, draft.tightened),
        wording=wording_of(office.wording, draft.wording),
        restrictions=[*office.restrictions, *draft.restrictions],
        expires_on=timezone.localdate() + timedelta(days=min(days, office.temporary_days)) if days else None,
    )


def approve(
    user: User,
    submission: Submission,
    run_id: int | None,
    reasons: Mapping[str, str],
    letter_version: int | None = None,
    comment: str = "",
) -> Approval:
    """`reasons` are for the referrals and discrepancies that have no decision yet."""
    with transition(user, submission, Action.APPROVE, comment):
        run = approvable(submission, run_id)
        if letter_version not in {None, letter_draft(submission).version}:
            raise StaleLetter
        approval = proposed(user, submission, run, reasons)
        if undecided := [each for each in approval.decisions if not each["reason"]]:
            listed = "; ".join(f"{each['title']} ({each['key']})" for each in undecided)
            raise Refused(f"Each referral and discrepancy needs a recorded decision. Still open: {listed}.")
        approval.serial = _next_serial()
        approval.save()
        jobs.enqueue(Printing(approval=approval))
        reports.request(run)
    return approval


def _next_serial() -> int:
    Counter.objects.get_or_create(name="letter")
    Counter.objects.filter(name="letter").update(value=F("value") + 1)
    return Counter.objects.get(name="letter").value
