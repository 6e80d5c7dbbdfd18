"""Summarizes a report's damage cases for `stability check`, since there may be hundreds of them."""

from collections import Counter
from collections.abc import Iterator

from rich.table import Table
from rich.text import Text

from stability.cli.printing import OUTCOME_STYLES, plain_table
from stability.core.units import LENGTH, measure
from stability.results.findings import Finding, severity
from stability.results.report import Report

CASES_SHOWN = 15


def is_damage_finding(finding: Finding) -> bool:
    """Whether a finding judges one damage case in one loading condition."""
    return finding.condition is not None and finding.flooded is not None


def worst_of_each_rule(report: Report) -> list[Finding]:
    """Each rule's worst damage finding, followed by the findings that are parts of it."""
    worst: dict[str, Finding] = {}
    for finding in sorted(_rule_findings(report), key=lambda finding: (*severity(finding), finding.margin or 0.0)):
        worst.setdefault(finding.id, finding)
    findings = []
    for rule, finding in sorted(worst.items()):
        parts = [each for each in report.findings if each.part_of == rule and _subject(each) == _subject(finding)]
        findings += [finding, *parts]
    return findings


def case_table(report: Report, *, brief: bool = False) -> Iterator[str | Table]:
    """A table of the worst damage cases, each by its worst finding in any condition. `brief` only counts passes."""
    worst: dict[tuple[str | None, str | None], Finding] = {}
    for finding in sorted(_rule_findings(report), key=severity):
        worst.setdefault((finding.case, finding.side), finding)
    if not worst:
        return
    counts = Counter(finding.outcome for finding in worst.values())
    yield f"{len(worst)} cases, worst first: {', '.join(f'{count} {outcome}' for outcome, count in counts.items())}."
    shown = [finding for finding in worst.values() if finding.needs_attention or not brief][:CASES_SHOWN]
    if not shown:
        return
    table = plain_table("", "Case", "Condition", "Rule", "Margin")
    for column in table.columns:
        column.no_wrap = column.header not in {"Case", "Condition"}
    for finding in shown:
        table.add_row(*_case_row(finding))
    yield table
    more = "The other cases are no worse. " if len(worst) > len(shown) else ""
    yield f"{more}Each rule's worst case follows. Use --all-cases to print them all."


def index_tables(report: Report) -> Iterator[str | Table]:
    """The subdivision index, where the report has one: its value at each draft, and the cases that lower it most."""
    index = report.damage.index if report.damage else None
    if index is None:
        return
    unit = LENGTH.unit(report.units)
    yield f"Attained index {index.attained:.4f}, required {index.required:.4f}."
    drafts = plain_table("Loading", f"Draft, {unit}", f"GM, {unit}", "Worse side", "Index")
    for each in index.drafts:
        drafts.add_row(each.name, f"{each.draft:.2f}", f"{each.gm:.2f}", each.side or "symmetric", f"{each.index:.4f}")
    yield drafts
    if index.losses:
        yield "The cases that reduce the index most:"
        losses = plain_table("Case", "Loading", "p × r × v", "s", "Index lost")
        for loss in index.losses:
            losses.add_row(loss.case, loss.condition, f"{loss.probability:.4f}", f"{loss.s:.3f}", f"{loss.lost:.4f}")
        yield losses


def _case_row(finding: Finding) -> list[Text]:
    outcome = Text(finding.outcome.upper(), OUTCOME_STYLES.get(finding.outcome, ""))
    case = f"{finding.case} (to {finding.side})" if finding.side else finding.case
    margin = "" if finding.margin is None else measure(finding.margin, finding.unit, 3)
    return [outcome, *(Text(cell or "") for cell in (case, finding.condition, finding.citation, margin))]


def _rule_findings(report: Report) -> list[Finding]:
    """The damage findings on whole rules, without their parts."""
    return [finding for finding in report.findings if is_damage_finding(finding) and finding.part_of is None]


def _subject(finding: Finding) -> tuple[str | None, ...]:
    return finding.condition, finding.case, finding.side, finding.basis
