"""Arranges a stored run for reading: conditions against rules, the worst first. Nothing is calculated again."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from reviews.models import CheckRun, NumberedFinding
from stability.core.units import digits_to_tell_apart, measure
from stability.results.citations import citation_order
from stability.results.findings import Diagram, Finding, Missing, Outcome, counted, severity, worst
from stability.results.report import ConditionSummary, governing_of

RowKey = tuple[str | None, str | None, str]  # a condition's name, side and basis
ColumnKey = tuple[str, str]  # a rule, and any lift or ice that it was checked with


def breakable(case: str) -> str:
    """A damage case's name, which may be long, with room for a line to break."""
    return case.replace("+", " + ")


def is_of_damage(finding: Finding) -> bool:
    """Whether it judges one damage case in one condition. A run may have a hundred thousand of those."""
    return bool(finding.condition and finding.flooded)


def side_and_basis(result: Finding | ConditionSummary) -> list[str]:
    """The words that tell a result from others of its condition, such as “to port” and “recomputed”."""
    words = [f"to {result.side}"] if result.side else []
    if result.basis == "recomputed":
        words.append("recomputed")
    return words


def place_of(finding: Finding) -> str:
    """A finding's condition, case, side and basis, in words. Empty for a finding on the whole vessel."""
    case = breakable(finding.case) if finding.case else None
    return ", ".join(filter(None, [finding.condition, case, *side_and_basis(finding)]))


def attained_and_required(finding: Finding) -> str:
    """Such as “Attained 22.1 ft, required 3.74 ft”, with more digits where three would make a near miss look equal."""
    attained, required = finding.attained, finding.required
    if attained is None or required is None:
        return ""
    digits = digits_to_tell_apart(attained, required, at_least=3)
    value, limit = measure(attained, finding.unit, digits), measure(required, finding.unit, digits)
    return f"Attained {value}, {finding.limit_is} {limit}"


def name_with_side(condition: ConditionSummary) -> str:
    return f"{condition.name}, to {condition.side}" if condition.side else condition.name


@dataclass(frozen=True)
class Row:
    """One condition, heeling to one side, as submitted or as recomputed."""

    run: CheckRun
    number: int  # its position among the run's conditions
    condition: ConditionSummary
    findings: list[NumberedFinding]
    cells: list[NumberedFinding | None]  # one for each of the outline's columns

    @property
    def name(self) -> str:
        return name_with_side(self.condition)

    @property
    def counterpart(self) -> ConditionSummary | None:
        """The same condition on the other basis."""
        return self.run.result_summary.counterpart_of(self.condition)

    @property
    def outcome(self) -> Outcome:
        return worst(finding.outcome for finding in counted(self.findings))

    @property
    def needs_attention(self) -> bool:
        return self.outcome is not Outcome.PASS

    @property
    def severity(self) -> tuple[int, float]:
        return min(map(severity, counted(self.findings)), default=(self.outcome.rank, 0.0))

    @property
    def has_curve(self) -> bool:
        return self.condition.has_curve

    @property
    def points(self) -> list[tuple[float, float]]:
        return list(zip(self.condition.angle, self.condition.gz, strict=True))

    def plot(self, findings: Sequence[Finding]) -> bytes:
        """The condition's own curve, with those of the findings that were read from it."""
        from stability.plots.righting_arms import plot_condition

        on_it = [finding for finding in _worth_drawing(findings) if not (finding.case or _diagram_of(finding))]
        return plot_condition(self.condition, on_it, self.run.result_summary.units, self.counterpart)


@dataclass(frozen=True)
class Drawing:
    """The curve that a finding was judged on: its condition's, or one of its own, as with ice or a load on the hook."""

    row: Row
    findings: list[NumberedFinding]  # the finding, and then its parts
    diagram: Diagram | None

    @property
    def points(self) -> list[tuple[float, float]]:
        if self.diagram is None:
            return self.row.points
        curve = self.diagram.curves[0]
        return list(zip(curve.angle, curve.arm, strict=True))

    def plot(self) -> bytes:
        from stability.plots.righting_arms import plot_own_curve

        if self.diagram is None:
            return self.row.plot(self.findings)
        on_it = [finding for finding in _worth_drawing(self.findings) if _diagram_of(finding) == self.diagram]
        units, is_laden = self.row.run.result_summary.units, self.findings[0].intact
        return plot_own_curve(self.row.condition, self.diagram, on_it, units, is_laden=is_laden)


class Outline:
    """A run's findings in groups: by condition, attested, and general to the vessel. `DamageOutline` has the rest."""

    def __init__(self, run: CheckRun) -> None:
        self.run = run
        self.findings = run.abridged_findings
        conditions = run.result_summary.conditions
        row_keys = {_key_of_condition(condition) for condition in conditions}
        by_row: dict[RowKey, list[NumberedFinding]] = defaultdict(list)
        others = []
        for finding in self.findings:
            if is_of_damage(finding):
                continue
            if _key_of_finding(finding) in row_keys:
                by_row[_key_of_finding(finding)].append(finding)
            else:
                others.append(finding)

        others.sort(key=lambda finding: finding.outcome.rank)
        self.general = [finding for finding in others if finding.basis != "attested"]
        self.attestations = [finding for finding in others if finding.basis == "attested"]

        rules = {_column_of(finding): finding for findings in by_row.values() for finding in counted(findings)}
        self.columns = sorted(rules.values(), key=lambda each: (citation_order(each.citation), _column_of(each)))
        rows = (self._row(number, each, by_row[_key_of_condition(each)]) for number, each in enumerate(conditions))
        self.rows = sorted(rows, key=lambda row: row.severity)

    def _row(self, number: int, condition: ConditionSummary, findings: list[NumberedFinding]) -> Row:
        # Two findings share a cell if a lift is named “iced”, for one. The worse must be the one that shows.
        cells: dict[ColumnKey, NumberedFinding] = {}
        for finding in sorted(findings, key=lambda each: (each.part_of is not None, severity(each))):
            cells.setdefault(_column_of(finding), finding)
        return Row(self.run, number, condition, findings, [cells.get(_column_of(each)) for each in self.columns])

    @cached_property
    def governing(self) -> NumberedFinding | None:
        return governing_of(self.findings, self.run.result_summary.verdict)

    @property
    def has_undecided_rules(self) -> bool:
        """Whether a missing input leaves it open that some rule applies."""
        return any(rule.binds is None for rule in self.run.result_summary.applicability.rules)

    @property
    def omitted_loads(self) -> list[NumberedFinding]:
        """What the reviewer should know of loads that no submitted condition shows, although they pass."""
        return [each for each in self.general if each.id == "170.110:omitted" and not each.needs_attention]

    @property
    def missing(self) -> list[Missing]:
        """Each field that some rule still needs, once."""
        rules = (finding for finding in self.findings if finding.part_of is None)
        return list({field.path: field for finding in rules for field in finding.missing}.values())

    def row_of(self, finding: Finding) -> Row | None:
        if finding.flooded:
            return None
        return next((row for row in self.rows if _key_of_condition(row.condition) == _key_of_finding(finding)), None)

    def parts_of(self, finding: Finding) -> list[NumberedFinding]:
        """A finding's parts, each followed by its own, in the report's order."""
        parts = [each for each in self._beside(finding) if each.part_of == finding.id]
        return [each for part in parts for each in (part, *self.parts_of(part))]

    def whole_of(self, finding: Finding) -> NumberedFinding | None:
        """The finding that this one is a part of."""
        return next((each for each in self._beside(finding) if each.id == finding.part_of), None)

    def drawing_of(self, finding: NumberedFinding) -> Drawing | None:
        """None if the run does not hold the curve that the finding was judged on."""
        if (row := self.row_of(finding)) is None:
            return None
        parts = self.parts_of(finding)
        diagrams = [diagram for part in sorted(parts, key=severity) if (diagram := _diagram_of(part))]
        diagram = _diagram_of(finding) or min(diagrams, key=lambda each: not each.arms, default=None)
        if diagram is None and (finding.intact or not row.has_curve):
            return None
        return Drawing(row, [finding, *parts], diagram)

    def _beside(self, finding: Finding) -> list[NumberedFinding]:
        row = self.row_of(finding)
        return [each for each in row.findings if each.case == finding.case] if row else []


def _key_of_condition(condition: ConditionSummary) -> RowKey:
    return condition.name, condition.side, condition.basis


def _key_of_finding(finding: Finding) -> RowKey:
    return finding.condition, finding.side, finding.basis


def _column_of(finding: Finding) -> ColumnKey:
    return finding.id, finding.case or ""


def _diagram_of(finding: Finding) -> Diagram | None:
    return finding.sketch.diagram if finding.sketch else None


def _worth_drawing(findings: Sequence[Finding]) -> Sequence[Finding]:
    """One finding is drawn whole. Of a rule's parts, only the areas, the arms and what sets its margin are legible."""
    if len(findings) <= 1:
        return findings
    margin = findings[0].relative_margin
    sets_margin = (each for each in findings if each.sketch and margin is not None and each.relative_margin == margin)
    deciding = next(sets_margin, None)
    return [each for each in findings if each is deciding or _reads_area_or_arm(each)]


def _reads_area_or_arm(finding: Finding) -> bool:
    sketch = finding.sketch
    return sketch is not None and bool(sketch.area or sketch.heeling_arm or (sketch.least_gz and finding.part_of))
