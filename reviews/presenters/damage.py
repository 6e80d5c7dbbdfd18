"""Arranges a stored run's damage findings: cases against conditions, the worst first."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from reviews.models import CheckRun, NumberedFinding
from reviews.presenters.results import Outline
from stability.results.damage import DamageSummary, Loss, StateSummary
from stability.results.report import ReportSummary

CaseKey = tuple[str | None, str | None]  # a case and a side
Column = tuple[str | None, str]  # a condition and a basis


@dataclass(frozen=True)
class Cell:
    """One case, from one side, in one condition, on one basis."""

    report: ReportSummary
    damage: DamageSummary
    findings: list[NumberedFinding]

    @cached_property
    def worst(self) -> NumberedFinding:
        return min(self.findings, key=lambda finding: self.damage.severity(finding, self.report.units))

    @property
    def severity(self) -> tuple[int, float]:
        return self.damage.severity(self.worst, self.report.units)

    @property
    def position(self) -> int:
        """That of its first finding, which names it in an address."""
        return self.findings[0].position

    @property
    def name(self) -> str:
        return f"{self.worst.case}, {self.worst.side} side" if self.worst.side else f"{self.worst.case}"

    @property
    def is_judged(self) -> bool:
        """Whether it passes or fails by itself. A case of the subdivision index only adds to that index."""
        return any(finding.part_of is None for finding in self.findings)

    @property
    def compartments(self) -> tuple[str, ...]:
        return self.damage.compartments_of(self.worst.case)

    @property
    def states(self) -> list[StateSummary]:
        return self.damage.stages_of(self.worst)

    @property
    def final(self) -> StateSummary | None:
        return self.damage.final_state(self.findings)

    def plot(self, view: str) -> bytes | None:
        """The final state: the vessel if `view` is "flooded", or else its GZ curve. None if there is no result."""
        from stability.plots.damage import plot_damaged_curve, plot_flooded

        state = self.final
        if state is None or state.fate is None:
            return None
        if view == "flooded":
            return plot_flooded(self.damage, state, self.report.units, self.report.hull)
        on_state = [finding for finding in self.findings if self.damage.state_of(finding) is state]
        return plot_damaged_curve(state, on_state, self.report.units)


class DamageOutline:
    """The matrix of damage cases. Each of its `rows` is a case's worst cell, and then its cell in each column."""

    def __init__(self, run: CheckRun, summary: DamageSummary, findings: list[NumberedFinding]) -> None:
        self.run, self.summary, self.index = run, summary, summary.index
        by_case: dict[CaseKey, dict[Column, Cell]] = defaultdict(dict)
        for finding in findings:
            row = by_case[finding.case, finding.side]
            row.setdefault((finding.condition, finding.basis), Cell(run.result, summary, [])).findings.append(finding)
        self._all = [cell for row in by_case.values() for cell in row.values()]
        self.cells = sorted((cell for cell in self._all if cell.is_judged), key=lambda cell: cell.severity)
        self.columns = list(dict.fromkeys((each.condition, each.basis) for each in findings if each.part_of is None))

        worst: dict[CaseKey, Cell] = {}
        for cell in self.cells:
            worst.setdefault((cell.worst.case, cell.worst.side), cell)
        self.rows = [(cell, [by_case[case].get(column) for column in self.columns]) for case, cell in worst.items()]

    def cell_of(self, position: int) -> Cell | None:
        """The cell that holds the finding at a position."""
        return next((cell for cell in self._all if any(each.position == position for each in cell.findings)), None)

    @property
    def losses(self) -> list[tuple[Loss, Cell]]:
        """The cases that lose the most of the attained index."""
        cells = {cell.worst.case: cell for cell in self._all if not cell.is_judged}
        return [(loss, cells[loss.case]) for loss in self.index.losses] if self.index else []

    def triangle(self) -> bytes | None:
        """The damage triangle. None for a run with no subdivision index."""
        from stability.plots.triangle import plot_triangle

        if self.index is None:
            return None
        return plot_triangle(self.summary, self.index, self.run.result.units, self.run.result.hull)

    @property
    def diagrams(self) -> list[Column]:
        """Each condition and basis that has floodable lengths."""
        return list(dict.fromkeys((curve.condition, curve.basis) for curve in self.summary.floodable_lengths))

    def diagram(self, number: int) -> bytes:
        from stability.plots.damage import plot_floodable_length

        chosen = self.diagrams[number]
        curves = [curve for curve in self.summary.floodable_lengths if (curve.condition, curve.basis) == chosen]
        return plot_floodable_length(self.summary, curves, self.run.result.units, self.run.result.hull)


def damage_of(outline: Outline | None) -> DamageOutline | None:
    """None for a run with no damage section."""
    if outline is None or outline.run.result.damage is None:
        return None
    return DamageOutline(outline.run, outline.run.result.damage, outline.of_damage)
