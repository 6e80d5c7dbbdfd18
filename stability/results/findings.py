"""The results of a check: each rule's finding with its working, and each disagreement among submitted numbers."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Literal, TypeVar

from numpy.typing import ArrayLike
from pydantic import BaseModel, ConfigDict

from stability.core.curves import all_rounded
from stability.core.sides import Side as Side

F = TypeVar("F", bound="Finding")


class Outcome(StrEnum):
    """From the worst to the best."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    REFER = "refer"
    PASS = "pass"
    NOT_APPLICABLE = "not-applicable"

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {outcome: rank for rank, outcome in enumerate(Outcome)}


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    """The worst of the outcomes that apply. If none does, that is `incomplete` and never a pass."""
    judged = (outcome for outcome in outcomes if outcome is not Outcome.NOT_APPLICABLE)
    return min(judged, key=lambda outcome: outcome.rank, default=Outcome.INCOMPLETE)


class Result(BaseModel):
    """The frozen base of everything that a report stores."""

    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True, defer_build=True)


class Step(Result):
    """One line of working. An input has only a value; a calculated line also has its formula, bare and filled in."""

    symbol: str
    meaning: str
    formula: str = ""
    numbers: str = ""
    value: float
    unit: str


class Trace(Result):
    """Arms against heel, for drawing."""

    label: str
    angle: tuple[float, ...]
    arm: tuple[float, ...]

    @classmethod
    def of(cls, label: str, angle: ArrayLike, arm: ArrayLike) -> "Trace":
        return cls.model_construct(label=label, angle=all_rounded(angle, 3), arm=all_rounded(arm, 5))


class Region(Result):
    """An area between a righting arm and a heeling arm."""

    label: str
    area: float
    gz: Trace
    arm: Trace


class Diagram(Result):
    """Righting arms against heeling arms, as a rule draws them. A negative heel is to windward."""

    curves: tuple[Trace, ...]
    arms: tuple[Trace, ...] = ()
    regions: tuple[Region, ...] = ()
    angles: dict[str, float] = {}  # to mark, by their symbols
    downflooding: float | None = None


class Sketch(Result):
    """What a finding read from the curve, for drawing on it."""

    area: tuple[float, float] | None = None
    angle: float | None = None
    least_angle: float | None = None
    least_gz: float | None = None
    least_gm: float | None = None
    heeling_arm: float | None = None  # upright; it falls with the square of the cosine
    cut_at: float | None = None  # the level at which the curve's top is cut off
    toward: Side | None = None  # which of a damaged state's curves
    diagram: Diagram | None = None  # all that is to be drawn, where the condition's own curve does not serve


class Alternative(Result):
    """A field that would serve in place of a missing one."""

    path: str
    label: str


class Missing(Result):
    """A field that a finding needs and the vessel does not give. Any one of its `alternatives` would do instead."""

    path: str
    label: str
    alternatives: tuple[Alternative, ...] = ()

    @property
    def choices(self) -> "tuple[Missing | Alternative, ...]":
        """The field and its alternatives."""
        return self, *self.alternatives

    @property
    def words(self) -> str:
        """The labels of the choices, as in “Righting-arm curve, or Cross curves, or Hull”."""
        return ", or ".join(choice.label for choice in self.choices)


class Finding(Result):
    """One rule's result on one condition, damage case or vessel, with its citation and working."""

    id: str
    title: str
    citation: str
    edition: str
    condition: str | None = None
    case: str | None = None
    intact: bool = False  # whether `case` names a lift or ice, and not what is flooded
    side: Side | None = None
    part_of: str | None = None
    basis: Literal["submitted", "recomputed", "attested"] = "submitted"
    outcome: Outcome
    required: float | None = None
    attained: float | None = None
    margin: float | None = None  # positive on the safe side
    relative_margin: float | None = None  # as a share of what is required; a rule's is that of its deciding part
    unit: str = ""
    reason: str = ""
    readings: tuple[str, ...] = ()  # where the law is silent or was not confirmed, what we took it to mean
    missing: tuple[Missing, ...] = ()
    working: tuple[Step, ...] = ()
    sketch: Sketch | None = None
    state: int | None = None  # the damaged state that it judges, as an index into the report's `damage.states`
    heel: float | None = None  # at rest under a heeling arm
    # Why a pass in a submitted condition is referred, for a matter that no other load would mend.
    caveat: str = ""

    @property
    def flooded(self) -> str | None:
        """The damage case that it is on, if it is on one."""
        return None if self.intact else self.case

    @property
    def is_met(self) -> bool:
        """Whether it passes, or is referred only for its caveat."""
        return self.outcome is Outcome.PASS or (self.outcome is Outcome.REFER and self.reason == self.caveat != "")

    @property
    def needs_attention(self) -> bool:
        """Whether it fails, is incomplete or is referred."""
        return self.outcome.rank < Outcome.PASS.rank

    @property
    def in_its_case(self) -> str:
        """Words to follow its condition's name, such as “ with Hold flooded”. Empty if it has no case."""
        if not self.case:
            return ""
        return f" ({self.case})" if self.intact else f" with {self.case} flooded"

    @property
    def limit_is(self) -> str:
        """The word for `required`: it is “allowed” if it is a maximum, which the margin's sign shows."""
        if self.attained is None or self.required is None or self.margin is None:
            return "required"
        return "allowed" if (self.attained - self.required) * self.margin < 0 else "required"

    def but(self, **changes: object) -> "Finding":
        """A copy with these fields changed."""
        return self.model_copy(update=changes)

    def adding(self, sentence: str, **changes: object) -> "Finding":
        """A copy with a sentence added to its reason, and with these fields changed."""
        return self.but(reason=f"{self.reason} {sentence}".strip(), **changes)


def counted(findings: Iterable[F]) -> list[F]:
    """The findings that count toward a verdict: those that apply, and are not part of another."""
    return [f for f in findings if f.part_of is None and f.outcome is not Outcome.NOT_APPLICABLE]


def severity(finding: Finding) -> tuple[int, float]:
    """A sort key that puts the worst first.

    A clearance has no relative margin, so one that fails counts as the worst of its kind.
    """
    passed = finding.outcome is Outcome.PASS
    margin = finding.relative_margin
    return finding.outcome.rank, float("inf" if passed else "-inf") if margin is None else margin


class Discrepancy(Result):
    """A submitted figure that disagrees with another, or with the hull."""

    quantity: str
    condition: str | None = None
    submitted: float | None
    expected: float | None
    unit: str = ""
    reason: str
    unsafe: bool | None = None  # whether the submitted figure flatters the vessel, where the hull can tell
    fields: tuple[str, ...] = ()  # the paths of the inputs that disagree, the one in doubt first
