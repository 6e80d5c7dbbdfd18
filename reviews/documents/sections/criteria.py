"""Findings as tables of required against attained."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

from reviews.documents.parts import Cell, Column, Paragraph, Part, Status
from reviews.documents.sections.cells import NOTHING, percent, significant, table, words
from stability.core.units import digits_to_tell_apart
from stability.results.findings import Finding, Outcome, severity
from stability.results.text import compose

STATUSES = {
    Outcome.PASS: Status("Pass", "good"),
    Outcome.REFER: Status("REFER", "doubtful"),
    Outcome.INCOMPLETE: Status("INCOMPLETE", "doubtful"),
    Outcome.FAIL: Status("FAIL", "bad"),
    Outcome.NOT_APPLICABLE: Status("Does not apply", "quiet"),
}
NOT_NEEDED = Status("Not needed", "quiet")
NOT_MET = Status("Not met", "quiet")
ATTESTED = Status("Attested", "good")
ROWS_FOR_A_REASON = 2
RULE = Column("Rule", number=False, unbroken=True)
FIGURES = (Column("Required"), Column("Attained"), Column("Margin"), words("Result"))


@dataclass(frozen=True)
class Judged:
    """A finding, with the rules that it is a part of, from the nearest outward."""

    finding: Finding
    within: tuple[Finding, ...] = ()

    @property
    def status(self) -> Status:
        """A part is never marked worse than its rule, since another alternative then stands in for it."""
        finding = self.finding
        if finding.outcome.rank < Outcome.PASS.rank:
            if any(whole.is_met for whole in self.within):
                return NOT_NEEDED
            if finding.outcome is Outcome.FAIL and any(whole.outcome is not Outcome.FAIL for whole in self.within):
                return NOT_MET
        is_attested = finding.basis == "attested" and finding.outcome is Outcome.PASS
        return ATTESTED if is_attested else STATUSES[finding.outcome]

    @property
    def is_in_doubt(self) -> bool:
        """Whether it fails, is referred or is incomplete, with no alternative in its place."""
        return self.status.tone in {"bad", "doubtful"}


def families(findings: Iterable[Finding]) -> list[list[Judged]]:
    """Each rule's finding followed by its parts. A part whose rule is not among the findings stands alone."""
    findings = list(findings)
    present = {_place(finding, finding.id) for finding in findings}
    parts, rules = defaultdict(list), []
    for finding in findings:
        whole = _place(finding, finding.part_of)
        (parts[whole] if whole in present else rules).append(finding)

    def descend(finding: Finding, within: tuple[Finding, ...]) -> Iterator[Judged]:
        yield Judged(finding, within)
        for part in parts.pop(_place(finding, finding.id), ()):
            yield from descend(part, (finding, *within))

    return [list(descend(rule, ())) for rule in rules]


def criteria_parts(
    findings: Iterable[Finding], caption: str = "Required and attained", room: float = inf
) -> list[Part]:
    """The findings of one condition or damage case, with the reason for each that does not pass.

    A rule is shown for its worst side and basis, and again for any other on which it does not pass. If that takes more
    rows than there is room for, a rule that passes keeps only the part that sets its margin.
    """
    by_rule: dict[tuple[str, str | None], list[list[Judged]]] = defaultdict(list)
    for family in families(findings):
        if _is_criterion(family):
            by_rule[family[0].finding.id, family[0].finding.case].append(family)
    shown = [each for results in by_rule.values() for each in _worst_of(results)]
    if not shown:
        return []
    is_brief = sum(len(family) + ROWS_FOR_A_REASON * family[0].is_in_doubt for family, _ in shown) > room
    rows, reasons = [], []
    for family, which in shown:
        rule = family[0].finding
        for each in family:
            if family[0].is_in_doubt or not is_brief or each.finding.relative_margin == rule.relative_margin:
                rows.append([rule_of(each.finding), _title(each, which), *figures(each)])
        if family[0].is_in_doubt and rule.reason:
            name = ", ".join(filter(None, [rule_of(rule), rule.case if rule.intact else "", which]))
            reasons.append(Paragraph(compose("**{name}.** {reason}", name=name, reason=rule.reason), quiet=True))
    notes = {
        "A rule that passes is shown for its worst case.": len(shown) < sum(map(len, by_rule.values())),
        "Only the part that sets its margin is listed.": len(rows) < sum(len(family) for family, _ in shown),
        "“Not needed”: another alternative meets the rule.": any(NOT_NEEDED in row for row in rows),
    }
    footnote = " ".join(sentence for sentence, holds in notes.items() if holds)
    columns = [RULE, words("Criterion"), *FIGURES]
    return [table(columns, rows, caption=caption), *reasons, *([Paragraph(footnote, quiet=True)] if footnote else [])]


def _is_criterion(family: Sequence[Judged]) -> bool:
    """A rule that only records how a condition was added up is none, unless something is wrong."""
    rule = family[0].finding
    if rule.outcome is not Outcome.PASS:
        return rule.outcome is not Outcome.NOT_APPLICABLE
    return bool(rule.case) or any(each.finding.required is not None for each in family)


def _worst_of(results: Sequence[list[Judged]]) -> Iterator[tuple[list[Judged], str]]:
    """The worst of one rule's results and any other in doubt, each with the words that tell it from the rest."""
    worst, *others = sorted(results, key=lambda family: (*severity(family[0].finding), family[0].finding.margin or 0))
    rules = [family[0].finding for family in results]
    for family in [worst, *(each for each in others if each[0].is_in_doubt)]:
        side = family[0].finding.side if len({each.side for each in rules}) > 1 else None
        basis = family[0].finding.basis if len({each.basis for each in rules}) > 1 else None
        applying = [each for each in family if each.finding.outcome is not Outcome.NOT_APPLICABLE]
        yield applying, ", ".join(filter(None, [side and f"to {side}", basis]))


def _title(judged: Judged, which: str) -> str:
    """A rule's title with its case, or a part's, set in under its rule."""
    finding = judged.finding
    if judged.within:
        return "\N{EM SPACE}" * len(judged.within) + finding.title
    return ", ".join(filter(None, [finding.title + (finding.in_its_case if finding.intact else ""), which]))


def rule_of(finding: Finding) -> str:
    """Its citation, less the “46 CFR” that nearly all have."""
    return finding.citation.removeprefix("46 CFR ")


def figures(judged: Judged) -> list[Cell]:
    """The cells under `FIGURES`, with enough digits that a near miss does not look equal to its limit."""
    finding = judged.finding
    required, attained = finding.required, finding.attained
    digits = 4 if required is None or attained is None else digits_to_tell_apart(attained, required, at_least=4)
    limit, value = ("" if each is None else significant(each, finding.unit, digits) for each in (required, attained))
    if limit:
        limit = f"{'≤' if finding.limit_is == 'allowed' else '≥'} {limit}" if finding.margin else limit
    margin = percent(finding.relative_margin)
    if margin == NOTHING:
        margin = (
            "" if finding.margin is None else "+" * (finding.margin >= 0) + significant(finding.margin, finding.unit, 3)
        )
    return [limit, value, margin, judged.status]


def _place(finding: Finding, rule: str | None) -> tuple[object, ...]:
    return rule, finding.condition, finding.case, finding.side, finding.basis, finding.state
