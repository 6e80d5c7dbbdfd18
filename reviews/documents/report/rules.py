"""Which rules apply and why, and the working of each on the case that governs it."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from reviews.documents.parts import Cell, Facts, Figure, Paragraph, Part, Section, Status, Table
from reviews.documents.report.tally import RuleTally, case_of
from reviews.documents.sections.cells import significant, sized, words
from reviews.documents.sections.criteria import RESULT, Judged, families, rule_of
from reviews.models import CheckRun, NumberedFinding
from reviews.presenters.damage import damage_of
from reviews.presenters.results import Outline, attained_and_required, is_of_damage
from stability.plots.arms import marked, plot_arms
from stability.results.applicability import Applicability
from stability.results.citations import citation_order
from stability.results.findings import Diagram, Finding, Outcome, Step, Trace
from stability.results.text import Text, compose, join

WORKING = sized([words(""), words("")], 43, 57)
STEPS_IN_A_LINE = 2
LONG_WORKING = 20  # rows: a longer one may be split between pages


def rule_sections(run: CheckRun, tallies: Sequence[RuleTally]) -> list[Part]:
    report, outline = run.abridged, Outline(run)
    tallies = sorted(tallies, key=lambda each: citation_order(each.governing.citation))
    shown = [(tally, finding) for tally in tallies if tally.applying for finding in _to_show(outline, tally)]
    worked = [(tally, each) for tally, each in shown if _has_working(outline, each)]
    plain = [each for _, each in shown if not _has_working(outline, each)]
    plan = report.test_plan
    sections = {
        f"Plan for the proof test, {plan and plan.citation}": plan
        and [Facts([(line.label, line.text or "Not yet known") for line in plan.lines])],
        "Working, on each rule's governing case": [_working(outline, tally, each) for tally, each in worked],
        "Other requirements": _listed(run, [each for each in plain if each.basis != "attested"]),
        "Attested by the submitter, not calculated": _listed(run, [each for each in plain if each.basis == "attested"]),
        "Rules that do not apply": _not_applying(report.applicability, [each for each in tallies if not each.applying]),
    }
    return [*_applying(report.applicability), *(Section(title, parts) for title, parts in sections.items() if parts)]


def _applying(applies: Applicability) -> Iterator[Part]:
    test = {True: "is permitted", False: "is not permitted", None: "may be permitted"}[applies.simplified_test.binds]
    yield Paragraph(
        compose(
            "**Subchapter {subchapter}.** {why} **The simplified proof test {test}.** {reason} "
            "{form}. Office: {office}.",
            subchapter=applies.subchapter or "not determined",
            why=applies.subchapter_reason,
            test=test,
            reason=applies.simplified_test.reason,
            form=applies.information,
            office=applies.office,
        )
    )
    undetermined = compose("**Undetermined.**")
    rows: list[list[Cell]] = [
        [rule.id, rule.title, join(["" if rule.binds else undetermined, rule.reason])]
        for rule in applies.rules
        if rule.binds is not False
    ]
    yield Table(sized([words("Rule"), words("Subject"), words("Why it applies")], 14, 29, 57), rows)


def _not_applying(applies: Applicability, tallies: Sequence[RuleTally]) -> list[Part]:
    """A line for each reason, with the rules that it sets aside."""
    rulings = {rule.id: (rule.id, rule.title, rule.reason) for rule in applies.rules if rule.binds is False}
    for finding in (tally.governing for tally in tallies):
        rulings.setdefault(finding.id, (finding.id, finding.title, finding.reason))
    by_reason = defaultdict(list)
    for rule, title, reason in rulings.values():
        name = re.sub(r"^(.*):[a-z-]+$", r"Part of \1", rule)
        by_reason[reason].append(f"{name} {title}")
    rows = [["; ".join(rules), reason] for reason, rules in by_reason.items()]
    return [Table(sized([words("Rule"), words("Why not")], 56, 44), rows)] if rows else []


def _to_show(outline: Outline, tally: RuleTally) -> list[NumberedFinding]:
    """A rule's telling findings, and any other in doubt that is on no condition's page and in no table of damage."""
    telling, pages = tally.telling, {each.name for each in outline.run.abridged.conditions}
    others = (
        each
        for each in outline.findings
        if each.id == tally.governing.id and each.part_of is None and each.outcome.rank < Outcome.PASS.rank
        if each.condition not in pages and not is_of_damage(each) and each not in telling
    )
    return [*telling, *others]


def _has_working(outline: Outline, finding: NumberedFinding) -> bool:
    """Whether it takes a table. A fitting or a fact that is only compared with its limit takes a line."""
    if outline.parts_of(finding) or any(step.formula for step in finding.working):
        return True
    return len(finding.working) > STEPS_IN_A_LINE or (bool(finding.condition) and finding.required is not None)


def _listed(run: CheckRun, findings: Sequence[Finding]) -> list[Part]:
    """A line for each. An interpretation that several share is given once, under the table."""
    rules_by_reading = defaultdict(list)
    for finding in findings:
        for reading in finding.readings:
            rules_by_reading[reading].append(rule_of(finding))
    shared = {reading: rules for reading, rules in rules_by_reading.items() if len(rules) > 1}
    rows: list[list[Cell]] = [[rule_of(each), _in_brief(run, each, shared), Judged(each).status] for each in findings]
    notes = (f"Interpretation of {', '.join(dict.fromkeys(rules))}: {reading}" for reading, rules in shared.items())
    listed = Table(sized([words("Rule"), words("Finding"), RESULT], 15, 72, 13), rows)
    return [listed, *(Paragraph(note, quiet=True) for note in notes)] if rows else []


def _in_brief(run: CheckRun, finding: Finding, said_elsewhere: Container[str]) -> Text:
    finding = finding.but(readings=tuple(each for each in finding.readings if each not in said_elsewhere))
    title = ", ".join(filter(None, [finding.title, case_of(finding, run)]))
    steps = (f"{step.meaning}: {significant(step.value, step.unit, 5)}." for step in finding.working)
    compared = attained_and_required(finding)
    said = [*steps, compared and f"{compared}.", finding.reason, *_interpretations([finding])]
    return join([compose("**{title}.**", title=title), *said])


def _interpretations(findings: Sequence[Finding]) -> list[str]:
    readings = dict.fromkeys(reading for each in findings for reading in each.readings)
    return [f"Interpretation: {' '.join(readings)}"] if readings else []


def _working(outline: Outline, tally: RuleTally, finding: NumberedFinding) -> Section:
    family = [each for each in _family(outline, finding) if each.finding.outcome is not Outcome.NOT_APPLICABLE]
    said = f"{finding.citation}, {finding.edition} edition."
    if case := case_of(finding, outline.run):
        is_ranked = finding is tally.governing and (finding.margin, finding.relative_margin) != (None, None)
        among = f"{'The worst' if is_ranked else 'One'} of {tally.applying:,} cases" if tally.applying > 1 else "Case"
        said += f" {among}: {case}."
    rows: list[list[Cell]] = []
    steps: set[Step] = set()
    for each in [*family[1:], family[0]]:
        rows += [_step(step) for step in each.finding.working if step not in steps]
        steps.update(each.finding.working)
        rows.append(_result(each))
    notes = [
        finding.reason if attained_and_required(finding) else "",
        *_interpretations([each.finding for each in family]),
    ]
    parts: list[Part] = [Paragraph(said, quiet=True), Table(WORKING, rows)]
    if note := " ".join(filter(None, notes)):
        parts.append(Paragraph(note, quiet=True))
    parts += _plot(outline, finding)
    return Section(f"{rule_of(finding)}\N{EN SPACE}{finding.title}", parts, together=len(rows) <= LONG_WORKING)


def _family(outline: Outline, finding: NumberedFinding) -> list[Judged]:
    beside = outline.parts_of(finding)
    if is_of_damage(finding) and (damage := damage_of(outline.run)) and (case := damage.cell_of(finding)):
        beside = [each for each in case.findings if each.part_of]
    return families([finding, *beside])[0]


def _step(step: Step) -> list[Cell]:
    value = significant(step.value, step.unit, 5).replace(" ", "\N{NO-BREAK SPACE}")
    return [step.meaning, " = ".join(dict.fromkeys(filter(None, [step.symbol, step.formula, step.numbers, value])))]


def _result(judged: Judged) -> list[Cell]:
    """A part's result is told from its rule's by its citation."""
    finding, status = judged.finding, judged.status
    said = attained_and_required(finding) or finding.reason
    name = f"{rule_of(finding)}, {finding.title}: {status}" if judged.within else str(status)
    return [Status(name, status.tone), said]


def _plot(outline: Outline, finding: NumberedFinding) -> list[Part]:
    """The curve that a rule read, if the condition's own page does not show it or its heeling arms."""
    if (drawing := outline.drawing_of(finding)) is None:
        return []
    sketches = [each.sketch for each in drawing.findings if each.sketch and each.sketch.diagram == drawing.diagram]
    if drawing.diagram is None and not any(each.heeling_arm for each in sketches):
        return []
    condition = drawing.row.condition
    flooding = None if isinstance(condition.downflooding_angle, str) else condition.downflooding_angle
    diagram = drawing.diagram or Diagram(curves=(Trace.of("GZ", condition.angle, condition.gz),), downflooding=flooding)
    plot = plot_arms(marked(diagram, sketches), outline.run.result_summary.units)
    return [Figure(plot, f"The arms and areas of {finding.id}")]
