"""Two revisions side by side: the inputs that changed, the findings that moved, and their curves."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reviews.desk.items import counted, place_of
from reviews.models import Approval, CheckRun, Filing, Revision, Submission
from reviews.presenters.entries import Entry, entries_of
from reviews.presenters.results import Finding, side_and_basis
from stability.core.units import Units
from stability.results.findings import Outcome
from stability.vessel.conversion import convert_document

# A switch of units leaves noise in the last digits.
SAME_FIGURE = 1e-6
NOTICEABLE_MARGIN = 0.005


@dataclass(frozen=True)
class Change:
    label: str
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Move:
    before: Finding | None
    after: Finding | None

    @property
    def finding(self) -> Finding:
        return self.after or self.before or {}

    @property
    def place(self) -> str:
        return place_of(self.finding)

    @property
    def changed_outcome(self) -> bool:
        return not (self.before and self.after) or self.before["outcome"] != self.after["outcome"]

    @property
    def shift(self) -> float:
        """Of the margin, as a share of what is required; or in its own unit, where it has no share."""
        for measure in ("relative_margin", "margin"):
            if self.before and self.after and None not in (self.before[measure], self.after[measure]):
                return float(self.after[measure] - self.before[measure])
        return 0.0


def filing_before(submission: Submission, revision: Revision) -> Filing | None:
    """The last one of this submission; or else the vessel's last that was approved, or its last of any kind."""
    earlier = Filing.objects.filter(submission__vessel=submission.vessel_id)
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

    @cached_property
    def moves(self) -> list[Move]:
        """Changed outcomes first, the worst of them leading; then the margins that fell the most."""
        if self.runs is None:
            return []
        before, after = ({identity(finding): finding for finding in counted(run)} for run in self.runs)
        moves = (Move(before.get(key), after.get(key)) for key in after | before)
        moved = (move for move in moves if move.changed_outcome or abs(move.shift) >= NOTICEABLE_MARGIN)
        return sorted(moved, key=lambda m: (not m.changed_outcome, Outcome(m.finding["outcome"]).rank, m.shift))

    @cached_property
    def curves(self) -> list[tuple[str, dict[str, Any], dict[str, Any]]]:
        """Each condition that both revisions have, and whose curve or downflooding angle differs."""
        if self.runs is None:
            return []
        before, after = (
            {(c["name"], c["side"], c["basis"]): c for c in run.summary["conditions"] if c["angle"]}
            for run in self.runs
        )
        return [
            (", ".join(filter(None, [new["name"], side_and_basis(new)])), before[key], new)
            for key, new in after.items()
            if key in before and not all(_same(before[key][n], new[n]) for n in ("angle", "gz", "downflooding_angle"))
        ]

    def plot(self, position: int) -> bytes:
        from stability.plots.revisions import plot_revisions

        _, before, after = self.curves[position]
        return plot_revisions(before, Units(self.before.document["units"]), after, self.units)


def identity(finding: Finding) -> tuple[str | None, ...]:
    return tuple(finding[name] for name in ("id", "condition", "case", "side", "basis"))


def _change(before: Entry | None, after: Entry | None) -> Change:
    old, new = (entry.text if entry else None for entry in (before, after))
    label = next(entry.label for entry in (after, before) if entry)
    return Change(label, old, f"{new}, with other figures" if old == new else new)


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[key], second[key]) for key in first)
    if isinstance(first, list) and isinstance(second, list):
        return len(first) == len(second) and all(map(_same, first, second))
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=SAME_FIGURE, abs_tol=1e-12)
    return bool(first == second)
