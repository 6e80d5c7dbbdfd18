"""How a body of law is declared, so that the check, the coverage table and the letter all find it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from stability.loading.floated import FloatedCondition
from stability.results.findings import Finding
from stability.results.limits import Limits
from stability.rules.checklist import Checklist
from stability.rules.damage.analysis import DamageAnalysis
from stability.rules.derived import DerivedConditions
from stability.rules.proved import ProvedLoads
from stability.rules.restrictions import AdviceHook, RestrictionsHook
from stability.rules.rule import Rule, Section
from stability.rules.scope import Scope
from stability.rules.truth import Truth

if TYPE_CHECKING:
    from stability.loading.hull_conditions import HullConditions


@dataclass(frozen=True, kw_only=True)
class VesselKind:
    """A service that has a regime of its own. A vessel is of at most one kind."""

    includes: Callable[[Scope], Truth]
    covered: Callable[[Scope], Truth]  # whether the regime's rules reach it; if not, the vessel is referred
    subchapter: Callable[[Scope], str] = lambda _: ""
    paperwork: tuple[str, str] | None = None  # its form of stability information and who reviews it, if not the usual
    permeabilities: Mapping[str, float] | None = None  # by use of a space, in place of the usual ones
    fixed_load: str = ""  # why no load can be tried besides those that the check makes, if none can


@dataclass(frozen=True, kw_only=True)
class Regime:
    """A body of law. Regimes add up: each is asked about every vessel, and answers only for those that it covers."""

    name: str
    rules: tuple[Rule, ...]
    checklists: tuple[Checklist, ...] = ()
    sections: tuple[Section, ...] = ()  # further rows for the coverage table
    kind: VesselKind | None = None

    # Conditions to check besides those submitted.
    derived_conditions: "Callable[[Scope, HullConditions], DerivedConditions | None] | None" = None
    # The damage analysis that the vessel needs, if any.
    damage: Callable[[Scope], DamageAnalysis | None] | None = None

    # Findings for the report alone, which decide nothing and may be slow.
    studies: Callable[[Scope, Sequence[FloatedCondition]], Iterable[Finding]] | None = None
    # The paths of optional fields that a form should offer.
    offers: Callable[[Scope], Iterable[str]] | None = None
    # Notes on the regime's inputs that were submitted and are not used.
    unused_inputs: Callable[[Scope], Iterable[str]] | None = None
    # Takes the list of what the check does not assess, and gives it back amended.
    not_assessed: Callable[[Scope, tuple[str, ...]], tuple[str, ...]] | None = None
    # Takes the limits that a letter may allow, and gives them back with the regime's own figures.
    limits: Callable[[Scope, Sequence[FloatedCondition], Limits], Limits] | None = None
    # The same once the envelope is proved, for what is solved under every load that it allows.
    solved_limits: Callable[[Scope, ProvedLoads, Limits], Limits] | None = None
    # Clauses for the letter, the certificate and the public page.
    restrictions: RestrictionsHook | None = None
    # Precautions for the booklet.
    advice: AdviceHook | None = None
