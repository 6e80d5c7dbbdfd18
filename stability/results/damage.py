"""What a report keeps of subdivision and damage, so that each case can be drawn without the hull's file."""

from typing import Literal

from stability.core.units import LENGTH, Units
from stability.results.findings import Finding, Outcome, Result, Side, severity

Span = tuple[float, float]


class Extent(Result):
    """A box, of which only the part inside the hull counts."""

    x: Span
    y: Span
    z: Span


class SpaceSummary(Result):
    name: str
    use: str  # "unassigned" for hull that no compartment covers
    boxes: tuple[Extent, ...]
    volume: float | None  # only with a hull
    section: tuple[tuple[float, float], ...] = ()  # y and z around a hopper, from one rim to the other
    permeability: float | None = None  # as stated, or else the rule's; None in what an older release stored


class RequiredCase(Result):
    name: str
    side: Side | None  # None where damage from either side opens the same spaces
    compartments: tuple[str, ...]
    permeabilities: tuple[float, ...]
    cross_flooded: tuple[str, ...]  # those of the compartments that fill only by equalization
    rules: tuple[str, ...]  # of 171.070, 171.080 and 174.207; the first alone needs no curve


class Triangle(Result):
    """A length between bulkheads. Drawn as high as it is long, its apex must stay under `allowed`."""

    case: str
    aft: float
    forward: float
    permeability: float
    allowed: float | None  # the floodable length at its middle, times the factor of subdivision

    @property
    def length(self) -> float:
        return self.forward - self.aft

    @property
    def is_too_long(self) -> bool:
        return self.allowed is not None and self.length > self.allowed


class FloodableCurve(Result):
    condition: str
    basis: Literal["submitted", "recomputed"]
    permeability: float
    x: tuple[float, ...]
    length: tuple[float, ...]
    triangles: tuple[Triangle, ...]  # those that are read on this curve


class DamagedCurve(Result):
    """Angles run from upright toward one side, and a positive arm resists that heel."""

    toward: Side
    rest: float
    angle: tuple[float, ...]
    gz: tuple[float, ...]
    downflooding_angle: float | Literal["none"] | None
    opening: str


class StateSummary(Result):
    condition: str
    case: str
    side: Side | None
    stage: str  # "final", "25%", "50%", "75%", "before equalization", or "worst intermediate" as submitted
    basis: Literal["submitted", "recomputed"]
    fate: Literal["floats", "sinks", "capsizes"] | None  # None for a result that is missing or cannot be used
    outcome: Outcome | None  # the worst of the findings on it; None for a stage that decides none
    relative_margin: float | None  # the thinnest of theirs
    heel: float | None
    draft_aft: float | None
    draft_forward: float | None
    margin_line_clearance: float | None
    gm: float | None
    curves: tuple[DamagedCurve, ...]  # toward the list, and then away from it if a finding was decided there

    @property
    def is_final(self) -> bool:
        return self.stage == "final"


class IndexDraft(Result):
    """One of the three loads that the index is calculated at, in the vessel's units."""

    name: str
    draft: float
    trim: float
    displacement: float
    gm: float
    least_gm: float  # the same, rounded up for the letter
    kg: float  # with free surface counted in it
    side: Side | None  # the worse; None for a symmetric vessel
    index: float


class GroupSummary(Result):
    """Adjoining zones, numbered from 1 at the stern."""

    first: int
    last: int
    p: float
    s: float  # the mean over its holes and the three drafts, so that p × s is its part of A


class Loss(Result):
    case: str
    condition: str  # the draft's name
    probability: float  # p × r × v
    s: float
    lost: float  # of A


class IndexSummary(Result):
    required: float
    attained: float
    trim_band: float  # how far a load's trim may be from that of the drafts, rounded down
    stations: tuple[float, ...]  # the ends of Ls, and the bulkheads between
    drafts: tuple[IndexDraft, ...]  # the deepest first
    groups: tuple[GroupSummary, ...]
    losses: tuple[Loss, ...]  # the greatest, in order


class DamageSummary(Result):
    subdivision: Literal["I", "II"] | None
    standard: str
    factor: float | None  # of subdivision, for Type I
    survival: str | None  # the paragraph that damaged states are judged by
    lbp: float
    beam: float
    depth: float
    ends: Span
    bulkheads: tuple[float, ...]
    collision_bulkheads: tuple[float, ...]
    spaces: tuple[SpaceSummary, ...]
    margin_line: tuple[tuple[float, float, float], ...]  # along the port side; empty if the deck is not given
    cases: tuple[RequiredCase, ...]
    floodable_lengths: tuple[FloodableCurve, ...]
    states: tuple[StateSummary, ...]  # a finding's `state` is an index into these
    index: IndexSummary | None = None  # by a probabilistic method, which keeps only the cases that it lists

    def severity(self, finding: Finding, units: Units) -> tuple[int, float]:
        """A sort key for damage findings, the worst first.

        A clearance need only be above 0, so it has no relative margin. It ranks by its share of the vessel's depth.
        """
        if finding.required == 0 and finding.margin is not None and finding.unit == LENGTH.unit(units):
            return finding.outcome.rank, finding.margin / self.depth
        return severity(finding)

    def compartments_of(self, case: str | None) -> tuple[str, ...]:
        return next((each.compartments for each in self.cases if each.name == case), ())

    def flooded_in(self, state: StateSummary) -> set[str]:
        """The compartments that hold water in a state. Those that fill by equalization do so only in the final one."""
        case = next(each for each in self.cases if each.name == state.case and each.side in {None, state.side})
        return set(case.compartments) - set(() if state.is_final else case.cross_flooded)
