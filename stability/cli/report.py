"""Prints a check's report as text, one section after another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.padding import Padding
from rich.text import Text

from stability.cli.damage import case_table, index_tables, is_damage_finding, worst_of_each_rule
from stability.cli.printing import OUTCOME_STYLES, joined, plain_console
from stability.core.units import Units, measure
from stability.readers.tables.log import count_of
from stability.results.findings import Finding, Outcome, Step, counted
from stability.results.headline import headline_of
from stability.results.report import Report

# None means that a missing input could decide it either way.
RULE_APPLIES = {True: "applies", False: "does not apply", None: "may apply"}
TEST_ALLOWED = {True: "allowed", False: "not allowed", None: "not determined"}
UNIT_SYSTEMS = {Units.US: "US", Units.METRIC: "metric"}


class ReportPrinter:
    """Prints one report.

    `brief` only counts what passes. It leaves out the working, the parts of each rule, why each rule applies or does
    not, and the reasons for assumptions that are not decisive. `all_cases` prints every finding on every damage case,
    in place of a summary.
    """

    def __init__(self, report: Report, *, brief: bool, all_cases: bool) -> None:
        self.report = report
        self.brief = brief
        self.all_cases = all_cases
        self.console = plain_console()

    def print(self) -> None:
        report = self.report
        self._print_title()
        self._print_applicability()
        self._print_test_plan()
        self._print_findings()
        self._print_damage_summary()
        self._print_list("Discrepancies", [joined(": ", each.condition, each.reason) for each in report.discrepancies])
        self._print_assumptions()
        self._print_list("Not assessed", report.not_assessed)
        self._print_list("Notes", report.notes)
        self._print_verdict()

    def _print_title(self) -> None:
        report = self.report
        self._line(report.vessel, style="bold")
        edition, units = f"46 CFR, {report.edition} edition", f"{UNIT_SYSTEMS[report.units]} units"
        self._line(f"{edition}; {units}; assessed on {report.assessed_on}; version {report.engine}")

    def _print_applicability(self) -> None:
        applicability = self.report.applicability
        test = applicability.simplified_test
        self._heading(f"Subchapter {applicability.subchapter or 'not determined'}")
        self._line(applicability.subchapter_reason, indent=2)
        self._line(f"Simplified proof test: {TEST_ALLOWED[test.binds]}. {test.reason}", indent=2)
        self._line(f"{applicability.information}. Reviewing office: {applicability.office}.", indent=2)
        if self.brief and (applying := [rule.id for rule in applicability.rules if rule.binds]):
            self._line(f"Rules that apply: {', '.join(applying)}.", indent=2)
        for rule in applicability.rules:
            if self.brief and rule.binds is not None:
                continue
            text = f"{rule.id} {rule.title}: {RULE_APPLIES[rule.binds]}. {rule.reason}"
            self._line(text, indent=2, style="" if rule.binds else "dim")

    def _print_test_plan(self) -> None:
        plan = self.report.test_plan
        if plan is None:
            return
        self._heading(f"Proof test plan, {plan.citation}")
        for entry in plan.lines:
            self._line(f"{entry.label}: {entry.text or 'not yet known'}", indent=2)
        if not self.brief:
            for number, instruction in enumerate(plan.instructions, start=1):
                self._line(f"{number}. {instruction}", indent=2)

    def _print_findings(self) -> None:
        """Prints the findings under a heading for each loading condition, side and basis."""
        findings = [each for each in self.report.findings if self.all_cases or not is_damage_finding(each)]
        groups: dict[tuple[str | None, str | None, str | None], list[Finding]] = defaultdict(list)
        for finding in findings:
            groups[_group_key(finding)].append(finding)
        for (condition, side, basis), group in groups.items():
            # Without a hull every finding has the same basis, so it goes unsaid.
            shown_basis = basis if self.report.hull else None
            subject = condition or "Whole vessel"
            self._heading(joined(", ", subject, f"to {side}" if side else None, shown_basis))
            for note in self._condition_notes(condition, basis):
                self._line(note, indent=2, style="dim")
            for finding in group:
                self._print_finding(finding, finding.case or "")
            self._print_count(group)

    def _is_folded(self, finding: Finding) -> bool:
        return self.brief and not finding.needs_attention and not (self.all_cases and is_damage_finding(finding))

    def _print_count(self, findings: Sequence[Finding]) -> None:
        """Counts the passes that were not printed."""
        folded = [each for each in counted(findings) if self._is_folded(each)]
        attested = sum(each.basis == "attested" for each in folded)
        for label, count, noun in (("PASS", len(folded) - attested, "check"), ("ATTESTED", attested, "statement")):
            if count:
                self._line(Text.assemble((label, OUTCOME_STYLES[Outcome.PASS]), f"  {count_of(count, noun)}"), indent=2)

    def _condition_notes(self, name: str | None, basis: str | None) -> tuple[str, ...]:
        for condition in self.report.conditions:
            if condition.name == name and condition.basis == basis:
                return condition.notes
        return ()

    def _print_damage_summary(self) -> None:
        if self.all_cases or not any(map(is_damage_finding, self.report.findings)):
            return
        self._heading("Subdivision and damage stability")
        for part in (*index_tables(self.report), *case_table(self.report, brief=self.brief)):
            self._line(part, indent=2)
        worst = worst_of_each_rule(self.report)
        for finding in worst:
            self._print_finding(finding, joined("; ", finding.case, finding.side, finding.condition, finding.basis))
        if met := [each.id for each in counted(worst) if self._is_folded(each)]:
            self._line(Text.assemble(("PASS", OUTCOME_STYLES[Outcome.PASS]), f"  {', '.join(met)}"), indent=2)

    def _print_finding(self, finding: Finding, where: str) -> None:
        if self._is_folded(finding) or (self.brief and finding.part_of):
            return
        indent = 4 if finding.part_of else 2
        outcome = Text(_outcome_label(finding), OUTCOME_STYLES.get(finding.outcome, "dim"))
        self._line(Text.assemble(outcome, f"  {finding.citation}  {finding.title}  {where}".rstrip()), indent=indent)
        for detail in self._details(finding):
            self._line(detail, indent=indent + 4)

    def _details(self, finding: Finding) -> Iterator[str]:
        """The lines under a finding's title."""
        if not self.brief:
            yield from map(_working_line, finding.working)
        if comparison := _comparison(finding):
            yield comparison
        if finding.reason:
            yield finding.reason
        if finding.missing:
            yield "Missing input: " + "; ".join(
                ", or ".join(f"{each.label} ({each.path})" for each in field.choices) for field in finding.missing
            )
        if not self.brief:
            for reading in finding.readings:
                yield f"Interpretation: {reading}"

    def _print_assumptions(self) -> None:
        assumptions = self.report.assumptions or ()
        if decisive := [each for each in assumptions if each.decisive]:
            self._heading("Decisive assumptions")
        for each in decisive:
            self._line(f"{each.title} ({each.field})", indent=2)
            self._line(each.reason, indent=6)
            if each.together_with:
                self._line(f"Decisive only together with: {', '.join(each.together_with)}", indent=6)
            self._line(each.to_check, indent=6)
        others = [
            joined(": ", f"{each.title} ({each.field})", None if self.brief else each.reason)
            for each in assumptions
            if not each.decisive
        ]
        self._print_list("Assumptions that are not decisive", others)

    def _print_list(self, heading: str, lines: Sequence[str]) -> None:
        if lines:
            self._heading(heading)
        for line in lines:
            self._line(line, indent=2)

    def _print_verdict(self) -> None:
        verdict = self.report.verdict
        self._line(Text.assemble("\nVerdict: ", (verdict.upper(), OUTCOME_STYLES[verdict])))
        self._line(str(headline_of(self.report)))
        if decisive := [each.title for each in self.report.assumptions or () if each.decisive]:
            self._line(f"What passes rests on: {'; '.join(decisive)}")

    def _heading(self, text: str) -> None:
        self._line(f"\n{text}", style="bold")

    def _line(self, text: RenderableType, *, indent: int = 0, style: str = "") -> None:
        self.console.print(Padding(text, (0, 0, 0, indent), expand=False) if indent else text, style=style)


def _group_key(finding: Finding) -> tuple[str | None, str | None, str | None]:
    basis = finding.basis if finding.condition else None
    return finding.condition, finding.side, basis


def _outcome_label(finding: Finding) -> str:
    if finding.basis == "attested":
        return "ATTESTED" if finding.outcome is Outcome.PASS else "TO ATTEST"
    return finding.outcome.upper()


def _working_line(step: Step) -> str:
    """Writes a step as "symbol = formula = numbers = value", without any term that repeats another."""
    terms = dict.fromkeys([step.symbol, step.formula, step.numbers, measure(step.value, step.unit)])
    return f"{joined(' = ', *terms)}   ({step.meaning})"


def _comparison(finding: Finding) -> str:
    """The attained and required values and the margin, as far as the finding has them."""
    values = {"attained": finding.attained, finding.limit_is: finding.required, "margin": finding.margin}
    text = ", ".join(f"{name} {measure(value, finding.unit)}" for name, value in values.items() if value is not None)
    return text[:1].upper() + text[1:]
