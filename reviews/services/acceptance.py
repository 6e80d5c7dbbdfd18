"""Accepts a stability test's procedure or report, which ends its review."""

from collections.abc import Mapping

from reviews.desk.items import lacks_data, review_items_of
from reviews.models import Acceptance, CheckRun, Office, Submission, User
from reviews.services import comments, mail, reports, rulings
from reviews.workflow import Action, Refused, transition


def why_not_acceptable(submission: Submission) -> str | None:
    """Why the submission cannot be accepted yet, apart from reasons that can be given with the acceptance itself."""
    try:
        acceptable(submission, None)
    except Refused as reason:
        return str(reason)
    return None


def acceptable(submission: Submission, run_id: int | None) -> CheckRun:
    """The run under review. Raises Refused, with the reason, if it cannot be accepted."""
    run = rulings.run_under_review(submission, run_id)
    refusal = f"This {submission.terms.noun} cannot be accepted."
    if lacks_data(run):
        raise Refused(f"{refusal} {rulings.MISSING_DATA}")
    if any(item.kind == "failure" for item in review_items_of(run)):
        raise Refused(f"{refusal} {rulings.FAILED_TEST}")
    if unclosed := comments.numbers(submission, "open", "answered"):
        raise Refused(f"Close each comment first. Still open: {unclosed}.")
    return run


def accept(
    user: User, submission: Submission, run_id: int | None, reasons: Mapping[str, str], comment: str = ""
) -> Acceptance:
    """Accepts the submission, and queues the printing of its document as accepted.

    `reasons` gives, by key, why each referral and discrepancy that has no decision yet is acceptable.
    """
    with transition(user, submission, Action.ACCEPT_TEST, comment):
        run, terms = acceptable(submission, run_id), submission.terms
        assert submission.filing is not None
        decisions = [
            item.decision or item.decided_with(reasons.get(item.key, ""), user) for item in review_items_of(run)
        ]
        rulings.require_reasons(decisions)
        acceptance = Acceptance.objects.create(
            submission=submission,
            filing=submission.filing,
            run=run,
            actor=user,
            decisions=decisions,
            authority=Office.current().name,
        )
        reports.request(run)
        text = f"{terms.accepting} This is not an approval of the vessel's stability.\n\n{comment}"
        mail.to_submitters(submission, "accepted", text)
    return acceptance
