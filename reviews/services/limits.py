"""Has a worker solve a run's limits or try a change to its revision, and applies a remedy to the draft."""

from reviews.editor.patching import patched
from reviews.models import CheckRun, Solving, Status, User, WhatIf
from reviews.models.records import UNFINISHED
from reviews.services import checks, drafts
from reviews.services.jobs import Attempt, enqueue
from reviews.workflow import Refused, locked
from stability.solving import solutions
from stability.solving.what_if import what_if
from stability.vessel.alteration import Alteration

MAX_WAITING = 3  # what-ifs of one user


def solving_of(run: CheckRun) -> Solving | None:
    return Solving.objects.filter(run=run).order_by("pk").last()


def request(run: CheckRun, *, all_waters: bool = False) -> None:
    """Has the run's limits solved, unless that is done or under way. Other classes of waters are solved if asked."""
    with locked(run.revision.submission):
        solving = solving_of(run)
        if solving is None or solving.status == Status.FAILED or (all_waters and solving.lacks_other_waters):
            # What was found before stays on the page meanwhile.
            known = solving.solution if solving and solving.done else {}
            enqueue(Solving(run=run, all_waters=all_waters, solution=known))


def solve(attempt: Attempt[Solving]) -> None:
    run = attempt.job.run
    for solution in solutions(
        checks.vessel_of(run.revision),
        assessed_on=run.result_summary.assessed_on,
        progress=lambda done, total: attempt.show_progress(95 * done // total),
        all_waters=attempt.job.all_waters,
    ):
        if not attempt.job.all_waters:
            attempt.show(solution=solution.model_dump(mode="json"))
    attempt.finish(solution=solution.model_dump(mode="json"))


def request_what_if(user: User, run: CheckRun, alteration: Alteration, *, intact_only: bool) -> WhatIf:
    change = {"alteration": alteration.model_dump(mode="json", exclude_defaults=True), "intact_only": intact_only}
    with locked(run.revision.submission):
        if WhatIf.objects.filter(user=user, status__in=UNFINISHED).count() >= MAX_WAITING:
            raise Refused("Your earlier what-ifs are still waiting. Try again when they have ended.")
        return enqueue(WhatIf(run=run, user=user, change=change))


def try_change(attempt: Attempt[WhatIf]) -> None:
    run, change = attempt.job.run, attempt.job.change
    comparison = what_if(
        checks.vessel_of(run.revision),
        Alteration.model_validate(change["alteration"]),
        run.result.findings,
        assessed_on=run.result_summary.assessed_on,
        intact_only=change["intact_only"],
    )
    attempt.finish(result=comparison.model_dump(mode="json"))


def why_cures_are_stale(run: CheckRun) -> str | None:
    """Why a remedy of this run would not give the vessel that it was proved on."""
    submission = run.revision.submission
    if submission.revision_id != run.revision_id or submission.draft.version != submission.draft.checked_version:
        return "The draft has changed since this run. Run the checks again for remedies that fit it."
    return (reason := checks.outdated(run)) and f"{reason} Run the checks again."


def take_cure(user: User, run: CheckRun, number: int) -> None:
    submission = run.revision.submission
    with locked(submission):
        with drafts.editing(user, submission) as draft:
            submission.draft, solving = draft, solving_of(run)
            if reason := why_cures_are_stale(run):
                raise Refused(reason)
            if solving is None or solving.result is None or number >= len(solving.result.cures):
                raise Refused("This run has no such remedy.")
            draft.data = patched(draft.data, run.revision.document, solving.result.cures[number].patch)
        drafts.run_checks(user, submission)
