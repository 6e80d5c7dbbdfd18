"""What a reviewer should look at first. The rest of a run is arithmetic."""

from collections.abc import Iterator
from functools import cached_property

from django.db.models import Q

from reviews.desk.items import ReviewItem, lacks_data, review_items_of
from reviews.desk.lightship import accepted_test_of, differences_between, latest_test
from reviews.models import Acceptance, Approval, CheckRun, NumberedFinding, Subject, Submission, Vessel
from reviews.presenters.comparison import Comparison, filing_before
from reviews.services.vessels import identity_of
from stability.assessment.changes import lightship_change_warning
from stability.results.findings import Outcome, counted, severity

# As a share of what is required.
NARROW_MARGIN = 0.05


class ReviewOverview:
    def __init__(self, submission: Submission, run: CheckRun) -> None:
        self.submission, self.run = submission, run
        self.findings = counted(run.abridged_findings)
        self.lacks_data = lacks_data(run)
        self.before = filing_before(submission, run.revision)

    @cached_property
    def items(self) -> list[ReviewItem]:
        return review_items_of(self.run)

    @cached_property
    def decidable(self) -> list[ReviewItem]:
        """The items that a reviewer's decision can still settle."""
        if self.lacks_data:
            return []
        is_test = self.submission.terms.is_test
        return [item for item in self.items if not (item.decision or (is_test and item.kind == "failure"))]

    @cached_property
    def incomplete(self) -> list[NumberedFinding]:
        """One finding of each rule that is missing an input."""
        return list({each.id: each for each in self.findings if each.outcome is Outcome.INCOMPLETE}.values())

    @cached_property
    def narrow_passes(self) -> list[NumberedFinding]:
        """The finding with the smallest margin, of each rule that passes narrowly."""
        by_rule: dict[str, NumberedFinding] = {}
        for finding in sorted(self.findings, key=severity):
            margin = finding.relative_margin
            if finding.outcome is Outcome.PASS and margin is not None and margin < NARROW_MARGIN:
                by_rule.setdefault(finding.id, finding)
        return list(by_rule.values())

    @cached_property
    def attested(self) -> list[NumberedFinding]:
        return [each for each in self.findings if each.basis == "attested" and each.outcome is Outcome.PASS]

    @cached_property
    def changes(self) -> Comparison | None:
        return Comparison(self.before.revision, self.run.revision) if self.before else None

    @cached_property
    def cautions(self) -> list[str]:
        """Warnings that come from the vessel's history, and that no rule of this run would raise."""
        return list(self._cautions())

    def _cautions(self) -> Iterator[str]:
        subject = self.submission.subject
        approved = Approval.objects.filter(submission__vessel=self.submission.vessel_id).order_by("serial").last()
        if subject != Subject.PROCEDURE:
            yield from self._about_the_lightship(approved)
        if subject == Subject.TEST_REPORT:
            yield from self._about_the_test(approved)
        if subject == Subject.CALCULATIONS:
            if approved:
                yield from self._about_the_last_letter(approved)
            yield from self._about_other_records()

    def _about_the_lightship(self, approved: Approval | None) -> Iterator[str]:
        # Against the last letter too, or a change would be forgotten once it had been submitted twice.
        earlier = [approved.filing if approved else None, self.before]
        # The same lightship as was accepted may still have lost the weight changes that its report listed.
        if (test := accepted_test_of(self.run)) and test.is_same:
            earlier.append(test.acceptance.filing)
        for filing in dict.fromkeys(filter(None, earlier)):
            if jump := lightship_change_warning(filing.revision.document, self.run.revision.document):
                yield f"{jump} That was {str(filing).lower()} of submission {filing.submission_id}."
        if self.run.result_summary.loading:
            yield from self.run.result_summary.loading.warnings

    def _about_the_test(self, approved: Approval | None) -> Iterator[str]:
        vessel = self.submission.vessel
        earlier = latest_test(vessel.pk)
        procedures = Acceptance.objects.filter(submission__vessel=vessel, submission__subject=Subject.PROCEDURE)
        if not procedures.filter(pk__gt=earlier.pk if earlier else 0).exists():
            yield "No procedure for this test was accepted on this site. Make sure that one was approved (170.085)."
        if earlier:
            yield f"Once accepted, this replaces the test report of submission {earlier.submission_id}."
        if approved and vessel.letter and vessel.letter.in_force and differences_between(self.run, approved.run):
            yield (
                f"{approved} is in force, and does not rest on this test. Accepting the test does not change it: "
                "revoke it, if the test shows that it allows too much."
            )

    def _about_the_last_letter(self, approved: Approval) -> Iterator[str]:
        if hasattr(approved, "letter") and not approved.letter.in_force:
            return
        yield f"A new {self.run.paper.noun} will supersede {approved}."
        that = f"That {approved.paper.noun}"
        if self.submission.filing_id and approved.filing_id > self.submission.filing_id:
            yield f"{that} is based on a later submission than this one. Make sure this is the vessel as it is now."
        was, now = (identity_of(each.document["vessel"]) for each in (approved.filing.revision, self.run.revision))
        if was != now:
            named = [f"“{name}”, official number {number or '(none)'}" for name, number in (was, now)]
            yield f"{that} is for {named[0]}, and this revision for {named[1]}. Make sure it is the same vessel."

    def _about_other_records(self) -> Iterator[str]:
        vessel, (name, number) = self.submission.vessel, identity_of(self.run.revision.document["vessel"])
        # A state-numbered boat has no official number, so its owner's record of the same name counts too.
        alike = Q(organization=vessel.organization_id, name__iexact=name)
        if number:
            alike = (alike & Q(official_number="")) | Q(official_number=number)
        others = Vessel.objects.filter(alike, letter__isnull=False, letter__ending=None).exclude(pk=vessel.pk)
        for other in others.select_related("organization", "letter__approval", "letter__ending"):
            if other.letter and other.letter.in_force:
                shared = "official number" if number and other.official_number else "name"
                yield (
                    f"“{other}” of {other.organization} has the same {shared}, and {other.letter.approval} is "
                    f"in force for it. A new {self.run.paper.noun} will not supersede that one: revoke it, if the "
                    "vessel is the same."
                )

    @property
    def is_clean(self) -> bool:
        return not (self.items or self.incomplete or self.narrow_passes or self.cautions)
