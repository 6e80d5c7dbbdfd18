"""What a reviewer should look at first. The rest of a run is arithmetic."""

from collections.abc import Iterator
from functools import cached_property

from reviews.comparison import Comparison, filing_before
from reviews.matters import Matter, counted, lacks_data, matters_in, place_of
from reviews.models import CheckRun, Submission, Vessel
from reviews.results import Finding
from stability.findings import Outcome
from stability.loading.lightship import lightship_jump

# As a share of what is required.
THIN_MARGIN = 0.05


class Judgement:
    def __init__(self, submission: Submission, run: CheckRun) -> None:
        self.submission, self.run = submission, run
        self.findings = [{**finding, "place": place_of(finding)} for finding in counted(run)]
        self.lacks_data = lacks_data(run)
        self.before = filing_before(submission, run.revision)

    @cached_property
    def matters(self) -> list[Matter]:
        return matters_in(self.run)

    @cached_property
    def incomplete(self) -> list[Finding]:
        return list({f["id"]: f for f in self.findings if f["outcome"] == Outcome.INCOMPLETE}.values())

    @cached_property
    def thin(self) -> list[Finding]:
        """The thinnest finding of each rule that passes narrowly."""
        passed = (f for f in self.findings if f["outcome"] == Outcome.PASS and f["relative_margin"] is not None)
        thin = sorted((f for f in passed if f["relative_margin"] < THIN_MARGIN), key=lambda f: f["relative_margin"])
        thinnest: dict[str, Finding] = {}
        for finding in thin:
            thinnest.setdefault(finding["id"], finding)
        return list(thinnest.values())

    @cached_property
    def attested(self) -> list[Finding]:
        return [f for f in self.findings if f["basis"] == "attested" and f["outcome"] == Outcome.PASS]

    @cached_property
    def changes(self) -> Comparison | None:
        return Comparison(self.before.revision, self.run.revision) if self.before else None

    @cached_property
    def cautions(self) -> list[str]:
        return list(self._cautions())

    def _cautions(self) -> Iterator[str]:
        vessel = self.submission.vessel
        if self.before and (jump := lightship_jump(self.before.revision.document, self.run.revision.document)):
            yield jump
        yield from (self.run.summary.get("loading") or {}).get("warnings", ())
        if vessel.letter and vessel.letter.in_force:
            yield f"A new letter will supersede {vessel.letter.approval}."
            earlier = vessel.letter.approval.filing.revision.document["vessel"].get("official_number", "").upper()
            if earlier != vessel.official_number:
                yield f"That letter is for official number {earlier or '(none)'}. Make sure this is the same vessel."
        others = Vessel.objects.filter(official_number=vessel.official_number).exclude(pk=vessel.pk)
        for other in others.filter(letter__ending=None).exclude(letter=None).exclude(official_number="")[:5]:
            if other.letter and other.letter.in_force:
                yield (
                    f"“{other}” of {other.organization} has the same official number, and {other.letter.approval} is "
                    "in force for it. A new letter will not supersede that one: revoke it, if the vessel is the same."
                )

    @property
    def is_clean(self) -> bool:
        return not (self.matters or self.incomplete or self.thin or self.cautions)
