"""Works out a run's trim and stability booklet once, and prints it: unapproved on request, and signed with a letter."""

from collections.abc import Callable

from reviews.documents.booklet import booklet_pdf
from reviews.documents.loading_sheet import loading_workbook
from reviews.letters import signing
from reviews.letters.booklet import reference_of, standing_of
from reviews.letters.limits import of_run
from reviews.models import Approval, BookletPrinting, CheckRun, Filing, IssuedBooklet, Status
from reviews.services import checks
from reviews.services.jobs import Attempt, enqueue
from reviews.storage import files
from reviews.workflow import Refused, locked, require_calculations
from stability.assessment.booklet_need import why_booklet_is_called_for
from stability.booklet import prepare_booklet, why_no_booklet
from stability.core.errors import InputError
from stability.results.booklet import Booklet
from stability.results.limits import Limits
from stability.vessel.model import Vessel

PREPARING = 80  # percent of a first printing


def called_for(run: CheckRun) -> str | None:
    """Why the rules call for a booklet with this run's letter, if they do."""
    # Not through `run.abridged`, since the findings take a query and are seldom needed.
    if (stored := of_run(run)) is None:
        return None
    return why_booklet_is_called_for(run.result_summary, Limits.model_validate(stored), lambda: run.abridged_findings)


def why_none(run: CheckRun) -> str | None:
    """Why a finished run can have no booklet, if it can have none."""
    if _data_of(run):
        return None
    if refused := run.booklet_printings.exclude(refusal="").first():
        return refused.refusal
    if reason := why_no_booklet(Vessel.model_validate(run.revision.document), run.abridged):
        return reason
    if outdated := checks.outdated(run):
        return f"{outdated} A booklet needs checks that are up to date."
    return None


def why_no_sheet(run: CheckRun) -> str:
    """Why the run's booklet has no loading sheet. It is empty if it has one."""
    data = _data_of(run)
    return read(data).no_sheet if data else ""


def current(run: CheckRun) -> BookletPrinting | None:
    """The latest unapproved printing, if one was requested. It gives the revision's number, so a filing outdates it."""
    return run.booklet_printings.filter(filing=run.revision.filings.last()).order_by("pk").last()


def approval_of(run: CheckRun) -> Approval | None:
    """The approval of the run's booklet. There is none if the letter was approved without it."""
    return Approval.objects.filter(run=run, booklet__isnull=False).first()


def printed(run: CheckRun) -> IssuedBooklet | BookletPrinting | None:
    """The copy to hand out. Once the booklet is approved, that is only ever the signed one."""
    if approval := approval_of(run):
        return IssuedBooklet.objects.filter(letter__approval=approval).first()
    printing = current(run)
    return printing if printing and printing.sha256 else None


def request(run: CheckRun) -> None:
    """Queues a printing, unless one is done, under way or approved. Raises Refused if the run can have no booklet."""
    with locked(run.revision.submission) as submission:
        require_calculations(submission)
        if reason := why_none(run):
            raise Refused(reason)
        printing = current(run)
        if approval_of(run) is None and (printing is None or printing.status == Status.FAILED):
            enqueue(BookletPrinting(run=run, filing=run.revision.filings.last()))


def approvable(run: CheckRun) -> BookletPrinting:
    """The run's booklet as its reviewer can read it. Raises Refused if there is none yet."""
    if reason := why_none(run):
        raise Refused(f"There is no booklet to go with the {run.paper.short}. {reason}")
    printing = current(run)
    if printing is None or not printing.sha256:
        raise Refused(f"The booklet of run {run.pk} has not been printed. Print it and read it first.")
    return printing


def perform(attempt: Attempt[BookletPrinting]) -> None:
    job = attempt.job
    try:
        data = _data_of(job.run) or _prepare(job.run, attempt.show_progress)
    except InputError as error:
        attempt.finish(refusal=" ".join(map(str, error.problems)))
        return
    # Kept now, so that a failure to print does not cost the calculation again.
    attempt.show(data=data, progress=PREPARING)
    booklet = read(data)
    pdf = booklet_pdf(job.run, booklet, job.filing, None)
    attempt.finish(sha256=files.store(pdf), workbook=_stored_workbook(job.run, booklet, job.filing, None))


def print_approved(approval: Approval) -> IssuedBooklet | None:
    """Prints and signs the booklet that was approved, if one was. The row is for the caller to save with the letter."""
    if approval.booklet is None:
        return None
    run, booklet, filing = approval.run, read(approval.booklet.data), approval.filing
    signed = signing.signer().sign(booklet_pdf(run, booklet, filing, approval))
    return IssuedBooklet(sha256=files.store(signed), workbook=_stored_workbook(run, booklet, filing, approval))


def read(data: str) -> Booklet:
    """The figures that a printing stored."""
    return Booklet.model_validate_json(files.read(data))


def _data_of(run: CheckRun) -> str | None:
    return run.booklet_printings.exclude(data="").order_by("pk").values_list("data", flat=True).first()


def _prepare(run: CheckRun, show_progress: Callable[[int], None]) -> str:
    limits = run.result.limits_to_approve
    assert limits is not None  # or `request` would have refused
    booklet = prepare_booklet(
        checks.vessel_of(run.revision), run.result, limits, lambda done, total: show_progress(PREPARING * done // total)
    )
    return files.store(booklet.model_dump_json().encode())


def _stored_workbook(run: CheckRun, booklet: Booklet, filing: Filing | None, approval: Approval | None) -> str:
    """The SHA-256 of the loading sheet's workbook. It is empty for a booklet that has no sheet."""
    if booklet.sheet is None:
        return ""
    limits = Limits.model_validate(approval.limits) if approval else run.abridged.limits_to_approve
    assert limits is not None
    workbook = loading_workbook(
        booklet,
        Vessel.model_validate(run.revision.document),
        limits,
        reference=reference_of(run, filing, approval),
        standing=standing_of(run.paper, approval),
        restrictions=approval.restrictions if approval else (),
        public_address=approval.public_address if approval else "",
        last_day=approval.expires_on if approval else None,
    )
    return files.store(workbook)
