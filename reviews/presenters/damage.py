"""Arranges a stored run's damage findings: cases against conditions, the worst first."""

import base64
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reviews.models import CheckRun
from reviews.presenters.results import Finding, Outline, urgency
from stability.core.units import LENGTH, Units

Column = tuple[str, str]  # a condition and a basis


@dataclass(frozen=True)
class Cell:
    """One case, from one side, in one condition, on one basis."""

    run: CheckRun
    findings: list[Finding]

    @cached_property
    def worst(self) -> Finding:
        return min(self.findings, key=self._urgency)

    @property
    def urgency(self) -> tuple[int, float]:
        return self._urgency(self.worst)

    def _urgency(self, finding: Finding) -> tuple[int, float]:
        """A clearance need only be above 0, so it has no share of that. It ranks by its share of the depth."""
        summary = self.run.summary
        if (
            finding["required"] == 0
            and finding["margin"] is not None
            and finding["unit"] == LENGTH.unit(Units(summary["units"]))
        ):
            return urgency({**finding, "relative_margin": finding["margin"] / summary["damage"]["depth"]})
        return urgency(finding)

    @property
    def position(self) -> int:
        return int(self.findings[0]["position"])

    @property
    def name(self) -> str:
        return str(self.worst["case"] + (f", {self.worst['side']} side" if self.worst["side"] else ""))

    @property
    def is_judged(self) -> bool:
        """A case of the subdivision index only adds to it."""
        return any(finding["part_of"] is None for finding in self.findings)

    @property
    def compartments(self) -> list[str]:
        cases = self.run.summary["damage"]["cases"]
        return next((list(case["compartments"]) for case in cases if case["name"] == self.worst["case"]), [])

    @property
    def states(self) -> list[dict[str, Any]]:
        """The final state first, and then the stages."""
        damage, keys = self.run.summary["damage"], ("condition", "case", "side", "basis")
        own = [state for state in damage["states"] if all(state[key] == self.worst[key] for key in keys)]
        return sorted(own, key=lambda state: state["stage"] != "final")

    @property
    def final(self) -> dict[str, Any] | None:
        """None for a length that was only read against a curve."""
        states = (self.run.summary["damage"]["states"][f["state"]] for f in self.findings if f["state"] is not None)
        return next((state for state in states if state["stage"] == "final"), None)

    def plot(self, view: str) -> bytes | None:
        from stability.plots.damage import plot_damaged_curve, plot_flooded

        summary, state = self.run.summary, self.final
        if state is None or state["fate"] is None:
            return None
        if view == "flooded":
            return plot_flooded(summary["damage"], state, Units(summary["units"]), summary["hull"])
        own = [f for f in self.findings if f["state"] is not None and summary["damage"]["states"][f["state"]] is state]
        return plot_damaged_curve(state, own, Units(summary["units"]))


class DamageOutline:
    def __init__(self, run: CheckRun, findings: list[Finding]) -> None:
        self.run, self.summary = run, run.summary["damage"]
        by_case: dict[tuple[str, str | None], dict[Column, Cell]] = {}
        for finding in findings:
            row = by_case.setdefault((finding["case"], finding["side"]), {})
            row.setdefault((finding["condition"], finding["basis"]), Cell(run, [])).findings.append(finding)
        self._all = [cell for row in by_case.values() for cell in row.values()]
        self.columns = list(dict.fromkeys((f["condition"], f["basis"]) for f in findings if f["part_of"] is None))
        self.cells = sorted((cell for cell in self._all if cell.is_judged), key=lambda cell: cell.urgency)
        self.index = self.summary.get("index")
        worst = {(cell.worst["case"], cell.worst["side"]): cell for cell in reversed(self.cells)}
        cases = dict.fromkeys((cell.worst["case"], cell.worst["side"]) for cell in self.cells)
        self.rows = [(worst[case], [by_case[case].get(column) for column in self.columns]) for case in cases]

    def cell_of(self, position: int) -> Cell | None:
        return next((cell for cell in self._all if any(f["position"] == position for f in cell.findings)), None)

    @property
    def losses(self) -> list[tuple[dict[str, Any], Cell]]:
        """The cases that lose the most of the attained index."""
        cells = {cell.worst["case"]: cell for cell in self._all if not cell.is_judged}
        return [(loss, cells[loss["case"]]) for loss in self.index["losses"]] if self.index else []

    def triangle(self) -> bytes:
        from stability.plots.triangle import plot_triangle

        return plot_triangle(self.summary, Units(self.run.summary["units"]), self.run.summary["hull"])

    @property
    def embedded_triangle(self) -> str:
        return base64.b64encode(self.triangle()).decode()

    @property
    def diagrams(self) -> list[Column]:
        return list(dict.fromkeys((curve["condition"], curve["basis"]) for curve in self.summary["floodable_lengths"]))

    def diagram(self, number: int) -> bytes:
        from stability.plots.damage import plot_floodable_length

        curves = [c for c in self.summary["floodable_lengths"] if (c["condition"], c["basis"]) == self.diagrams[number]]
        return plot_floodable_length(self.summary, curves, Units(self.run.summary["units"]), self.run.summary["hull"])


def damage_of(outline: Outline | None) -> DamageOutline | None:
    return DamageOutline(outline.run, outline.of_damage) if outline and outline.run.summary.get("damage") else None
