"""What a regime's damage analysis offers to the check, the evaluator and the editor's form."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

from stability.damage.states import DamageCase
from stability.loading.floated import FloatedCondition
from stability.results.damage import DamageSummary, RequiredCase
from stability.results.findings import Discrepancy, Finding
from stability.rules.derived import DerivedConditions
from stability.rules.scope import Scope

if TYPE_CHECKING:
    from stability.loading.hull_conditions import HullConditions

Advance = Callable[[], None]  # called after each step, to report progress
CaseFilter = Callable[[DamageCase], bool]


class Detail(Enum):
    """Which findings a caller needs. An analysis floods every case regardless, and may give more."""

    REPORT = auto()  # all of them, and all that is drawn
    EVERY_CASE = auto()  # all of them
    THINNEST = auto()  # those on each case whose margin is not ample, and on the few that come nearest
    NOT_AMPLE = auto()  # only those on each case whose margin is not ample


def every_case(case: DamageCase) -> bool:
    return True


@dataclass(frozen=True, kw_only=True)
class DamageInputs:
    """The conditions to flood."""

    # A condition that is judged both as submitted and as recomputed has both versions, in that order.
    conditions: Sequence[Sequence[FloatedCondition]]
    hull: "HullConditions | None"
    derived: Sequence[DerivedConditions] = ()
    wanted: CaseFilter = every_case  # an analysis may leave out the other cases, to save time
    detail: Detail = Detail.REPORT
    arrangement: bool = True  # whether the findings that depend on no condition are needed

    @property
    def for_report(self) -> bool:
        return self.detail is Detail.REPORT


@dataclass(kw_only=True)
class DamageResults:
    findings: list[Finding] = field(default_factory=list)
    discrepancies: list[Discrepancy] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    summary: DamageSummary | None = None
    ample: int = 0  # how many cases passed with no findings to show for it


@dataclass(frozen=True)
class DamageJob:
    """An analysis that is ready to run, and that knows how many steps it will take."""

    steps: int
    run: Callable[[Advance], DamageResults]
    conditions: int = 1  # that the steps are shared among

    @classmethod
    def without_flooding(cls, findings: Iterable[Finding]) -> "DamageJob":
        """For an analysis that has nothing to flood, or lacks what flooding needs."""
        results = DamageResults(findings=list(findings))
        return cls(0, lambda _: results)


class DamageAnalysis(ABC):
    """One way of checking damage stability, for one vessel. Making one is cheap, and loads no hull."""

    # How the ids begin of all the findings that must pass before a letter says that damage stability is met.
    sections: tuple[str, ...] = ()
    # Why it cannot be run again under a load that was not submitted, if it cannot.
    fixed_load = ""

    def __init__(self, scope: Scope) -> None:
        self.scope, self.vessel = scope, scope.vessel

    @abstractmethod
    def prepare(self, inputs: DamageInputs) -> DamageJob:
        """Divides the hull and finds the cases, but floods none."""

    @abstractmethod
    def input_findings(self) -> Iterable[Finding]:
        """The findings that need no flooding. The form asks for whatever they lack."""

    def range_findings(self, summary: DamageSummary, versions: Sequence[FloatedCondition]) -> Iterable[Finding]:
        """Whether another load lies within the range that its results hold for, if they hold for a range."""
        return ()

    def optional_inputs(self) -> set[str]:
        """The paths of further fields that the form should offer."""
        return set()

    def required_cases(self) -> tuple[RequiredCase, ...] | None:
        """The cases for which the designer may submit results, or None if the analysis takes none."""
        return None
