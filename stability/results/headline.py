"""The words that open a report: what fails, is missing or is referred or, in a pass, what governs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from stability.core.units import digits_to_tell_apart, figure, measure
from stability.results.findings import Discrepancy, Finding, Outcome, counted
from stability.results.report import Report

# A rule's title may be a plural, so it is never the subject of a verb that would have to agree with it.
SENTENCE_STARTS = {
    Outcome.FAIL: "The vessel fails {rule}",
    Outcome.INCOMPLETE: "{rule} cannot be checked",
    Outcome.REFER: "The reviewer must judge {rule}",
    Outcome.PASS: "The governing rule is {rule}",
}
# What is said of one rule and of several, when they are only counted.
COUNTED = {
    Outcome.FAIL: ("rule fails", "rules fail"),
    Outcome.INCOMPLETE: ("rule is incomplete", "rules are incomplete"),
    Outcome.REFER: ("rule is referred", "rules are referred"),
}


@dataclass(frozen=True)
class Headline:
    """`str()` gives it whole. It names a finding, a discrepancy or, if there is nothing to name, neither."""

    sentence: str
    detail: str = ""  # the cause, where the figures do not tell it
    others: str = ""  # how much else does not pass
    finding: Finding | None = None
    discrepancy: Discrepancy | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, [self.sentence, self.detail, self.others]))


def headline_of(report: Report) -> Headline:
    """Says why the verdict is what it is. The rule that it names always has the verdict's own outcome."""
    if finding := report.governing:
        return _of_finding(finding, report)
    if report.verdict is Outcome.REFER and report.discrepancies:
        return _of_discrepancy(report.discrepancies[0], report)
    if report.verdict is Outcome.PASS:
        return Headline("Every requirement that was checked is met.")
    return Headline("No rule could be checked with what was given.")


def _of_finding(finding: Finding, report: Report) -> Headline:
    others, rule = _others(report, finding), f"{finding.title} ({finding.citation})"
    if finding.basis == "attested" and finding.outcome is Outcome.INCOMPLETE:
        return Headline(f"{rule} must still be attested.", f"The statement: {finding.reason}", others, finding)
    sentence = SENTENCE_STARTS[finding.outcome].format(rule=rule) + _place(finding, report)
    deciding = _deciding_part(finding, report.findings)
    if finding.outcome is not Outcome.INCOMPLETE and (figures := _figures(deciding)):
        sentence += f": {figures}" if deciding is finding else f", on {_in_a_sentence(deciding.title)}: {figures}"
    return Headline(f"{sentence}.", "" if finding.outcome is Outcome.PASS else finding.reason, others, finding)


def _of_discrepancy(discrepancy: Discrepancy, report: Report) -> Headline:
    sentence = "The reviewer must judge a discrepancy"
    if discrepancy.condition:
        sentence += f" in “{discrepancy.condition}”"
    if discrepancy.submitted is not None and discrepancy.expected is not None:
        submitted, expected = _told_apart(discrepancy.submitted, discrepancy.expected, discrepancy.unit)
        sentence += f": submitted {submitted}, expected {expected}"
    return Headline(f"{sentence}.", discrepancy.reason, _others(report, None), discrepancy=discrepancy)


def _place(finding: Finding, report: Report) -> str:
    """Words to follow the verb, such as “ in “Arrival” with Hold flooded”. Empty for a rule on the whole vessel."""
    if finding.condition is None:
        return f" for {finding.case}" if finding.case else ""
    words = f" in “{finding.condition}”{finding.in_its_case}"
    if finding.side:
        words += f", {finding.side} side" if finding.flooded else f", heeling to {finding.side}"
    if len({condition.basis for condition in report.conditions}) > 1:
        words += f", as {finding.basis}"
    return words


def _in_a_sentence(title: str) -> str:
    """A title without its capital, unless it begins with a symbol such as GZ."""
    return title[0].lower() + title[1:] if title[1:2].islower() else title


def _deciding_part(finding: Finding, findings: Sequence[Finding]) -> Finding:
    """The finding itself or, since a rule with alternatives has no figures, the part that sets its margin."""
    if finding.required is not None or finding.relative_margin is None:
        return finding
    place = finding.condition, finding.case, finding.side, finding.basis
    for part in findings:
        is_its_part = part.part_of == finding.id and (part.condition, part.case, part.side, part.basis) == place
        if is_its_part and part.relative_margin == finding.relative_margin:
            return _deciding_part(part, findings)
    return finding


def _figures(finding: Finding) -> str:
    """Such as “attained 1.54 ft, required 1.79 ft, a miss of 14%”, as far as the finding has them."""
    words = []
    if finding.attained is not None and finding.required is not None:
        attained, required = _told_apart(finding.attained, finding.required, finding.unit)
        words += [f"attained {attained}", f"{finding.limit_is} {required}"]
    # A vessel that capsizes is given a margin only so that it can be ranked.
    if (share := finding.relative_margin) is not None and (words or finding.outcome is Outcome.PASS):
        percent = f"{abs(share):,.0%}" if abs(share) >= 0.1 else f"{figure(round(abs(share) * 100, 6), 2)}%"
        words.append(f"a margin of {percent}" if share >= 0 or finding.is_met else f"a miss of {percent}")
    return ", ".join(words)


def _told_apart(first: float, second: float, unit: str) -> tuple[str, str]:
    digits = digits_to_tell_apart(first, second, at_least=3)
    return measure(first, unit, digits), measure(second, unit, digits)


def _others(report: Report, named: Finding | None) -> str:
    """Counts what else does not pass. `named` is the headline's finding, or None if that is about a discrepancy."""
    rules = Counter(outcome for outcome, _ in {(each.outcome, each.id) for each in counted(report.findings)})
    kinds = [(rules[outcome], named is not None and named.outcome is outcome, *COUNTED[outcome]) for outcome in COUNTED]
    kinds.append((len(report.discrepancies), named is None, "discrepancy is listed", "discrepancies are listed"))
    said = []
    for total, is_named, one, many in kinds:
        if count := total - is_named:
            said.append(f"{count} {'other ' if is_named else ''}{one if count == 1 else many}")
    if not said:
        return ""
    return f"Besides that, {' and '.join(filter(None, [', '.join(said[:-1]), said[-1]]))}."
