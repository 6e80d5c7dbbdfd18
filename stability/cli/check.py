"""`stability check`: the report, for people or as JSON."""

import json
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.progress import Progress
from rich.text import Text

from stability.assessment import check as assessment
from stability.cli.damage import case_summary, is_of_a_case, worst_of_each_rule
from stability.core.units import measure
from stability.results.findings import Finding, Outcome
from stability.results.report import Report
from stability.vessel.files import read_vessel

EXIT_STATUS = {Outcome.PASS: 0, Outcome.FAIL: 1, Outcome.INCOMPLETE: 3, Outcome.REFER: 3}
STYLES = {Outcome.PASS: "green", Outcome.FAIL: "bold red", Outcome.INCOMPLETE: "yellow", Outcome.REFER: "magenta"}


def check(
    vessel: Annotated[Path, typer.Argument(help="A vessel file, or a zip of one with its tables.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the report as JSON, and nothing else.")] = False,
    brief: Annotated[bool, typer.Option("--brief", help="Leave out the working and the parts of each rule.")] = False,
    all_cases: Annotated[bool, typer.Option("--all-cases", help="Print every finding on every damage case.")] = False,
) -> None:
    """Check a vessel. Exits with 0 for pass, 1 for fail, 2 for unreadable input, 3 for incomplete or refer."""
    given, errors = read_vessel(vessel), Console(stderr=True)
    with Progress(console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task = bar.add_task("Checking", total=None)
        report = assessment.check(given, progress=lambda done, total: bar.update(task, completed=done, total=total))
    if as_json:
        print(json.dumps(report.model_dump(mode="json"), indent=1))
    else:
        _print_report(report, brief, all_cases)
    raise typer.Exit(EXIT_STATUS[report.verdict])


def _print_report(report: Report, brief: bool, all_cases: bool) -> None:
    console = Console(markup=False, highlight=False, emoji=False)

    def say(text: RenderableType, indent: int = 0, style: str = "") -> None:
        console.print(Padding(text, (0, 0, 0, indent), expand=False) if indent else text, style=style)

    def show(finding: Finding, place: str) -> None:
        if brief and finding.part_of:
            return
        indent = 4 if finding.part_of else 2
        outcome = (_outcome(finding), STYLES.get(finding.outcome, "dim"))
        say(Text.assemble(outcome, f"  {finding.id}  {finding.title}  {place}".rstrip()), indent)
        for line in _lines(finding, brief):
            say(line, indent + 4)

    say(report.vessel, style="bold")
    say(f"46 CFR, {report.edition} edition; {report.units} units; assessed on {report.assessed_on}; {report.engine}")
    applies = report.applicability
    say(f"\nSubchapter {applies.subchapter or 'not determined'}", style="bold")
    test = {True: "open", False: "not open", None: "undecided"}[applies.simplified_test.binds]
    for line in (applies.subchapter_reason, f"Simplified test: {test}. {applies.simplified_test.reason}"):
        say(line, 2)
    say(f"{applies.information}. Office: {applies.office}.", 2)
    for ruling in applies.rules:
        if ruling.binds is not False or not brief:
            answer = {True: "binds", False: "does not bind", None: "may bind"}[ruling.binds]
            say(f"{ruling.id} {ruling.title}: {answer}. {ruling.reason}", 2, "" if ruling.binds else "dim")
    if plan := report.test_plan:
        say(f"\nPlan for the proof test, {plan.citation}", style="bold")
        for entry in plan.lines:
            say(f"{entry.label}: {entry.text or 'not yet known'}", 2)
        for number, instruction in enumerate(() if brief else plan.instructions, start=1):
            say(f"{number}. {instruction}", 2)
    listed = [finding for finding in report.findings if all_cases or not is_of_a_case(finding)]
    for (condition, side, basis), findings in groupby(listed, _case):
        words = [condition or "The vessel and its submission", side and f"to {side}", report.hull and basis]
        say(f"\n{', '.join(each for each in words if isinstance(each, str))}", style="bold")
        for note in next((c.notes for c in report.conditions if (c.name, c.basis) == (condition, basis)), ()):
            say(note, 2, "dim")
        for finding in findings:
            show(finding, finding.case or "")
    if len(listed) < len(report.findings):
        say("\nSubdivision and damage", style="bold")
        for part in case_summary(report, STYLES):
            say(part, 2)
        for finding in worst_of_each_rule(report):
            show(finding, "; ".join(filter(None, [finding.case, finding.side, finding.condition, finding.basis])))

    sections = {
        "Discrepancies": [f"{d.condition}: {d.reason}" if d.condition else d.reason for d in report.discrepancies],
        "Not assessed": report.not_assessed,
        "Notes": report.notes,
    }
    for heading, lines in sections.items():
        if lines:
            say(f"\n{heading}", style="bold")
        for line in lines:
            say(line, 2)
    say(Text.assemble("\nVerdict: ", (report.verdict.upper(), STYLES[report.verdict])))
    if governing := report.governing:
        case = ", ".join(filter(None, [governing.condition or "proof test", governing.case]))
        say(f"Thinnest margin: {governing.relative_margin:+.1%} on {governing.id}, {case}")


def _case(finding: Finding) -> tuple[str | None, str | None, str | None]:
    return finding.condition, finding.side, finding.basis if finding.condition else None


def _outcome(finding: Finding) -> str:
    if finding.basis == "attested":
        return "ATTESTED" if finding.outcome is Outcome.PASS else "TO ATTEST"
    return finding.outcome.upper()


def _lines(finding: Finding, brief: bool) -> list[str]:
    lines = []
    for step in () if brief else finding.working:
        terms = dict.fromkeys(filter(None, [step.symbol, step.formula, step.numbers, measure(step.value, step.unit)]))
        lines.append(f"{' = '.join(terms)}   ({step.meaning})")
    figures = {"required": finding.required, "attained": finding.attained, "margin": finding.margin}
    lines.append(", ".join(f"{name} {measure(n, finding.unit)}" for name, n in figures.items() if n is not None))
    lines.append(finding.reason)
    if finding.missing:
        lines.append(f"Supply: {', '.join(field.path for field in finding.missing)}")
    lines += [f"Our reading: {reading}" for reading in (() if brief else finding.readings)]
    return [line for line in lines if line]
