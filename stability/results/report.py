"""Everything that one check of one vessel found."""

import datetime
from collections.abc import Iterable
from typing import Any, Literal, TypeVar

from stability.core.curves import Curve
from stability.core.units import Units
from stability.results.applicability import Applicability
from stability.results.assumptions import Assumption
from stability.results.damage import DamageSummary
from stability.results.findings import Discrepancy, Finding, Outcome, Result, Side, counted
from stability.results.limits import Limits
from stability.results.loading import LoadingSummary
from stability.results.procedure import ProcedurePlan
from stability.results.proof_test import Plan
from stability.results.tanks import TankSummary

Loops = tuple[tuple[tuple[float, float], ...], ...]
F = TypeVar("F", bound=Finding)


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
    # The edges of each kind of repair, and of a hole for which the file is refused, as the two ends of each.
    repairs: dict[str, tuple[tuple[tuple[float, float, float], tuple[float, float, float]], ...]] = {}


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

    @property
    def has_curve(self) -> bool:
        return bool(self.angle)

    @property
    def heel_at_rest(self) -> float | None:
        """The list or loll toward its side, or 0 if there is none that way. None if its curve does not tell."""
        return Curve.through(self.angle, self.gz).equilibrium_angle if self.angle[:1] == (0,) else None

    def waterline(self, lbp: float) -> list[tuple[float, float]]:
        """Its x and draft at the aft and forward perpendiculars. Empty if the draft or the trim is not known."""
        if self.draft is None or self.trim is None:
            return []
        return [(0.0, self.draft - self.trim / 2), (lbp, self.draft + self.trim / 2)]


class ReportSummary(Result):
    """The verdict, and the vessel as it was checked: the part of a report that is read without its findings."""

    verdict: Outcome
    units: Units
    edition: str
    assessed_on: datetime.date
    engine: str
    vessel: str
    legal_weight_per_person: float | None
    applicability: Applicability
    test_plan: Plan | None = None
    test_procedure: ProcedurePlan | None = None  # only in the check of a procedure
    hull: HullSummary | None = None  # only where the conditions were recomputed from it
    loading: LoadingSummary | None = None  # only where something was built from weights
    tanks: tuple[TankSummary, ...] = ()  # only where a condition was built from weights
    conditions: tuple[ConditionSummary, ...]
    damage: DamageSummary | None = None  # only where damage rules apply, and the bulkheads are given

    @property
    def deepest_recomputed(self) -> ConditionSummary | None:
        """The condition with the deepest draft, of those recomputed from the hull."""
        floating = [each for each in self.conditions if each.basis == "recomputed" and each.draft is not None]
        return max(floating, key=lambda condition: condition.draft or 0.0, default=None)

    def counterpart_of(self, condition: ConditionSummary) -> ConditionSummary | None:
        """The same condition with a curve on the other basis (submitted or recomputed), to the same side if any is."""
        others = [
            other
            for other in self.conditions
            if other.name == condition.name and other.basis != condition.basis and other.has_curve
        ]
        return min(others, key=lambda other: (other.side != condition.side, other.gz[0]), default=None)


class Report(ReportSummary):
    findings: tuple[Finding, ...]
    discrepancies: tuple[Discrepancy, ...]
    # The decisive ones come first. None in a run that an older release stored, or where they were not asked for.
    assumptions: tuple[Assumption, ...] | None = None
    not_assessed: tuple[str, ...]
    notes: tuple[str, ...]
    limits: Limits | None = None  # only for a verdict that can end in a letter
    limits_if_excused: Limits | None = None  # for a failure that lacks nothing, should a reviewer excuse each rule

    @property
    def limits_to_approve(self) -> Limits | None:
        """What a letter would allow, once a reviewer had decided each referral and excused each failure."""
        return self.limits or self.limits_if_excused

    @property
    def governing(self) -> Finding | None:
        """The finding that the verdict rests on. None if a discrepancy alone refers it, or a pass has no margin."""
        return governing_of(self.findings, self.verdict)


def governing_of(findings: Iterable[F], outcome: Outcome) -> F | None:
    """The most telling of the findings that have this outcome. Of passes, only one with a margin can govern."""
    alike = [finding for finding in counted(findings) if finding.outcome is outcome]
    if outcome is Outcome.PASS:
        alike = [finding for finding in alike if finding.relative_margin is not None]
    return min(alike, key=most_telling_first, default=None)


def most_telling_first(finding: Finding) -> tuple[int, float]:
    """A sort key for findings of one outcome.

    A vessel that is lost in damage comes first, then the thinnest margin, then the least clearance, then a fitting.
    What is incomplete has no margin, and keeps its order, with the statements to attest at the end.
    """
    if finding.outcome is Outcome.INCOMPLETE:
        return int(finding.basis == "attested"), 0.0
    if finding.relative_margin is not None:
        return 1, finding.relative_margin
    if finding.state is not None and finding.margin is None and finding.outcome is Outcome.FAIL:
        return 0, 0.0
    return (2, finding.margin or 0.0) if finding.condition else (3, 0.0)
