"""Arranges a stored run for reading: the matrix, the governing case first. Nothing is calculated again."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from reviews.models import CheckRun
from stability.core.units import Units
from stability.results.findings import Outcome, worst

Finding = dict[str, Any]


def urgency(finding: Finding) -> tuple[int, float]:
    margin = finding["relative_margin"]
    return Outcome(finding["outcome"]).rank, math.inf if margin is None else margin


def _case(item: dict[str, Any]) -> tuple[str | None, ...]:
    """Of a finding, or of a condition's summary."""
    name = item.get("name") or item["condition"]
    return (name, item["side"], item["basis"]) if name else ()


def breakable(case: str) -> str:
    """A damage case's name, which may be long, with room for a line to break."""
    return case.replace("+", " + ")


def side_and_basis(item: dict[str, Any]) -> str:
    return ", ".join(
        filter(None, [item["side"] and f"to {item['side']}", item["basis"] == "recomputed" and "recomputed"])
    )


@dataclass(frozen=True)
class Row:
    """One condition, heeling to one side, as submitted or as recomputed."""

    run: CheckRun
    number: int
    condition: dict[str, Any]
    findings: list[Finding]
    cells: list[Finding | None]

    @property
    def name(self) -> str:
        return str(self.condition["name"] + (f", to {self.condition['side']}" if self.condition["side"] else ""))

    @property
    def twin(self) -> dict[str, Any] | None:
        """The same condition on the other basis, to the same side if it has that one."""
        name, side, basis = _case(self.condition)
        others = [c for c in self.run.summary["conditions"] if c["name"] == name and c["basis"] != basis and c["angle"]]
        return min(others, key=lambda other: (other["side"] != side, other["gz"][0]), default=None)

    def plot(self, findings: Sequence[Finding]) -> bytes:
        """The curve with one finding drawn on it or, for several, the areas and arms that they read."""
        from stability.plots.righting_arms import plot_condition

        if len(findings) > 1:
            sketches = ((f, f["sketch"]) for f in findings if f["sketch"])
            findings = [f for f, s in sketches if s["area"] or s["heeling_arm"] or (s["least_gz"] and f["part_of"])]
        return plot_condition(self.condition, findings, Units(self.run.summary["units"]), self.twin)

    @property
    def counted(self) -> list[Finding]:
        return [finding for finding in self.findings if finding["part_of"] is None]

    @property
    def outcome(self) -> Outcome:
        return worst(Outcome(finding["outcome"]) for finding in self.counted)

    @property
    def has_curve(self) -> bool:
        return bool(self.condition["angle"])

    @property
    def points(self) -> list[tuple[float, float]]:
        return list(zip(self.condition["angle"], self.condition["gz"], strict=True))


class Outline:
    def __init__(self, run: CheckRun) -> None:
        self.run = run
        self.findings = [{**finding, "position": position} for position, finding in enumerate(run.findings)]
        by_case: dict[tuple[str | None, ...], list[Finding]] = {}
        self.of_damage = [finding for finding in self.findings if finding["condition"] and finding["case"]]
        intact = [finding for finding in self.findings if not (finding["condition"] and finding["case"])]
        shown = set(map(_case, run.summary["conditions"]))
        for finding in intact:
            by_case.setdefault(_case(finding) if _case(finding) in shown else (), []).append(finding)
        general = sorted(by_case.pop((), []), key=lambda finding: urgency(finding)[0])
        self.general = [finding for finding in general if finding["basis"] != "attested"]
        self.attestations = [finding for finding in general if finding["basis"] == "attested"]

        headed = (f for f in intact if _case(f) in shown and not f["part_of"] and f["outcome"] != "not-applicable")
        self.columns = sorted({f["id"]: f for f in headed}.values(), key=lambda finding: finding["id"])
        rows = []
        for number, condition in enumerate(run.summary["conditions"]):
            findings = by_case[_case(condition)]
            by_id = {finding["id"]: finding for finding in findings}
            rows.append(Row(run, number, condition, findings, [by_id.get(column["id"]) for column in self.columns]))
        self.rows = sorted(rows, key=lambda row: min(map(urgency, row.counted)))

    @property
    def governing(self) -> Finding | None:
        measured = [finding for finding in self.general if finding["relative_margin"] is not None]
        return min(
            [*(self.rows[0].counted if self.rows else []), *measured, *self.of_damage], key=urgency, default=None
        )

    @property
    def other_loads(self) -> list[Finding]:
        """What the reviewer should know of loads that no submitted condition shows."""
        omitted = [finding for finding in self.general if finding["id"] == "170.110:omitted"]
        return [f for f in self.general if f["id"].startswith("170.110:range") and f["outcome"] != "pass"] + omitted

    @property
    def missing(self) -> list[dict[str, str]]:
        lacking = (f for f in self.findings if f["part_of"] is None)
        return list({field["path"]: field for finding in lacking for field in finding["missing"]}.values())

    def row_of(self, finding: Finding) -> Row | None:
        return next((row for row in self.rows if _case(row.condition) == _case(finding) and not finding["case"]), None)

    def parts_of(self, finding: Finding) -> list[Finding]:
        """Its parts, and theirs, in the report's order."""
        row = self.row_of(finding)
        parts = [each for each in (row.findings if row else []) if each["part_of"] == finding["id"]]
        return [each for part in parts for each in (part, *self.parts_of(part))]
