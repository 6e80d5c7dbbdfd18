"""Findings as tables of required against attained."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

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


def criteria_parts(findings: Iterable[Finding], caption: str = "Required and attained") -> list[Part]:
    """The findings of one condition, with the reason for each that does not pass.

    A rule is shown for its worst side and basis, and again for any other on which it does not pass.
    """
    by_rule: dict[tuple[str, str | None], list[list[Judged]]] = defaultdict(list)
    for family in families(findings):
        if (rule := family[0].finding).outcome is not Outcome.NOT_APPLICABLE:
            by_rule[rule.id, rule.case].append(family)
    if not by_rule:
        return []
    rows, reasons, is_abridged = [], [], False
    for results in by_rule.values():
        worst, *others = sorted(results, key=lambda family: severity(family[0].finding))
        shown = [worst, *(family for family in others if family[0].is_in_doubt)]
        is_abridged |= len(shown) < len(results)
        for family in shown:
            rule = family[0].finding
            which = telling_apart(rule, [each[0].finding for each in results])
            for each in family:
                if each.finding.outcome is not Outcome.NOT_APPLICABLE:
                    rows.append([*naming(each), "" if each.within else which.capitalize(), *figures(each)])
            if family[0].is_in_doubt and rule.reason:
                name = ", ".join(filter(None, [rule.id, rule.case, which]))
                reasons.append(Paragraph(compose("**{name}.** {reason}", name=name, reason=rule.reason), quiet=True))
    notes = ["A rule that passes on more than one side or basis is shown for the worst."] * is_abridged
    if any(NOT_NEEDED in row for row in rows):
        notes.append("“Not needed” marks part of an alternative that is not met, where another meets the rule.")
    columns = [words("Rule"), words("Criterion"), words("Case"), *FIGURES]
    footnote = [Paragraph(" ".join(notes), quiet=True)] if notes else []
    return [table(columns, rows, caption=caption), *reasons, *footnote]


FIGURES = (Column("Required"), Column("Attained"), Column("Margin"), words("Result"))


def naming(judged: Judged) -> list[Cell]:
    """The cells of a finding's rule and criterion. A part's title is set in from its rule's."""
    finding = judged.finding
    title = finding.title + (finding.in_its_case if finding.intact and not judged.within else "")
    if not judged.within and finding.required is None and finding.reason.startswith("Meets ("):
        title += f": {finding.reason[0].lower()}{finding.reason[1:].partition('.')[0]}"
    return [rule_of(finding), "\N{EN SPACE}" * 2 * len(judged.within) + title]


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


def telling_apart(finding: Finding, among: Sequence[Finding]) -> str:
    """Its side and its basis, each only if the others do not all share it."""
    side = finding.side if len({each.side for each in among}) > 1 else None
    basis = finding.basis if len({each.basis for each in among}) > 1 else None
    return ", ".join(filter(None, [side, basis]))


def _place(finding: Finding, rule: str | None) -> tuple[object, ...]:
    return rule, finding.condition, finding.case, finding.side, finding.basis, finding.state
