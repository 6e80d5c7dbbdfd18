"""Findings as tables of required against attained."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby
from math import inf

from reviews.documents.parts import Cell, Column, Paragraph, Part, Status, Table
from reviews.documents.sections.cells import NOTHING, percent, significant, sized, words
from stability.core.units import digits_to_tell_apart
from stability.results.findings import Finding, Outcome, severity
from stability.results.text import Text, compose, join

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
LETTERS_TO_A_NOTE = 120  # in one of its lines
RULE = Column("Rule", number=False, unbroken=True)
RESULT = Column("Result", number=False, unbroken=True)
FIGURES = (Column("Required"), Column("Attained"), Column("Margin"), RESULT)
CRITERIA = sized([words("Rule"), words("Criterion"), *FIGURES], 15, 39, 13, 11, 9, 13)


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
    parts: dict[tuple[object, ...], list[Finding]] = defaultdict(list)
    rules: list[Finding] = []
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

    A rule is shown for its worst side and basis, and again for any on which it has another outcome that is not a pass.
    If that takes more rows than there is room for, the other alternatives are left out, and then every part that
    decides nothing.
    """
    by_rule: dict[tuple[str, str | None], list[list[Judged]]] = defaultdict(list)
    for family in families(findings):
        if _is_criterion(family):
            by_rule[family[0].finding.id, family[0].finding.case].append(family)
    shown = [each for results in by_rule.values() for each in _worst_of(results)]
    if not shown:
        return []
    reasons = [reason for each in shown if (reason := each.reason)]
    in_full = sum(len(each.family) for each in shown)
    room -= sum(len(str(reason)) // LETTERS_TO_A_NOTE + 1.5 for reason in reasons)
    for detail in _Detail:
        rows = [row for each in shown for row in each.rows(detail)]
        if len(rows) <= room:
            break
    notes = {
        "A rule is shown for its worst case.": len(shown) < sum(map(len, by_rule.values())),
        "Parts that decide nothing are left out.": len(rows) < in_full,
        "“Not needed”: another alternative meets the rule.": any(NOT_NEEDED in row for row in rows),
    }
    footnote = " ".join(sentence for sentence, holds in notes.items() if holds)
    texts: list[Text | str] = [*reasons, footnote]
    below = (Paragraph(text, quiet=True) for text in texts if text)
    return [Table(CRITERIA, rows, caption=caption), *below]


class _Detail(Enum):
    """Which of a rule's parts are listed, from the most to the fewest."""

    ALL = auto()
    DECIDING_ALTERNATIVE = auto()
    DECIDING_PARTS = auto()


@dataclass(frozen=True)
class _Shown:
    """One result of a rule, with its parts that apply."""

    family: list[Judged]
    which: str  # its side and basis, where the rule has more than one
    alike: list[str]  # those of the results that it stands for, which have its outcome

    def rows(self, detail: _Detail) -> Iterator[list[Cell]]:
        whole, *parts = self.family
        rule = whole.finding
        title = ", ".join(filter(None, [rule.title + (rule.in_its_case if rule.intact else ""), self.which]))
        if rule.required is None and not parts and not whole.is_in_doubt:
            title += f". {rule.reason}"
        yield [rule_of(rule), title, *figures(whole)]
        missed = {_alternative(each) for each in parts if each.status is NOT_NEEDED}
        deciding = {_alternative(each) for each in parts if each.finding.relative_margin == rule.relative_margin}
        for each in parts:
            part = each.finding
            if _alternative(each) in missed and part.is_met and part.relative_margin != rule.relative_margin:
                continue
            decides = part.relative_margin == rule.relative_margin or (whole.is_in_doubt and not part.is_met)
            goes_with_it = detail is _Detail.DECIDING_ALTERNATIVE and _alternative(each) in deciding
            if decides or goes_with_it or detail is _Detail.ALL:
                yield [rule_of(part), "\N{EM SPACE}" * len(each.within) + part.title, *figures(each)]

    @property
    def reason(self) -> Text | None:
        """Why it does not pass, if it does not."""
        whole = self.family[0]
        rule, also = whole.finding, f"Also {whole.status}: {'; '.join(self.alike)}." if any(self.alike) else ""
        if not (whole.is_in_doubt and (rule.reason or also)):
            return None
        name = ", ".join(filter(None, [rule_of(rule), rule.case if rule.intact else "", self.which]))
        return join([compose("**{name}.**", name=name), rule.reason, also])


def _alternative(part: Judged) -> str:
    """The paragraph that a part is in, such as “(b)”. Of one that was not needed, only what it misses is listed."""
    return part.finding.id.removeprefix(part.within[-1].id).partition(")")[0]


def _is_criterion(family: Sequence[Judged]) -> bool:
    """A rule that only records how a condition was added up is none, unless something is wrong."""
    rule = family[0].finding
    if rule.outcome is not Outcome.PASS:
        return rule.outcome is not Outcome.NOT_APPLICABLE
    return bool(rule.case) or any(each.finding.required is not None for each in family)


def _worst_of(results: Sequence[list[Judged]]) -> Iterator[_Shown]:
    """The worst of one rule's results, and the worst of each other outcome that is not a pass."""
    rules = [family[0].finding for family in results]
    has_sides, has_bases = len({each.side for each in rules}) > 1, len({each.basis for each in rules}) > 1

    def which(rule: Finding) -> str:
        side = f"to {rule.side}" if has_sides and rule.side else ""
        return ", ".join(filter(None, [side, rule.basis if has_bases else ""]))

    ranked = sorted(results, key=lambda family: (*severity(family[0].finding), family[0].finding.margin or 0))
    for place, (_, group) in enumerate(groupby(ranked, key=lambda family: family[0].finding.outcome)):
        worst, *others = group
        if place == 0 or worst[0].is_in_doubt:
            applying = [each for each in worst if each.finding.outcome is not Outcome.NOT_APPLICABLE]
            yield _Shown(applying, which(worst[0].finding), [which(each[0].finding) for each in others])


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
