"""How far a draft has come: what it still needs, the state of each step, and the verdict so far."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from reviews.editor.drafting import EMPTY, value_at
from reviews.editor.links import problem_links
from reviews.editor.steps import STEP_BY_PATH, Step, step_of
from reviews.editor.visibility import FieldVisibility
from reviews.models import CheckRun, Submission
from reviews.services.checks import outdated
from stability.assessment.first_look import FirstLook, Need, needs_of, unsettled_among
from stability.results.findings import Finding, Outcome, severity


@dataclass(frozen=True)
class VerdictSoFar:
    """The verdict so far. `outcome` is empty while there is none."""

    outcome: str
    words: str
    basis: str


@dataclass(frozen=True)
class StepState:
    """Whether a step is complete: as a class for its mark, and in words. Both are empty if that is not known."""

    kind: str = ""
    words: str = ""


class Progress:
    """The full checks speak while the draft is the one that they were run on. Otherwise the first look does."""

    def __init__(self, submission: Submission, visibility: FieldVisibility) -> None:
        self.submission, self.visibility = submission, visibility

    @cached_property
    def run(self) -> CheckRun | None:
        """The last run, if it is of the draft as it is shown."""
        draft, revision = self.submission.draft, self.submission.revision
        if revision is None or draft.checked_version != draft.version:
            return None
        # After a conflict, a page shows entries that are not saved.
        return revision.latest_run() if revision.document == self.visibility.built.document else None

    @cached_property
    def result(self) -> CheckRun | None:
        """That run, if it has ended and can be relied on today."""
        return self.run if self.run and self.run.done and not outdated(self.run) else None

    @cached_property
    def look(self) -> FirstLook | None:
        # A test has checks of its own, which need the hull.
        return None if self.submission.terms.is_test else self.visibility.first_look

    @cached_property
    def needs(self) -> list[Need]:
        if self.result is None:
            # A row that cannot be read moves those after it, so their needs wait until it is corrected.
            needs = self.look.needs if self.look else ()
            return [need for need in needs if self.visibility.has_every_row or not _is_of_row(need)]
        is_whole = self.result.verdict in {Outcome.PASS, Outcome.REFER}
        return [] if is_whole else needs_of(self.result.abridged_findings)

    @cached_property
    def unsettled(self) -> list[Finding]:
        """The first finding of each rule that is referred, or cannot be judged, with no field to ask for."""
        if self.result:
            findings = unsettled_among(self.result.abridged_findings)
        else:
            findings = self.look.unsettled if self.look else ()
        # Reversed, so that the first finding of a rule is the one that stays.
        return list({each.id: each for each in reversed(findings)}.values())[::-1]

    @cached_property
    def counts(self) -> Counter[str]:
        """How many answers each step still needs, by its slug."""
        counts = Counter(step_of(need.field.path).slug for need in self.needs)
        if "checklist" in counts:
            counts["checklist"] = len(self.visibility.unattested) or 1
        return counts

    @property
    def total(self) -> int:
        return self.counts.total()

    @property
    def problems(self) -> list[tuple[str, str, str]]:
        return problem_links(self.submission, self.visibility.built)

    def state_of(self, step: Step) -> StepState:
        if step.slug in self.visibility.steps_with_errors:
            return StepState("has-errors", "has errors")
        if count := self.counts[step.slug]:
            return StepState("lacking", f"{count} needed")
        if not (self.result or self.look):
            return StepState()
        return StepState("complete", "complete") if step.slug in self._entered else StepState("optional", "optional")

    @cached_property
    def _entered(self) -> set[str]:
        """The slugs of the steps that hold anything."""
        draft = self.visibility.draft
        slugs = {step_of(path).slug for path in STEP_BY_PATH if value_at(draft, path) not in (*EMPTY, {})}
        has_documents = any(not file["target"] for file in self.submission.draft.files)
        return slugs | {"documents"} if has_documents else slugs

    @cached_property
    def so_far(self) -> VerdictSoFar:
        if self.visibility.built.problems:
            return VerdictSoFar("incomplete", "Incomplete", "Some entries have errors.")
        if run := self.result:
            passing = self.submission.terms.passing if run.verdict == Outcome.PASS else ""
            return VerdictSoFar(run.verdict, passing or run.verdict.capitalize(), "From the full checks of this draft.")
        if self.look and self.look.failures:
            worst = min(self.look.failures, key=severity)
            where = f" in “{worst.condition}”" if worst.condition else ""
            return VerdictSoFar("fail", "Fail", f"{worst.citation} is not met{where}. Only some rules have been tried.")
        if self.needs:
            return VerdictSoFar("incomplete", "Incomplete", "The rules need more answers.")
        if self.run:
            return VerdictSoFar("", "Not checked", outdated(self.run) or "The checks are under way.")
        if self.submission.draft.checked_version:
            return VerdictSoFar("", "Not checked", "The draft has changed since its last checks.")
        return VerdictSoFar("", "Not checked", "The checks have not been run.")


def _is_of_row(need: Need) -> bool:
    return any(part.isdecimal() for part in need.field.path.split("."))
