"""What a letter says of the booklet that comes with it, and how that booklet's files are marked."""

from django.utils import timezone

from reviews.letters.basis import long_date
from reviews.models import Approval, CheckRun, Filing
from reviews.models.papers import Paper
from stability.results.restrictions import Restriction


def booklet_clauses(approval: Approval) -> tuple[Restriction, ...]:
    """The order to keep the booklet aboard, if one is approved with the letter."""
    if approval.booklet is None:
        return ()
    paper = approval.paper
    text = (
        f"Keep aboard the trim and stability booklet marked {approval}, which was {paper.approved.lower()} with this "
        f"{paper.noun}, and follow it. Use no booklet that lacks that mark. Where the two differ, follow the stricter."
    )
    summary = f"Keep aboard and follow the trim and stability booklet {paper.approved.lower()} with {approval}."
    return (Restriction(title="Booklet", text=text, summary=summary),)


def standing_of(paper: Paper, approval: Approval | None) -> str:
    """Such as “NOT APPROVED”. It can never change, so an issued booklet's public page has the rest."""
    if approval is None:
        return f"NOT {paper.approved.upper()}"
    standing = f"{paper.approved} with {approval}"
    if approval.expires_on:
        standing += f", until {long_date(approval.expires_on)}"
    return f"SPECIMEN. {standing}" if approval.specimen else standing


def reference_of(run: CheckRun, filing: Filing | None, approval: Approval | None) -> str:
    day = timezone.localdate(approval.created_at) if approval else run.result_summary.assessed_on
    return f"{filing or 'Draft'}, run {run.pk}, {long_date(day)}"
