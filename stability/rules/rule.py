"""How a rule is declared: when it applies, and the code that checks it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from stability.loading.floated import FloatedCondition
from stability.results.citations import CFR, Source
from stability.results.findings import Finding, Outcome
from stability.rules.truth import Truth

if TYPE_CHECKING:
    from stability.rules.scope import Scope
    from stability.rules.working import Case

BOTH, CURRENT, OLDER = "Both", "Current", "Pre-2011"
# The referral of an unusual hull form, which any regime with criteria of its own on the curve displaces.
FURTHER_CALCULATION = "170.170(d):form"


class Treatment(StrEnum):
    """What the product does with a rule."""

    CALCULATED = "calculated"
    ATTESTED = "attested"
    REFERRED = "referred"
    DERIVED = "derived"  # decides what else applies


class RuleError(Exception):
    """A rule is wrongly declared, or applies and gave no finding. It is a fault in the program, never a pass."""


def is_ordinary(case: "Case") -> bool:
    """Whether a case is one for the usual intact rules: not a proof test's, and not a pontoon's crowded condition."""
    return case.scope.by_calculation.certain and not case.is_crowded


@dataclass(frozen=True)
class Excuse:
    """Why a case need not meet a rule. A miss is then referred or, if the excuse is `whole`, does not count."""

    sentence: str
    whole: bool = False

    def applied_to(self, finding: Finding) -> Finding:
        if finding.part_of or finding.outcome in {Outcome.PASS, Outcome.NOT_APPLICABLE}:
            return finding
        if self.whole:
            return finding.adding(self.sentence, outcome=Outcome.NOT_APPLICABLE, missing=())
        return finding.adding(self.sentence, outcome=Outcome.REFER) if finding.outcome is Outcome.FAIL else finding


@dataclass(frozen=True, kw_only=True)
class Section:
    """An entry of the coverage table. One that is not a `Rule` is applied in the course of other rules."""

    id: str
    title: str
    source: Source = CFR
    treatment: Treatment = Treatment.CALCULATED
    reading: str = ""  # what we take the text to mean, where it is silent or unconfirmed
    editions: str = BOTH


@dataclass(frozen=True, kw_only=True)
class Rule(Section):
    """A section with a test of whether it applies. A calculated or attested one must say which code checks it."""

    applies: Callable[["Scope"], Truth]

    # Run on each side of each condition that `takes` accepts, unless the rule certainly does not apply.
    per_condition: Callable[["Case"], Iterable[Finding]] | None = None
    takes: Callable[["Case"], bool] = is_ordinary
    # Run once, if the rule certainly applies.
    per_vessel: Callable[["Scope", Sequence[FloatedCondition]], Iterable[Finding]] | None = None
    # For a rule that a damage analysis or another rule's code checks: how the ids of those findings begin.
    found_under: tuple[str, ...] = ()

    invokes: tuple[str, ...] = ()  # rules that this one makes mandatory; each asks `Scope.invoker_of` itself
    absorbs: tuple[str, ...] = ()  # rules whose `per_condition` this one runs as its own alternative, and not alone
    displaces: tuple[str, ...] = ()  # rules that do not apply where this one does, unless invoked or absorbed
    excuses: Callable[["Case"], Mapping[str, Excuse]] | None = None  # by the id of the rule that is excused

    # The fields that would let it be calculated, if a file may leave them all out and does. It is then referred.
    referred_without: Callable[["Scope"], Sequence[str]] = lambda _: ()
    referral: Callable[["Scope"], str] = lambda _: ""  # a sentence on what the reviewer must then check

    listed: bool = True  # in the report's table of the rules that apply
    listed_with: str = ""  # the section that it sorts with there, if not its own
    on_lightship: bool = False  # whether it is also run on a test report that is submitted by itself
    leads: bool = False  # whether its findings come first among those on the whole vessel
    reports_not_applicable: bool = False  # whether `per_condition` is run even where it does not apply, to say so

    def __post_init__(self) -> None:
        needs_code = self.treatment in {Treatment.CALCULATED, Treatment.ATTESTED}
        if needs_code and not (self.per_condition or self.per_vessel or self.found_under):
            raise RuleError(f"{self.id} is declared as {self.treatment}, but has no code.")
