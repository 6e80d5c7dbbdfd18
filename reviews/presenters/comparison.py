"""Two revisions side by side: the inputs that changed, the findings that moved, and their curves."""

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from reviews.models import Approval, CheckRun, Filing, Revision, Submission
from reviews.presenters.entries import Entry, entries_of
from reviews.presenters.results import side_and_basis
from reviews.presenters.sketches import scaling_in_words
from stability.core.units import Units
from stability.results.findings import Finding, Outcome
from stability.results.report import ConditionSummary
from stability.vessel.conversion import convert_document

# A switch of units leaves noise in the last digits.
SAME_FIGURE = 1e-6
NOTICEABLE_MARGIN = 0.005


@dataclass(frozen=True)
class Change:
    """An input that differs between the revisions, in words."""

    label: str
    before: str | None
    after: str | None


class BriefFinding(NamedTuple):
    """A finding without its working, since a comparison holds every one of two runs."""

    position: int
    outcome: Outcome
    id: str
    title: str
    condition: str | None
    case: str | None
    side: str | None
    basis: str
    margin: float | None
    relative_margin: float | None
    unit: str


@dataclass(frozen=True)
class Move:
    """One finding in the earlier run and the later. Either run may lack it."""

    before: BriefFinding | None
    after: BriefFinding | None

    @property
    def finding(self) -> BriefFinding:
        finding = self.after or self.before
        assert finding is not None
        return finding

    @property
    def changed_outcome(self) -> bool:
        return self.before is None or self.after is None or self.before.outcome is not self.after.outcome

    @property
    def shift(self) -> float:
        """How far the margin moved, as a share of what is required; or in its own unit, where it has no share."""
        if self.before is None or self.after is None:
            return 0.0
        if self.before.relative_margin is not None and self.after.relative_margin is not None:
            return self.after.relative_margin - self.before.relative_margin
        if self.before.margin is not None and self.after.margin is not None:
            return self.after.margin - self.before.margin
        return 0.0


def filing_before(submission: Submission, revision: Revision) -> Filing | None:
    """The filing to compare a revision with.

    That is the last one of this submission; or else the vessel's last that was approved, or its last of any kind.
    """
    earlier = Filing.objects.filter(submission__vessel=submission.vessel_id, submission__subject=submission.subject)
    if submission.filing and submission.filing.revision_id == revision.pk:
        earlier = earlier.filter(pk__lt=submission.filing.pk)
    earlier = earlier.select_related("revision").order_by("pk")
    approved = Approval.objects.values("filing")
    return earlier.filter(submission=submission).last() or earlier.filter(pk__in=approved).last() or earlier.last()


class Comparison:
    def __init__(self, before: Revision, after: Revision) -> None:
        self.before, self.after = before, after
        self.units = Units(after.document["units"])

    @cached_property
    def runs(self) -> tuple[CheckRun, CheckRun] | None:
        before, after = self.before.latest_run(), self.after.latest_run()
        return (before, after) if before and after and before.done and after.done else None

    @cached_property
    def inputs(self) -> list[Change]:
        documents = convert_document(self.before.document, self.units), self.after.document
        before, after = ({entry.key: entry for entry in entries_of(document)} for document in documents)
        pairs = ((before.get(key), after.get(key)) for key in after | before)
        changes = [_change(old, new) for old, new in pairs if not (old and new and _same(old.value, new.value))]
        if (units := self.before.document["units"]) != self.units:
            changes.insert(0, Change("Units", units, self.units.value))
        return [*changes, *self._files()]

    def _files(self) -> Iterator[Change]:
        before, after = ({file["sha256"]: file for file in each.files} for each in (self.before, self.after))
        yield from (Change(file["label"], None, file["name"]) for key, file in after.items() if key not in before)
        yield from (Change(file["label"], file["name"], None) for key, file in before.items() if key not in after)
        old, new = (scaling_in_words(each.files, self.units) for each in (self.before, self.after))
        if old != new:
            yield Change("Drawing under the profile", old, new)

    @property
    def has_damage_cases(self) -> bool:
        """Whether `moves` has to read them all, which only the comparison's own page should wait for."""
        return any(run.contents.case_count for run in self.runs or ())

    @cached_property
    def moves(self) -> list[Move]:
        """Changed outcomes first, the worst of them leading; then the margins that fell the most."""
        if self.runs is None:
            return []
        before, after = (rules_by_identity(run) for run in self.runs)
        moves = (Move(before.get(key), after.get(key)) for key in after | before)
        moved = (move for move in moves if move.changed_outcome or abs(move.shift) >= NOTICEABLE_MARGIN)
        return sorted(moved, key=lambda move: (not move.changed_outcome, move.finding.outcome.rank, move.shift))

    @cached_property
    def curves(self) -> list[tuple[str, ConditionSummary, ConditionSummary]]:
        """Each condition that both revisions have, and whose curve or downflooding angle differs."""
        if self.runs is None:
            return []
        before, after = (
            {(each.name, each.side, each.basis): each for each in run.result_summary.conditions if each.has_curve}
            for run in self.runs
        )
        return [
            (", ".join([later.name, *side_and_basis(later)]), before[key], later)
            for key, later in after.items()
            if key in before and not _same(_curve_of(before[key]), _curve_of(later))
        ]

    def plot(self, position: int) -> bytes:
        from stability.plots.revisions import plot_revisions

        _, before, after = self.curves[position]
        return plot_revisions(before, Units(self.before.document["units"]), after, self.units)


def identity(finding: Finding | BriefFinding) -> tuple[str | None, ...]:
    """What makes two findings the same one, in different runs."""
    return finding.id, finding.condition, finding.case, finding.side, finding.basis


def rules_by_identity(run: CheckRun) -> dict[tuple[str | None, ...], BriefFinding]:
    """A run's findings, less their parts. Those that do not apply are kept, since a rule can come to apply."""
    rules = (_brief(position, data) for position, data in enumerate(run.each_finding()) if not data.get("part_of"))
    return {identity(finding): finding for finding in rules}


def _brief(position: int, data: dict[str, Any]) -> BriefFinding:
    values = (data[name] for name in BriefFinding._fields[2:])
    # The same few names recur in thousands of findings.
    shared: list[Any] = [sys.intern(value) if isinstance(value, str) else value for value in values]
    return BriefFinding(position, Outcome(data["outcome"]), *shared)


def _curve_of(condition: ConditionSummary) -> tuple[object, ...]:
    return condition.angle, condition.gz, condition.downflooding_angle


def _change(before: Entry | None, after: Entry | None) -> Change:
    old, new = (entry.text if entry else None for entry in (before, after))
    label = next(entry.label for entry in (after, before) if entry)
    return Change(label, old, f"{new}, with different values" if old == new else new)


def _same(first: object, second: object) -> bool:
    """Whether two values are equal, but for noise in their figures."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[key], second[key]) for key in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(_same, first, second))
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=SAME_FIGURE, abs_tol=1e-12)
    return bool(first == second)
