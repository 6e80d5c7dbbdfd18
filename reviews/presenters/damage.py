"""Arranges a stored run's damage findings: cases against conditions, the worst first. It reads only those asked for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.db.models import QuerySet

from reviews.models import CheckRun, MatrixRow, NumberedFinding, Section
from reviews.models.contents import CellEntry
from stability.results.damage import DamageSummary, Loss, RequiredCase, StateSummary

WORST_CASES = 5  # on a run's own page


def name_of_case(case: str | None, side: str | None) -> str:
    return f"{case}, {side} side" if side else f"{case}"


@dataclass(frozen=True)
class Cell:
    """One case, from one side, in one condition, on one basis."""

    run: CheckRun
    summary: DamageSummary
    entry: CellEntry
    worst: NumberedFinding

    @property
    def position(self) -> int:
        """That of its first finding, which names it in an address."""
        return self.entry.findings[0]

    @property
    def name(self) -> str:
        return name_of_case(self.worst.case, self.worst.side)

    @property
    def is_judged(self) -> bool:
        """Whether it passes or fails by itself. A case of the subdivision index only adds to that index."""
        return self.entry.rank is not None

    @cached_property
    def findings(self) -> list[NumberedFinding]:
        return self.run.findings_at(self.entry.findings)

    @cached_property
    def damage(self) -> DamageSummary:
        """The run's damage section, listing this case alone."""
        cases = self.run.entries_at(Section.CASES, self.entry.cases).values()
        return self.summary.model_copy(update={"cases": tuple(map(RequiredCase.model_validate, cases))})

    @property
    def compartments(self) -> tuple[str, ...]:
        return self.damage.compartments_of(self.worst.case)

    @cached_property
    def states(self) -> list[StateSummary]:
        """The final state, and then the stages before it."""
        return list(_states_at(self.run, self.entry.stages).values())

    @cached_property
    def final(self) -> StateSummary | None:
        """The final state that its findings judge. None if its length was only read against a curve."""
        return _states_at(self.run, [self.entry.final]).get(self.entry.final)

    def plot(self, view: str) -> bytes | None:
        """The final state: the vessel if `view` is "flooded", or else its GZ curve. None if there is no result."""
        from stability.plots.damage import plot_damaged_curve, plot_flooded

        state, report = self.final, self.run.result_summary
        if state is None or state.fate is None:
            return None
        if view == "flooded":
            return plot_flooded(self.damage, state, report.units, report.hull)
        on_state = [finding for finding in self.findings if finding.state == self.entry.final]
        return plot_damaged_curve(state, on_state, report.units)


class Row(NamedTuple):
    """One case, from one side."""

    worst: Cell
    cells: list[Cell | None]  # one for each column

    @property
    def needs_attention(self) -> bool:
        return self.worst.worst.needs_attention


class DamageOutline:
    """The matrix of damage cases."""

    def __init__(self, run: CheckRun, summary: DamageSummary) -> None:
        self.run, self.summary, self.index = run, summary, summary.index
        self.columns, self.case_count = run.contents.columns, run.contents.case_count

    def cases(self, search: str = "") -> QuerySet[MatrixRow]:
        """The cases that are judged, the worst first. Slice them, and hand them to `rows_of`."""
        judged = self.run.matrix_rows.filter(position__lt=self.case_count)
        return judged.filter(name__contains=search.casefold()) if search else judged

    def rows_of(self, cases: Iterable[MatrixRow]) -> list[Row]:
        entries = [_entries_of(case) for case in cases]
        cells = iter(self._cells([entry for row in entries for entry in row]))
        rows: list[Row] = []
        for row in entries:
            by_column = {(entry.condition, entry.basis): next(cells) for entry in row}
            worst = min((cell for cell in by_column.values() if cell.is_judged), key=lambda cell: _rank(cell.entry))
            rows.append(Row(worst, [by_column.get(column) for column in self.columns]))
        return rows

    @cached_property
    def worst_rows(self) -> list[Row]:
        return self.rows_of(self.cases()[:WORST_CASES])

    def cell_of(self, finding: NumberedFinding) -> Cell | None:
        cases = self.run.matrix_rows.filter(key=MatrixRow.key_of(finding.case, finding.side)).order_by()
        entries = [entry for case in cases for entry in _entries_of(case) if finding.position in entry.findings]
        return next(iter(self._cells(entries)), None)

    def _cells(self, entries: Sequence[CellEntry]) -> list[Cell]:
        worst = {each.position: each for each in self.run.findings_at(entry.worst for entry in entries)}
        return [Cell(self.run, self.summary, entry, worst[entry.worst]) for entry in entries]

    @cached_property
    def losses(self) -> list[tuple[Loss, Cell]]:
        """The cases that lose the most of the attained index."""
        return list(zip(self.index.losses, self._cells(self.run.contents.losses), strict=True)) if self.index else []

    def triangle(self) -> bytes | None:
        """The damage triangle. None for a run with no subdivision index."""
        from stability.plots.triangle import plot_triangle

        if self.index is None:
            return None
        return plot_triangle(self.summary, self.index, self.run.result_summary.units, self.run.result_summary.hull)

    @property
    def diagrams(self) -> list[tuple[str, str]]:
        """Each condition and basis that has floodable lengths."""
        return list(dict.fromkeys((curve.condition, curve.basis) for curve in self.summary.floodable_lengths))

    def diagram(self, number: int) -> bytes:
        from stability.plots.damage import plot_floodable_length

        chosen, report = self.diagrams[number], self.run.result_summary
        curves = [curve for curve in self.summary.floodable_lengths if (curve.condition, curve.basis) == chosen]
        return plot_floodable_length(self.summary, curves, report.units, report.hull)


def damage_of(run: CheckRun | None) -> DamageOutline | None:
    """None unless the run is done and has a damage section."""
    summary = run.result_summary.damage if run and run.done else None
    return DamageOutline(run, summary) if run and summary else None


def _entries_of(case: MatrixRow) -> list[CellEntry]:
    return [CellEntry.model_validate(each) for each in case.data]


def _rank(entry: CellEntry) -> int:
    return entry.rank or 0


def _states_at(run: CheckRun, positions: Iterable[int | None]) -> dict[int | None, StateSummary]:
    stored = run.entries_at(Section.STATES, (each for each in positions if each is not None))
    return {position: StateSummary.model_validate(data) for position, data in stored.items()}
