"""The report's first page: the verdict, what governs it, what it rests on and what the reviewer decided."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.template.defaultfilters import pluralize
from django.utils.timezone import localdate

from reviews.documents.parts import Cell, Column, Notice, Paragraph, Part, Status
from reviews.documents.report.tally import RuleTally, case_of
from reviews.documents.sections.cells import labeled, table, words
from reviews.documents.sections.criteria import FIGURES, RULE, STATUSES, Judged, figures, rule_of
from reviews.models import Approval, CheckRun, NumberedFinding
from reviews.presenters.assumptions import AssumptionList
from reviews.presenters.results import Outline
from reviews.templatetags.figures import day
from stability.results.findings import Outcome
from stability.results.headline import headline_of
from stability.results.text import Text, compose, join

# A page with more matters than this lists fewer governing rules, and only names the assumptions.
MOST_MATTERS = 6
GOVERNING, GOVERNING_IF_CROWDED = 6, 3  # rules in each of the two tables
MEANINGS = {
    Outcome.PASS: "The vessel meets every rule that was checked.",
    Outcome.REFER: "No rule fails, but some matters need a reviewer's decision.",
    Outcome.INCOMPLETE: "Some rules could not be checked with what was submitted.",
    Outcome.FAIL: "The vessel does not meet every rule that applies.",
}


def verdict_parts(
    run: CheckRun, tallies: Sequence[RuleTally], decisions: Sequence[Mapping[str, Any]], approval: Approval | None
) -> list[Part]:
    report, outline = run.abridged, Outline(run)
    verdict = compose("**{verdict}.** {meaning}", verdict=report.verdict.upper(), meaning=MEANINGS[report.verdict])
    scope = f"Not assessed: {'. '.join(report.not_assessed)}." if report.not_assessed else ""
    assumptions = AssumptionList(run)
    is_crowded = len(run.contents.groups) + len(decisions) + len(assumptions.decisive) > MOST_MATTERS
    return [
        Notice(join([verdict, headline_of(report).sentence])),
        *_governing(outline, tallies, GOVERNING_IF_CROWDED if is_crowded else GOVERNING),
        *_in_doubt(run, outline, tallies),
        *_assumptions(assumptions, approval, is_brief=is_crowded),
        *_decisions(decisions, is_due=bool(run.contents.groups or report.discrepancies)),
        *([Paragraph(scope, quiet=True)] if scope else []),
    ]


def _governing(outline: Outline, tallies: Sequence[RuleTally], most: int) -> Iterator[Part]:
    """The rules with the thinnest margins, each on its worst case."""
    ranked = [each.governing for each in sorted(tallies, key=lambda each: each.rank)]
    # Under any other verdict, a rule that passes must not be said to govern.
    adjective = "Governing" if outline.run.verdict == Outcome.PASS else "Worst"
    kinds = {
        f"{adjective} cases": [each for each in ranked if not each.flooded and each.relative_margin is not None],
        f"{adjective} damage cases": [each for each in ranked if each.flooded and each.condition],
    }
    for caption, findings in kinds.items():
        if rows := [_row(outline, each) for each in findings[:most]]:
            yield table([RULE, words("Criterion"), words("Case"), *FIGURES], rows, caption=caption)


def _row(outline: Outline, rule: NumberedFinding) -> list[Cell]:
    """A rule with alternatives has no figures of its own, so it shows those of the part that sets its margin."""
    parts = (each for each in outline.parts_of(rule) if each.relative_margin == rule.relative_margin)
    deciding = rule if rule.required is not None else next((each for each in parts if each.required is not None), rule)
    limit, value, margin, _ = figures(Judged(deciding))
    return [rule_of(deciding), deciding.title, case_of(rule, outline.run), limit, value, margin, Judged(rule).status]


def _in_doubt(run: CheckRun, outline: Outline, tallies: Sequence[RuleTally]) -> Iterator[Part]:
    """Every rule that fails or is referred, every one that is incomplete, and the discrepancies."""
    rows: list[tuple[Status, Text | str]] = []
    for outcome in (Outcome.FAIL, Outcome.REFER):
        for tally in tallies:
            if finding := next((each for each in tally.telling if each.outcome is outcome), None):
                count, place = tally.counts[outcome], case_of(finding, run)
                where = f" In {count:,} of {tally.applying:,} cases. The worst:" if count > 1 else ""
                detail = f"{where} {place}." if place else where
                title = f"{finding.title} ({rule_of(finding)})"
                text = compose("**{title}.**{detail} {reason}", title=title, detail=detail, reason=finding.reason)
                rows.append((STATUSES[outcome], text))
    if lacking := [rule_of(each.governing) for each in tallies if each.counts[Outcome.INCOMPLETE]]:
        missing = "; ".join(dict.fromkeys(each.words for each in outline.missing))
        rules = compose("**{rules}.**", rules=", ".join(dict.fromkeys(lacking)))
        rows.append((STATUSES[Outcome.INCOMPLETE], join([rules, missing and f"Missing or unusable: {missing}."])))
    if discrepancies := run.abridged.discrepancies:
        count, unsafe = len(discrepancies), sum(bool(each.unsafe) for each in discrepancies)
        text = compose(
            "**{count} discrepanc{ending}** in the submitted figures{unsafe}. See “Discrepancies”.",
            count=count,
            ending=pluralize(count, "y,ies"),
            unsafe=f", {unsafe} on the unsafe side" if unsafe else "",
        )
        rows.append((STATUSES[Outcome.REFER], text))
    if rows:
        yield table([Column("", number=False, unbroken=True), words("")], rows, caption="What does not pass")


def _assumptions(listed: AssumptionList, approval: Approval | None, *, is_brief: bool) -> Iterator[Part]:
    run = listed.run
    if listed.decisive:
        rows = [(each.assumption.title, each.assumption.reason) for each in listed.decisive]
        if is_brief:
            rows = [("See “Assumptions”", f"{'. '.join(title for title, _ in rows)}.")]
        yield labeled(rows, "Decisive assumptions")
        count = len(listed.decisive)
        subject = "The rules that pass rest" if run.verdict == Outcome.FAIL else "This result rests"
        said = f"{subject} on {count} decisive assumption{pluralize(count)}, which the check cannot confirm."
        if approval:
            act = "in approving letter" if approval.paper.is_letter else "for instructions"
            approved_on = day(localdate(approval.created_at))
            said += f" Accepted by {approval.issuer['reviewer']} on {approved_on}, {act} {approval}."
        yield Paragraph(said, quiet=True)
    elif listed.others:
        yield Paragraph("No assumption is decisive: what passes still does with a cautious value in place of each.")
    elif not listed.worked_out:
        yield Paragraph("The assumptions of this run were not worked out, so it does not say what its result rests on.")
    elif run.abridged.limits:
        yield Paragraph("The check lists no assumptions.")


def _decisions(decisions: Sequence[Mapping[str, Any]], *, is_due: bool) -> Iterator[Part]:
    if decisions:
        yield table([words("")], [[_decision(each)] for each in decisions], caption="The reviewer's decisions")
    elif is_due:
        yield Paragraph("No reviewer has decided any of these matters.")


def _decision(decision: Mapping[str, Any]) -> Text:
    is_failure = decision["kind"] == "failure"
    title = ("Equivalence for " if is_failure else "") + decision["title"]
    title += f" ({decision['citation']})" if decision.get("citation") else ""
    title += f", {decision['where']}" if decision.get("where") else ""
    by = f"By {decision['reviewer']}" if decision.get("reviewer") else ""
    by += f", under {decision['authority']}" if decision.get("authority") else ""
    by += f", on {day(decision['decided_on'])}, in accepting the test" if decision.get("carried_from") else ""
    second = "No second reviewer has confirmed it." if is_failure else ""
    if decision.get("second_reviewer"):
        second = f"Confirmed by {decision['second_reviewer']}."
    heading = compose("**{title}.**", title=title)
    return join([heading, decision.get("detail", ""), f"Accepted: {decision['reason']}", by and f"{by}.", second])
