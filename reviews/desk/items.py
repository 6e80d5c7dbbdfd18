"""What in a run a reviewer must decide before it can be approved, and what has been decided."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from reviews.models import Approval, CheckRun, Concurrence, Ruling
from reviews.presenters.results import Finding, breakable, side_and_basis
from stability.core.units import measure
from stability.results.findings import Outcome

Kind = Literal["failure", "referral", "discrepancy"]
KINDS: dict[str, Kind] = {Outcome.FAIL: "failure", Outcome.REFER: "referral"}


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
        return self.kind == "failure" and self.ruling is not None and self.concurrence is None

    @property
    def decided(self) -> bool:
        return self.ruling is not None and not self.awaits_second

    @property
    def facts(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("key", "kind", "rule", "title", "citation", "where", "detail")}

    @property
    def decision(self) -> dict[str, Any] | None:
        if self.ruling is None:
            return None
        return self.facts | {
            "id": self.ruling.pk,
            "reason": self.ruling.reason,
            "authority": self.ruling.authority,
            "reviewer": self.ruling.actor_name,
            "second_reviewer": self.concurrence.actor_name if self.concurrence else None,
        }


def counted(run: CheckRun) -> list[Finding]:
    """The findings that make the verdict, each with its position."""
    return [{**finding, "position": i} for i, finding in enumerate(run.findings) if finding["part_of"] is None]


def place_of(finding: Finding) -> str:
    case = finding["case"] and breakable(finding["case"])
    return ", ".join(filter(None, [finding["condition"], case, side_and_basis(finding)]))


def matters_in(run: CheckRun) -> list[ReviewItem]:
    rulings = {each.key: each for each in run.rulings.filter(retraction=None).select_related("concurrence")}
    by_rule: dict[tuple[Kind, str], list[Finding]] = {}
    for finding in counted(run):
        if kind := KINDS.get(finding["outcome"]):
            by_rule.setdefault((kind, finding["id"]), []).append(finding)
    matters = []
    for (kind, rule), findings in sorted(by_rule.items(), key=lambda item: item[0][0]):
        first = findings[0]
        key = f"run{run.pk}-finding{first['position']}"
        # Only a few are shown, and the decision covers them all, so the worst lead.
        findings.sort(key=lambda finding: (finding["relative_margin"] or 0.0, finding["margin"] or 0.0))
        positions = tuple(finding["position"] for finding in findings)
        where, detail = _some([*map(place_of, findings)], "; ", 4), _some([*map(_why, findings)], " ", 2)
        matters.append(
            ReviewItem(key, kind, rule, first["title"], first["citation"], where, detail, positions, rulings.get(key))
        )
    for position, each in enumerate(run.summary.get("discrepancies", [])):
        key, where = f"run{run.pk}-discrepancy{position}", each["condition"] or ""
        matters.append(
            ReviewItem(
                key, "discrepancy", each["quantity"], "Discrepancy", "", where, each["reason"], (), rulings.get(key)
            )
        )
    return matters


def decisions_of(run: CheckRun) -> list[dict[str, Any]]:
    if approval := Approval.objects.filter(run=run).first():
        return list(approval.decisions)
    return [matter.decision for matter in matters_in(run) if matter.decision]


def lacks_data(run: CheckRun) -> bool:
    """A verdict of fail can hide missing data, and a rule can fail on part of what it needs."""
    return run.verdict == Outcome.INCOMPLETE or any(
        finding["outcome"] == Outcome.INCOMPLETE or (finding["outcome"] == Outcome.FAIL and finding["missing"])
        for finding in counted(run)
    )


def _why(finding: Finding) -> str:
    if finding["reason"] or finding["margin"] is None:
        return str(finding["reason"])
    attained, required = (measure(finding[name], finding["unit"], 4) for name in ("attained", "required"))
    return f"{attained} against {required}."


def _some(texts: Sequence[str], between: str, most: int) -> str:
    distinct = [text for text in dict.fromkeys(texts) if text]
    more = [f"(and {len(distinct) - most} more)"] if len(distinct) > most else []
    return " ".join([between.join(distinct[:most]), *more])
