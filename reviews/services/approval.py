"""The first step of issuing: one transaction that fixes what the letter says, and takes its serial."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db.models import F
from django.utils import timezone

from reviews.desk.items import lacks_data, review_items_of
from reviews.letters import limits
from reviews.letters.wording import clauses_for, wording_of
from reviews.models import Approval, BookletPrinting, CheckRun, Counter, LetterDraft, Office, Printing, Submission, User
from reviews.services import booklets, comments, jobs, reports, rulings
from reviews.workflow import Action, Refused, locked, require, transition
from stability.assessment.envelope.tightening import by_deck_name
from stability.results.findings import Outcome
from stability.vessel.lightship import Source
from stability.vessel.model import Vessel

LIGHTSHIP_RULE = "170.175"


class StaleLetter(Refused):
    def __init__(self) -> None:
        super().__init__("The letter was edited elsewhere after you opened the page.")


def letter_draft(submission: Submission) -> LetterDraft:
    """The reviewer's changes to the letter: those saved, or else an empty, unsaved set."""
    return LetterDraft.objects.filter(submission=submission).first() or LetterDraft(submission=submission)


def edit_letter(user: User, submission: Submission, version: int | None, **changes: Any) -> None:
    """Saves changes to the letter. Raises StaleLetter if `version` is given and is not the latest."""
    with locked(submission):
        require(user, submission, Action.RETURN)
        draft = letter_draft(submission)
        if version not in {None, draft.version}:
            raise StaleLetter
        for name, value in changes.items():
            setattr(draft, name, value)
        draft.tightened = _by_deck_name(draft.tightened, submission)
        draft.version += 1
        draft.save()


def add_to_letter(user: User, submission: Submission, changes: Mapping[str, Any]) -> None:
    """Saves changes on top of those that are saved already, so that no limit or restriction is dropped unseen."""
    with locked(submission):
        draft = letter_draft(submission)
        tightened = (_by_deck_name(each, submission) for each in (draft.tightened, changes.get("tightened", {})))
        edit_letter(
            user,
            submission,
            None,
            wording=draft.wording | changes.get("wording", {}),
            restrictions=list(dict.fromkeys([*draft.restrictions, *changes.get("restrictions", ())])),
            tightened={name: value for each in tightened for name, value in each.items()},
            days=changes.get("days", draft.days),
        )


def pin_decks(submission: Submission) -> None:
    """Names the decks that an earlier release's draft gives by position, before a new revision can reorder them."""
    draft = letter_draft(submission)
    if (named := _by_deck_name(draft.tightened, submission)) != draft.tightened:
        draft.tightened = named
        draft.save()


def _by_deck_name(tightened: dict[str, str], submission: Submission) -> dict[str, str]:
    return by_deck_name(tightened, submission.filing.revision.document) if submission.filing else tightened


def why_not_approvable(submission: Submission) -> str | None:
    """Why the submission cannot be approved yet, apart from reasons that can be given with the approval itself."""
    try:
        approvable(submission, None)
    except Refused as reason:
        return str(reason)
    return None


def approvable(submission: Submission, run_id: int | None) -> CheckRun:
    """The run under review. Raises Refused, with the reason, if it cannot be approved."""
    run = rulings.run_under_review(submission, run_id)
    refusal = f"A verdict of {run.verdict} cannot be approved."
    if lacks_data(run):
        raise Refused(f"{refusal} {rulings.MISSING_DATA}")
    if limits.of_run(run) is None:
        raise Refused(f"{refusal} The checks show no load that a letter could allow.")
    if any(item.kind == "failure" and not item.decided for item in review_items_of(run)):
        raise Refused(f"{refusal} Each rule that fails needs an equivalence, which a second reviewer confirms.")
    if unclosed := comments.numbers(submission, "open", "answered"):
        raise Refused(f"Close each comment first. Still open: {unclosed}.")
    limits.tightened(run, letter_draft(submission).tightened)
    return run


def must_be_temporary(run: CheckRun) -> bool:
    """Whether the lightship is only an estimate, which cannot support a permanent letter."""
    estimated = run.revision.document.get("lightship", {}).get("source") == Source.ESTIMATE
    return estimated and any(
        each.id == LIGHTSHIP_RULE and each.outcome is not Outcome.PASS for each in run.abridged_findings
    )


def proposed(
    user: User,
    submission: Submission,
    run: CheckRun,
    reasons: Mapping[str, str],
    booklet: BookletPrinting | None = None,
) -> Approval:
    """The approval as it would be made, unsaved and with no serial. The preview and the letter both come from it."""
    office, draft = Office.current(), letter_draft(submission)
    days = draft.days or (office.temporary_days if must_be_temporary(run) else 0)
    printed = {*clauses_for(Vessel.model_validate(run.revision.document)), *draft.wording}
    return Approval(
        submission=submission,
        filing=submission.filing,
        run=run,
        reviewer=user,
        decisions=[
            item.decision or item.decided_with(reasons.get(item.key, ""), user) for item in review_items_of(run)
        ],
        issuer={
            "authority": office.name,
            "address": office.address,
            "logo": office.logo,
            "signatory": office.signatory or user.signs_as,
            "title": office.title,
            "reviewer": user.signs_as,
            "applicant": submission.vessel.organization.name,
            "site": settings.SITE_URL,
        },
        limits=limits.tightened(run, draft.tightened),
        wording={key: text for key, text in wording_of(office.wording, draft.wording).items() if key in printed},
        restrictions=[*office.restrictions, *draft.restrictions],
        expires_on=timezone.localdate() + timedelta(days=min(days, office.temporary_days)) if days else None,
        booklet=booklet,
        booklet_called_for=booklets.called_for(run) or "",
    )


def approve(
    user: User,
    submission: Submission,
    run_id: int | None,
    reasons: Mapping[str, str],
    letter_version: int | None = None,
    comment: str = "",
    *,
    with_booklet: bool = False,
) -> Approval:
    """Approves the submission, and queues its letter and calculation report.

    `reasons` gives, by key, why each referral and discrepancy that has no decision yet is acceptable.
    `with_booklet` approves the run's booklet too. It must have been printed, so that the reviewer could read it.
    """
    with transition(user, submission, Action.APPROVE, comment):
        run = approvable(submission, run_id)
        if letter_version not in {None, letter_draft(submission).version}:
            raise StaleLetter
        approval = proposed(user, submission, run, reasons, booklets.approvable(run) if with_booklet else None)
        rulings.require_reasons(approval.decisions)
        approval.serial = _next_serial()
        approval.save()
        jobs.enqueue(Printing(approval=approval))
        reports.request(run)
    return approval


def _next_serial() -> int:
    Counter.objects.get_or_create(name="letter")
    Counter.objects.filter(name="letter").update(value=F("value") + 1)
    return Counter.objects.get(name="letter").value
