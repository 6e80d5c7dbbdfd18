"""Each rule's findings in a run, counted and with the worst of them. Its size does not depend on the damage cases."""

from collections import Counter
from dataclasses import dataclass, field

from reviews.models import CheckRun, NumberedFinding
from reviews.presenters.results import breakable
from stability.results.findings import Finding, Outcome, severity

Rank = tuple[int, float, float]


@dataclass
class RuleTally:
    """The findings of one rule that are not parts of another."""

    counts: Counter[Outcome] = field(default_factory=Counter)
    _worst: dict[Outcome, tuple[Rank, NumberedFinding]] = field(default_factory=dict)

    def add(self, finding: NumberedFinding, rank: Rank) -> None:
        self.counts[finding.outcome] += 1
        if finding.outcome not in self._worst or rank < self._worst[finding.outcome][0]:
            self._worst[finding.outcome] = rank, finding

    @property
    def rank(self) -> Rank:
        return min(rank for rank, _ in self._worst.values())

    @property
    def governing(self) -> NumberedFinding:
        return self.telling[0]

    @property
    def telling(self) -> list[NumberedFinding]:
        """The governing finding, and then the worst of each other outcome that is not a pass."""
        governing, *others = (finding for _, finding in sorted(self._worst.values(), key=lambda each: each[0]))
        return [governing, *(each for each in others if each.outcome.rank < Outcome.PASS.rank)]

    @property
    def applying(self) -> int:
        return self.counts.total() - self.counts[Outcome.NOT_APPLICABLE]


def tally_rules(run: CheckRun) -> list[RuleTally]:
    """Reads every finding once, a batch at a time. The rules come in the order in which they were checked."""
    tallies: dict[str, RuleTally] = {}
    for position, data in enumerate(run.each_finding()):
        if data["part_of"] is None:
            finding = NumberedFinding.model_validate({**data, "position": position})
            tallies.setdefault(finding.id, RuleTally()).add(finding, _rank(run, finding))
    return list(tallies.values())


def case_of(finding: Finding, run: CheckRun) -> str:
    """Where a finding was made, in words. Its basis is named only if the run has two."""
    has_two_bases = len({each.basis for each in run.result_summary.conditions}) > 1
    if finding.flooded and finding.condition:
        words = [
            finding.condition,
            f"with {breakable(finding.flooded)} flooded",
            finding.side and f"{finding.side} side",
        ]
    else:
        words = [finding.condition, finding.case and breakable(finding.case), finding.side and f"to {finding.side}"]
    return ", ".join(filter(None, [*words, finding.basis if finding.condition and has_two_bases else None]))


def _rank(run: CheckRun, finding: Finding) -> Rank:
    summary = run.result_summary
    order = summary.damage.severity(finding, summary.units) if summary.damage and finding.flooded else severity(finding)
    return *order, finding.margin or 0.0
