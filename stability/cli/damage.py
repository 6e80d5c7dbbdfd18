"""Many damage cases in few lines, for `stability check`."""

from collections import Counter
from collections.abc import Iterator

from rich.table import Table
from rich.text import Text

from stability.core.units import LENGTH, measure
from stability.results.damage import IndexSummary
from stability.results.findings import Finding, Outcome, severity
from stability.results.report import Report

CASES_SHOWN = 15


def is_of_a_case(finding: Finding) -> bool:
    return finding.condition is not None and finding.case is not None


def worst_of_each_rule(report: Report) -> list[Finding]:
    """With the parts that it rests on."""
    worst: dict[str, Finding] = {}
    for finding in sorted(_counted(report), key=lambda finding: (*severity(finding), finding.margin or 0.0)):
        worst.setdefault(finding.id, finding)
    return [
        each
        for rule, finding in sorted(worst.items())
        for each in (finding, *(f for f in report.findings if f.part_of == rule and _place(f) == _place(finding)))
    ]


def case_summary(report: Report, styles: dict[Outcome, str]) -> Iterator[str | Table]:
    """A row for each case, by its worst finding in any condition."""
    if report.damage and report.damage.index:
        yield from _index(report.damage.index, LENGTH.unit(report.units))
    worst: dict[tuple[str | None, str | None], Finding] = {}
    for finding in sorted(_counted(report), key=severity):
        worst.setdefault((finding.case, finding.side), finding)
    if not worst:
        return
    tally = Counter(finding.outcome for finding in worst.values())
    yield f"{len(worst)} cases, worst first: {', '.join(f'{count} {outcome}' for outcome, count in tally.items())}."
    table = Table("", "Case", "Condition", "Rule", "Margin", box=None, header_style="bold")
    table.columns[0].no_wrap = table.columns[3].no_wrap = table.columns[4].no_wrap = True
    for finding in list(worst.values())[:CASES_SHOWN]:
        margin = "" if finding.margin is None else measure(finding.margin, finding.unit, 3)
        case = f"{finding.case} (to {finding.side})" if finding.side else finding.case
        cells = [Text(each or "") for each in (case, finding.condition, finding.id, margin)]
        table.add_row(Text(finding.outcome.upper(), styles.get(finding.outcome, "")), *cells)
    yield table
    more = f"{len(worst) - CASES_SHOWN} more are no worse. " if len(worst) > CASES_SHOWN else ""
    yield f"{more}The worst finding of each rule follows; --all-cases prints every one."


def _index(index: IndexSummary, unit: str) -> Iterator[str | Table]:
    yield f"Attained index {index.attained:.4f}, required {index.required:.4f}."
    drafts = Table("Worked at", f"Draft, {unit}", f"GM, {unit}", "Worse side", "Index", box=None, header_style="bold")
    for each in index.drafts:
        drafts.add_row(each.name, f"{each.draft:.2f}", f"{each.gm:.2f}", each.side or "both alike", f"{each.index:.4f}")
    yield drafts
    if index.losses:
        yield "The cases that lose the most of the index:"
        losses = Table("Case", "Worked at", "p × r × v", "s", "Lost", box=None, header_style="bold")
        for loss in index.losses:
            losses.add_row(loss.case, loss.condition, f"{loss.probability:.4f}", f"{loss.s:.3f}", f"{loss.lost:.4f}")
        yield losses


def _counted(report: Report) -> Iterator[Finding]:
    return (finding for finding in report.findings if is_of_a_case(finding) and finding.part_of is None)


def _place(finding: Finding) -> tuple[str | None, ...]:
    return finding.condition, finding.case, finding.side, finding.basis
