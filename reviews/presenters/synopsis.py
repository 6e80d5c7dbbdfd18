"""Chooses what a run's results open on: the library's headline, and the plot that best shows it."""

from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse

from reviews.models import NumberedFinding
from reviews.presenters.damage import damage_of
from reviews.presenters.results import Outline, Row, is_of_damage, place_of
from stability.results.findings import counted, severity
from stability.results.headline import headline_of

MOST_GAUGES = 4


@dataclass(frozen=True)
class Plot:
    url: str
    caption: str
    row: Row | None = None  # the condition, if the curve is its own and not one with damage, ice or a lift


@dataclass(frozen=True)
class Gauge:
    """A finding's attained and required values, each as a percentage of the greater."""

    finding: NumberedFinding
    attained: int
    required: int


class Synopsis:
    def __init__(self, outline: Outline) -> None:
        self.outline, self.run = outline, outline.run
        self.headline = headline_of(self.run.abridged)

    @cached_property
    def plot(self) -> Plot | None:
        """What the headline is about if that can be drawn, and otherwise the curve of the worst condition."""
        finding, discrepancy = self.outline.governing, self.headline.discrepancy
        if finding and (plot := self._plot_of_damage(finding) or self._plot_of_finding(finding)):
            return plot
        rows = [row for row in self.outline.rows if row.has_curve]
        named = finding.condition if finding else discrepancy and discrepancy.condition
        if row := next((row for row in rows if row.condition.name == named), None):
            return self._plot_of_row(row, f"Intact GZ: {row.name}")
        return self._plot_of_row(rows[0], f"GZ in the worst condition: {rows[0].name}") if rows else None

    def _plot_of_finding(self, finding: NumberedFinding) -> Plot | None:
        if (drawing := self.outline.drawing_of(finding)) is None:
            return None
        caption = f"GZ against {finding.id}: {place_of(finding)}"
        return Plot(self._url("finding-plot", finding.position), caption, None if finding.case else drawing.row)

    def _plot_of_row(self, row: Row, caption: str) -> Plot:
        return Plot(self._url("row-plot", row.number), caption, row)

    def _plot_of_damage(self, finding: NumberedFinding) -> Plot | None:
        damage = damage_of(self.run) if is_of_damage(finding) else None
        if damage is None or (cell := damage.cell_of(finding)) is None:
            return None
        if cell.final and cell.final.fate:
            view, subject = ("curve", "GZ after damage") if cell.final.curves else ("flooded", "The vessel flooded")
            return Plot(self._url("case-plot", cell.position, view), f"{subject}: {place_of(finding)}")
        if (diagram := (cell.entry.condition, cell.entry.basis)) in damage.diagrams:
            url = self._url("floodable-length", damage.diagrams.index(diagram))
            return Plot(url, f"Floodable length: {finding.condition}")
        return None

    def _url(self, name: str, *arguments: object) -> str:
        return reverse(name, args=[self.run.pk, *arguments])

    @property
    def gauges(self) -> list[Gauge]:
        """For a vessel with no curve, such as one that is proof tested: each rule's worst margin, the least first."""
        gauges: dict[str, Gauge] = {}
        for finding in sorted(counted(self.outline.findings), key=severity):
            if finding.relative_margin is None or finding.attained is None or not finding.required:
                continue
            values = max(finding.attained, 0.0), abs(finding.required)
            gauges.setdefault(finding.id, Gauge(finding, *(round(100 * value / max(values)) for value in values)))
        return list(gauges.values())[:MOST_GAUGES]
