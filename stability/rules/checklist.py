"""Rules that are kept as data: a statement to attest, a figure to compare, or a matter that needs approval."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from stability.core.schema import ask_of
from stability.core.units import NUMBER, Printed
from stability.loading.floated import Unknown
from stability.results.citations import CFR, Source
from stability.results.findings import Finding, Outcome
from stability.rules.rule import BOTH, Treatment
from stability.rules.scope import Scope
from stability.rules.truth import ALWAYS, Truth
from stability.rules.working import Criterion, Working
from stability.vessel.fields import fields_along, value_at

When = Callable[[Scope], Truth]
Limit = Printed[float] | float | Callable[[Working], float]


def always(_: Scope) -> Truth:
    return ALWAYS


def has(field: str) -> When:
    """Whether a flag of the outfit is set, or an amount is above 0."""
    return lambda scope: scope.fact(f"outfit.{field}", "", "")


def measures(field: str) -> When:
    """Whether a field of the outfit gives a figure instead of “none”."""
    return lambda scope: scope.fact(f"outfit.{field}", "", "", lambda value: value != "none")


@dataclass(frozen=True)
class Attest:
    """A statement that the designer ticks and the reviewer accepts."""

    id: str
    title: str
    statement: str
    when: When = always
    treatment = Treatment.ATTESTED

    def judge(self, scope: Scope, source: Source) -> Finding:
        work = Working(Criterion(self.id, self.title, source=source), scope.vessel)
        if self.id not in scope.vessel.attested:
            work.lack(Unknown("attested", self.statement))
        return work.conclude(Outcome.PASS, self.statement).but(basis="attested")


@dataclass(frozen=True)
class Measure:
    """One field against a minimum or a maximum. A field that says “none” has nothing to measure."""

    id: str
    title: str
    path: str
    minimum: Limit | None = None
    maximum: Limit | None = None
    when: When = always
    treatment = Treatment.CALCULATED

    def judge(self, scope: Scope, source: Source) -> Finding:
        ask = ask_of(fields_along(self.path.split("."))[-1])
        assert ask is not None
        measured = ask.label if ask.quantity else f"The number of {self.title[0].lower()}{self.title[1:]}"
        criterion = Criterion(self.id, self.title, ask.quantity or NUMBER, source=source, measured=measured)
        work = Working(criterion, scope.vessel)
        if value_at(scope.vessel, self.path) == "none":
            return work.conclude(Outcome.NOT_APPLICABLE, "The submission states that there is none.")
        limit = self.maximum if self.minimum is None else self.minimum
        assert limit is not None
        if isinstance(limit, Printed):
            figure = limit[work.units]
        elif callable(limit):
            figure = limit(work)
        else:
            figure = limit
        compare = work.at_most if self.minimum is None else work.at_least
        return compare(work.field("x", self.path), figure)


@dataclass(frozen=True)
class Flag:
    """A fitting that by itself fails the vessel or needs someone's approval."""

    id: str
    title: str
    outcome: Outcome
    reason: str
    when: When

    @property
    def treatment(self) -> Treatment:
        return Treatment.REFERRED if self.outcome is Outcome.REFER else Treatment.CALCULATED

    def judge(self, scope: Scope, source: Source) -> Finding:
        return Working(Criterion(self.id, self.title, source=source), scope.vessel).conclude(self.outcome, self.reason)


Item = Attest | Measure | Flag


@dataclass(frozen=True)
class Checklist:
    """Items that apply together.

    While it is unknown whether a list applies, nothing on it is asked: the facts that decide that come first.
    """

    title: str
    applies: When
    items: tuple[Item, ...]
    editions: str = BOTH
    reading: str = ""
    source: Source = CFR


def checklist_findings(checklists: Iterable[Checklist], scope: Scope) -> Iterator[Finding]:
    """Judges each item that applies. One that only may apply asks for the facts that would settle it."""
    for checklist in checklists:
        if not checklist.applies(scope).certain:
            continue
        for item in checklist.items:
            truth = item.when(scope)
            if truth.certain:
                finding = item.judge(scope, checklist.source)
                yield finding.but(readings=(checklist.reading,)) if checklist.reading else finding
            elif truth.possible:
                work = Working(Criterion(item.id, item.title, source=checklist.source), scope.vessel)
                work.need(*truth.missing)
                yield work.conclude(Outcome.INCOMPLETE)
