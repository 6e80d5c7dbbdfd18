"""Everything that one check of one vessel found."""

import datetime
from typing import Any, Literal

from stability.core.units import Units
from stability.results.applicability import Applicability
from stability.results.damage import DamageSummary
from stability.results.findings import Discrepancy, Finding, Outcome, Result, Side
from stability.results.limits import Limits
from stability.results.loading import LoadingSummary
from stability.results.proof_test import Plan

Loops = tuple[tuple[tuple[float, float], ...], ...]


class Attitude(Result):
    """The hull at one heel, for drawing a section. Points are (y, z), and `level` is the water's height over (0, 0)."""

    heel: float
    level: float
    b: tuple[float, float]
    g: tuple[float, float]
    gz: float
    flooding: tuple[str, ...]  # the openings under water, the deepest first


class Lines(Result):
    size: tuple[float, float, float]  # overall length, breadth and height
    stations: tuple[float, ...]
    sections: tuple[Loops, ...]
    side: Loops
    plan: Loops


class Mark(Result):
    name: str
    point: tuple[float, float, float]
    closure: str


class HullSummary(Result):
    file: str
    triangles: int
    notes: tuple[str, ...]
    trusted: tuple[str, ...]  # figures that the geometry could not supply, and that were taken as submitted
    lines: Lines
    deck_edge: tuple[tuple[float, float, float], ...]
    openings: tuple[Mark, ...]
    profile: Loops
    sail_profile: Loops
    hydrostatics: dict[str, Any] | None
    cross_curves: dict[str, Any] | None


class ConditionSummary(Result):
    """The numbers that the rules were given, so that a stored report can be drawn and checked without its inputs."""

    name: str
    side: Side | None
    basis: str
    stage: str | None
    persons: int | None
    displacement: float | None
    draft: float | None
    trim: float | None
    km: float | None
    kg: float | None
    gm: float | None
    downflooding_angle: float | Literal["none"] | None
    opening: str  # the first to flood
    deck_edge_angle: float | None
    half_freeboard_angle: float | None
    freeboard: float | None
    wind_area: float | None
    wind_lever: float | None
    angle: tuple[float, ...]
    gz: tuple[float, ...]
    heeling: tuple[Attitude, ...]
    notes: tuple[str, ...]


class Report(Result):
    verdict: Outcome
    units: Units
    edition: str
    assessed_on: datetime.date
    engine: str
    vessel: str
    legal_weight_per_person: float | None
    applicability: Applicability
    test_plan: Plan | None
    hull: HullSummary | None  # only where the conditions were recomputed from it
    loading: LoadingSummary | None = None  # only where something was built from weights
    conditions: tuple[ConditionSummary, ...]
    damage: DamageSummary | None = None  # only where damage rules bind, and the bulkheads are given
    findings: tuple[Finding, ...]
    discrepancies: tuple[Discrepancy, ...]
    not_assessed: tuple[str, ...]
    notes: tuple[str, ...]
    limits: Limits | None  # only for a verdict that can end in a letter
    limits_if_excused: Limits | None = None  # for a failure that lacks nothing, should a reviewer excuse each rule

    @property
    def governing(self) -> Finding | None:
        """The calculated finding with the thinnest margin, among those that count toward the verdict."""
        counted = [f for f in self.findings if f.part_of is None and f.relative_margin is not None]
        return min(counted, key=lambda finding: finding.relative_margin or 0.0, default=None)
