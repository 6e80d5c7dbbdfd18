"""What in a run a reviewer must decide before it can be approved, and what has been decided."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from reviews.desk.lightship import AcceptedTest, accepted_test_of
from reviews.models import Acceptance, Approval, CheckRun, Concurrence, Ruling, Section, User
from stability.results.findings import Discrepancy, Outcome, counted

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
    group: int | None = None  # its place among the groups of the run's contents; None for a discrepancy
    worst: int | None = None  # the position of its worst finding
    ruling: Ruling | None = None
    carried: dict[str, Any] | None = None  # the decision on the same matter when the vessel's test was accepted

    @property
    def concurrence(self) -> Concurrence | None:
        return getattr(self.ruling, "concurrence", None)

    @property
    def awaits_second(self) -> bool:
        """Whether it is an equivalence that a second reviewer has yet to confirm."""
        return self.kind == "failure" and self.ruling is not None and self.concurrence is None

    @property
    def decided(self) -> bool:
        return self.decision is not None and not self.awaits_second

    @property
    def facts(self) -> dict[str, str]:
        """What the item is about, as an approval stores it."""
        return {name: getattr(self, name) for name in ("key", "kind", "rule", "title", "citation", "where", "detail")}

    @property
    def decision(self) -> dict[str, Any] | None:
        """The item with its ruling, as an approval stores it. None while it is undecided."""
        if self.ruling is None:
            return self.carried
        return {
            **self.facts,
            "id": self.ruling.pk,
            "reason": self.ruling.reason,
            "authority": self.ruling.authority,
            "reviewer": self.ruling.actor_name,
            "second_reviewer": self.concurrence.actor_name if self.concurrence else None,
        }

    def decided_with(self, reason: str, reviewer: User) -> dict[str, Any]:
        """The item with a reason that is given as its review ends, and that has no ruling."""
        unruled = {"id": None, "authority": "", "second_reviewer": None}
        return {**self.facts, **unruled, "reason": reason.strip(), "reviewer": reviewer.signs_as}


def review_items_of(run: CheckRun) -> list[ReviewItem]:
    """A run's review items: its failures, its referrals, and then its discrepancies. Empty until the run is done."""
    if not run.done:
        return []
    rulings = {each.key: each for each in run.rulings.filter(retraction=None).select_related("concurrence")}
    items = [*_rule_items(run), *_discrepancy_items(run)]
    if test := accepted_test_of(run):
        items = [*(replace(item, carried=test.decision_on(item.facts)) for item in items), *_lightship_items(run, test)]
    return [replace(item, ruling=rulings.get(item.key)) for item in items]


def _rule_items(run: CheckRun) -> Iterator[ReviewItem]:
    for number, group in enumerate(run.contents.groups):
        yield ReviewItem(
            key=f"run{run.pk}-finding{group.first}",
            kind=KINDS[group.outcome],
            rule=group.rule,
            title=group.title,
            citation=group.citation,
            where=group.where,
            detail=group.detail,
            group=number,
            worst=group.worst,
        )


def positions_of(run: CheckRun, item: ReviewItem) -> list[int]:
    """The positions of the findings that an item covers, the worst first."""
    return [] if item.group is None else list(run.entries_at(Section.GROUPS, [item.group])[item.group])


def _discrepancy_items(run: CheckRun) -> Iterator[ReviewItem]:
    for position, discrepancy in enumerate(map(Discrepancy.model_validate, run.summary["discrepancies"])):
        yield ReviewItem(
            key=f"run{run.pk}-discrepancy{position}",
            kind="discrepancy",
            rule=discrepancy.quantity,
            title="Discrepancy",
            citation="",
            where=discrepancy.condition or "",
            detail=discrepancy.reason,
        )


def _lightship_items(run: CheckRun, test: AcceptedTest) -> Iterator[ReviewItem]:
    if test.differences:
        yield ReviewItem(
            key=f"run{run.pk}-test{test.acceptance.pk}",
            kind="discrepancy",
            rule="lightship",
            title="Not the accepted lightship",
            citation="",
            where="",
            detail=" ".join(test.differences),
        )


def decisions_of(run: CheckRun) -> list[dict[str, Any]]:
    """The decisions that a run's approval or acceptance stored or, before there is one, those recorded so far."""
    if ending := Approval.objects.filter(run=run).first() or Acceptance.objects.filter(run=run).first():
        return list(ending.decisions)
    return [item.decision for item in review_items_of(run) if item.decision]


def lacks_data(run: CheckRun) -> bool:
    """Whether any rule is missing an input.

    A verdict of fail can hide missing data, and a rule can fail on part of what it needs.
    """
    return run.verdict == Outcome.INCOMPLETE or any(
        finding.outcome is Outcome.INCOMPLETE or (finding.outcome is Outcome.FAIL and finding.missing)
        for finding in counted(run.abridged_findings)
    )
