"""Makes a run's table of contents, in one pass over its findings, when the run is stored."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from reviews.models import MatrixRow
from reviews.models.contents import CellEntry, Contents, FindingGroup
from reviews.presenters.damage import name_of_case
from reviews.presenters.results import attained_and_required, is_of_damage, place_of
from stability.core.units import Units, measure
from stability.results.damage import DamageSummary
from stability.results.findings import Finding, Outcome
from stability.results.report import ReportSummary, most_telling_first

CaseKey = tuple[str | None, str | None]  # a case and a side
Column = tuple[str, str]  # a condition and a basis


class ContentsBuilder:
    """It keeps no finding, so `findings` may be read from the database as it goes."""

    def __init__(self, report: ReportSummary, findings: Iterable[Finding]) -> None:
        abridgement, groups = _Abridgement(), _Groups()
        self._matrix = _Matrix(report.damage, report.units) if report.damage else None
        for position, finding in enumerate(findings):
            abridgement.add(position, finding)
            groups.add(position, finding)
            if self._matrix and is_of_damage(finding):
                self._matrix.add(position, finding)
        grouped = list(groups.each())
        self.group_positions = [positions for _, positions in grouped]
        self.contents = Contents(
            abridged=abridgement.positions(),
            groups=[group for group, _ in grouped],
            columns=list(self._matrix.columns) if self._matrix else [],
            case_count=self._matrix.rank() if self._matrix else 0,
            losses=self._matrix.losses() if self._matrix else [],
        )

    def matrix_rows(self) -> Iterable[dict[str, Any]]:
        """The fields of each `MatrixRow`, the worst first."""
        return self._matrix.rows() if self._matrix else ()


class _Abridgement:
    def __init__(self) -> None:
        self._kept: list[int] = []
        self._thinnest: dict[tuple[object, ...], tuple[tuple[int, float], int]] = {}

    def add(self, position: int, finding: Finding) -> None:
        if not is_of_damage(finding):
            self._kept.append(position)
            return
        margin = finding.relative_margin
        rule = finding.id, finding.citation, finding.part_of
        kind = rule, finding.condition, finding.basis, finding.outcome, finding.missing, margin is None
        candidate = most_telling_first(finding), position
        if kind not in self._thinnest:
            self._kept.append(position)
        self._thinnest[kind] = min(candidate, self._thinnest.get(kind, candidate))

    def positions(self) -> list[int]:
        return sorted({*self._kept, *(position for _, position in self._thinnest.values())})


class _Member(NamedTuple):
    """One finding of a group. They sort with the worst first."""

    relative_margin: float
    margin: float
    position: int
    title: str
    citation: str
    place: str
    reason: str


class _Groups:
    def __init__(self) -> None:
        self._members: dict[tuple[Outcome, str], list[_Member]] = defaultdict(list)

    def add(self, position: int, finding: Finding) -> None:
        if finding.part_of is None and finding.outcome in {Outcome.FAIL, Outcome.REFER}:
            words = finding.title, finding.citation, place_of(finding), _reason_of(finding)
            member = _Member(finding.relative_margin or 0.0, finding.margin or 0.0, position, *words)
            self._members[finding.outcome, finding.id].append(member)

    def each(self) -> Iterator[tuple[FindingGroup, list[int]]]:
        for (outcome, rule), members in sorted(self._members.items(), key=lambda group: group[0][0].rank):
            # Only a few are shown, and the decision covers them all, so the worst lead.
            first, worst_first = members[0], sorted(members)
            group = FindingGroup(
                outcome=outcome,
                rule=rule,
                title=first.title,
                citation=first.citation,
                where=_first_few((each.place for each in worst_first), separator="; ", most=4),
                detail=_first_few((each.reason for each in worst_first), separator=" ", most=2),
                first=first.position,
                worst=worst_first[0].position,
            )
            yield group, [each.position for each in worst_first]


@dataclass(slots=True)
class _Cell:
    severity: tuple[int, float]
    worst: int
    findings: list[int] = field(default_factory=list)
    final: int | None = None
    is_judged: bool = False
    rank: int | None = None


class _Matrix:
    def __init__(self, damage: DamageSummary, units: Units) -> None:
        self.damage, self.units = damage, units
        self.columns: dict[Column, None] = {}
        self._rows: dict[CaseKey, dict[Column, _Cell]] = defaultdict(dict)
        self._ranked: dict[CaseKey, None] = {}
        self._stages: dict[tuple[CaseKey, Column], list[int]] = defaultdict(list)
        self._cases: dict[str | None, list[int]] = defaultdict(list)
        for position, state in enumerate(damage.states):
            self._stages[(state.case, state.side), (state.condition, state.basis)].append(position)
        for position, case in enumerate(damage.cases):
            self._cases[case.name].append(position)

    def add(self, position: int, finding: Finding) -> None:
        column, severity = (finding.condition or "", finding.basis), self.damage.severity(finding, self.units)
        cell = self._rows[finding.case, finding.side].setdefault(column, _Cell(severity, position))
        cell.findings.append(position)
        if severity < cell.severity:
            cell.severity, cell.worst = severity, position
        if cell.final is None and finding.state is not None and self.damage.states[finding.state].is_final:
            cell.final = finding.state
        if finding.part_of is None:
            cell.is_judged = True
            self.columns[column] = None

    def rank(self) -> int:
        """Ranks the cells that are judged, and returns the number of cases that have one."""
        judged = [(case, cell) for case, row in self._rows.items() for cell in row.values() if cell.is_judged]
        for rank, (case, cell) in enumerate(sorted(judged, key=lambda each: each[1].severity)):
            cell.rank = rank
            self._ranked[case] = None
        return len(self._ranked)

    def losses(self) -> list[CellEntry]:
        places = {
            case[0]: (case, column)
            for case, row in self._rows.items()
            for column, cell in row.items()
            if not cell.is_judged
        }
        return [self._entry(*places[loss.case]) for loss in self.damage.index.losses] if self.damage.index else []

    def rows(self) -> Iterator[dict[str, Any]]:
        for case in self._ranked | dict.fromkeys(self._rows):
            cells = [self._entry(case, column).model_dump() for column in self._rows[case]]
            yield {"key": MatrixRow.key_of(*case), "name": name_of_case(*case).casefold(), "data": cells}

    def _entry(self, case: CaseKey, column: Column) -> CellEntry:
        cell, stages = self._rows[case][column], self._stages.get((case, column), [])
        return CellEntry(
            condition=column[0],
            basis=column[1],
            findings=cell.findings,
            worst=cell.worst,
            rank=cell.rank,
            stages=sorted(stages, key=lambda position: not self.damage.states[position].is_final),
            final=cell.final,
            cases=self._cases.get(case[0], []),
        )


def _reason_of(finding: Finding) -> str:
    if finding.reason or finding.margin is None:
        return finding.reason
    if finding.margin >= 0:
        return f"{attained_and_required(finding)}."
    return f"{attained_and_required(finding)}: it fails by {measure(-finding.margin, finding.unit, 3)}."


def _first_few(texts: Iterable[str], *, separator: str, most: int) -> str:
    """Joins the first distinct texts, and says how many more there are."""
    distinct = [text for text in dict.fromkeys(texts) if text]
    shown = separator.join(distinct[:most])
    return f"{shown} (and {len(distinct) - most} more)" if len(distinct) > most else shown
