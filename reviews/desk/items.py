"""What in a run a reviewer must decide before it can be approved, and what has been decided."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from reviews.models import Approval, CheckRun, Concurrence, NumberedFinding, Ruling
from reviews.presenters.results import attained_and_required, place_of
from stability.core.units import measure
from stability.results.findings import Finding, Outcome, counted

Kind = Literal["failure", "referral", "discrepancy"]
KINDS: dict[Outcome, Kind] = {Outcome.FAIL: "failure", Outcome.REFER: "referral"}


@dataclass(frozen=True)
class ReviewItem:
    """A discrepancy, or all the findings of one rule that fail or are referred.

    Its key names the run, so a reason can never slip onto another run's finding.
    """

    key: str
    kind: Kind
    rule: str
    title: str
    citation: str
    where: str
    detail: str
    positions: tuple[int, ...] = ()
    ruling: Ruling | None = None

    @property
    def concurrence(self) -> Concurrence | None:
        return getattr(self.ruling, "concurrence", None)

    @property
    def awaits_second(self) -> bool:
        """Whether it is an equivalence that a second reviewer has yet to confirm."""
        return self.kind == "failure" and self.ruling is not None and self.concurrence is None

    @property
    def decided(self) -> bool:
        return self.ruling is not None and not self.awaits_second

    @property
    def facts(self) -> dict[str, str]:
        """What the item is about, as an approval stores it."""
        return {name: getattr(self, name) for name in ("key", "kind", "rule", "title", "citation", "where", "detail")}

    @property
    def decision(self) -> dict[str, Any] | None:
        """The item with its ruling, as an approval stores it. None while there is no ruling."""
        if self.ruling is None:
            return None
        return {
            **self.facts,
            "id": self.ruling.pk,
            "reason": self.ruling.reason,
            "authority": self.ruling.authority,
            "reviewer": self.ruling.actor_name,
            "second_reviewer": self.concurrence.actor_name if self.concurrence else None,
        }


def review_items_of(run: CheckRun) -> list[ReviewItem]:
    """A run's review items: its failures, its referrals, and then its discrepancies. Empty until the run is done."""
    if not run.done:
        return []
    rulings = {each.key: each for each in run.rulings.filter(retraction=None).select_related("concurrence")}
    return [replace(item, ruling=rulings.get(item.key)) for item in (*_rule_items(run), *_discrepancy_items(run))]


def _rule_items(run: CheckRun) -> Iterator[ReviewItem]:
    by_rule: dict[tuple[Kind, str], list[NumberedFinding]] = {}
    for finding in counted(run.numbered_findings):
        if kind := KINDS.get(finding.outcome):
            by_rule.setdefault((kind, finding.id), []).append(finding)
    for (kind, rule), findings in sorted(by_rule.items(), key=lambda group: group[0][0]):
        first = findings[0]
        # Only a few are shown, and the decision covers them all, so the worst lead.
        worst_first = sorted(findings, key=lambda finding: (finding.relative_margin or 0.0, finding.margin or 0.0))
        yield ReviewItem(
            key=f"run{run.pk}-finding{first.position}",
            kind=kind,
            rule=rule,
            title=first.title,
            citation=first.citation,
            where=_first_few([place_of(finding) for finding in worst_first], separator="; ", most=4),
            detail=_first_few([_reason_of(finding) for finding in worst_first], separator=" ", most=2),
            positions=tuple(finding.position for finding in worst_first),
        )


def _discrepancy_items(run: CheckRun) -> Iterator[ReviewItem]:
    for position, discrepancy in enumerate(run.result.discrepancies):
        yield ReviewItem(
            key=f"run{run.pk}-discrepancy{position}",
            kind="discrepancy",
            rule=discrepancy.quantity,
            title="Discrepancy",
            citation="",
            where=discrepancy.condition or "",
            detail=discrepancy.reason,
        )


def decisions_of(run: CheckRun) -> list[dict[str, Any]]:
    """The decisions that a run's approval stored or, before there is one, those recorded so far."""
    if approval := Approval.objects.filter(run=run).first():
        return list(approval.decisions)
    return [item.decision for item in review_items_of(run) if item.decision]


def lacks_data(run: CheckRun) -> bool:
    """Whether any rule is missing an input.

    A verdict of fail can hide missing data, and a rule can fail on part of what it needs.
    """
    return run.verdict == Outcome.INCOMPLETE or any(
        finding.outcome is Outcome.INCOMPLETE or (finding.outcome is Outcome.FAIL and finding.missing)
        for finding in counted(run.numbered_findings)
    )


def _reason_of(finding: Finding) -> str:
    if finding.reason or finding.margin is None:
        return finding.reason
    if finding.margin >= 0:
        return f"{attained_and_required(finding)}."
    return f"{attained_and_required(finding)}: it fails by {measure(-finding.margin, finding.unit, 3)}."


def _first_few(texts: Sequence[str], *, separator: str, most: int) -> str:
    """Joins the first distinct texts, and says how many more there are."""
    distinct = [text for text in dict.fromkeys(texts) if text]
    shown = separator.join(distinct[:most])
    return f"{shown} (and {len(distinct) - most} more)" if len(distinct) > most else shown
