"""The results of a check: each rule's finding with its working, and each disagreement among submitted numbers."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Literal, TypeVar

from pydantic import BaseModel, ConfigDict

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


class Missing(Result):
    """A field that a finding needs and the vessel does not give."""

    path: str
    label: str


class Finding(Result):
    """One rule's result on one condition, damage case or vessel, with its citation and working."""

    id: str
    title: str
    citation: str
    edition: str
    condition: str | None = None
    case: str | None = None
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
