"""Compares the statements of a fact, and puts a disagreement into words."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from stability.audit.facts.evidence import Evidence, Place, Source, Statement, Statements
from stability.audit.submission import DIGITS_SHOWN
from stability.core.schema import Ask, ask_of
from stability.core.units import NUMBER, Quantity, Units, digits_to_tell_apart, measure
from stability.results.findings import Discrepancy
from stability.vessel.conditions import Condition
from stability.vessel.fields import fields_along


@dataclass(frozen=True)
class Bound:
    """A source that limits a figure. The tolerance is a share of the source's value, plus an amount in metric units.

    If it `governs`, the rules use its value in place of a figure that it contradicts.
    """

    source: Source
    _: KW_ONLY
    share: float = 0.0
    plus: float = 0.0
    governs: bool = False

    words: ClassVar[str]

    def excess(self, stated: Any, other: Any) -> float:
        raise NotImplementedError

    def objections(self, place: Place, stated: Any, kind: Quantity) -> Statements:
        """What the source says that the stated figure does not fit."""
        amount = kind.convert(self.plus, Units.METRIC, place.vessel.units)
        for other in self.source(place):
            if self.excess(stated, other.value) > self.share * abs(other.value) + amount + other.error:
                yield other


class AtLeast(Bound):
    words = "at least"

    def excess(self, stated: float, other: float) -> float:
        return other - stated


class AtMost(Bound):
    words = "at most"

    def excess(self, stated: float, other: float) -> float:
        return stated - other


class Equals(Bound):
    words = "about"

    def excess(self, stated: float, other: float) -> float:
        return abs(stated - other)


@dataclass(frozen=True)
class RulesOut:
    """A source that, if it says anything, rules out some answers to a question. With none listed, it rules out all."""

    source: Source
    answers: Collection[Any] = ()

    governs: ClassVar[bool] = False

    def objections(self, place: Place, stated: Any, _: Quantity) -> Statements:
        if not self.answers or stated in self.answers:
            yield from self.source(place)


class Fact:
    """Something that a file can state in more than one way: where it is stated, and every other source of it.

    It is the field at `path`, unless `read` derives it from there, in which case `kind` is its quantity. `as_typed`
    takes the field as it was before any weights were added up. `name` is the discrepancy's `quantity`.
    """

    def __init__(
        self,
        path: str,
        *sources: Bound | RulesOut,
        read: Source | None = None,
        kind: Quantity | None = None,
        as_typed: bool = False,
        name: str = "",
        advice: str = "",
    ) -> None:
        self.path, self.sources, self.read, self.as_typed = path, sources, read or self._field, as_typed
        self.name, self.advice = name, advice
        self._ask = ask_of(fields_along(path.replace("*", "0").split("."))[-1]) or Ask(path)
        self.kind = kind or self._ask.quantity or NUMBER

    @property
    def is_governed(self) -> bool:
        return any(source.governs for source in self.sources)

    def discrepancies(self, evidence: Evidence) -> Iterator[Discrepancy]:
        """A discrepancy for each place at which a source contradicts what is stated."""
        for place in evidence.places(self.path, as_typed=self.as_typed):
            if found := next(self._disagreements(place), None):
                yield self._discrepancy(place, *found)

    def worse_value(self, place: Place) -> Statement | None:
        """The statement that the rules take in place of the field, if there is one."""
        return next((other for _, source, other in self._disagreements(place) if source.governs), None)

    def _disagreements(self, place: Place) -> Iterator[tuple[Statement, Bound | RulesOut, Statement]]:
        for stated in self.read(place):
            for source in self.sources:
                objections = list(source.objections(place, stated.value, self.kind))
                if objections and isinstance(source, Bound):
                    yield stated, source, max(objections, key=lambda other: source.excess(stated.value, other.value))
                elif objections:
                    yield stated, source, objections[0]

    def _field(self, place: Place) -> Statements:
        value = place.value
        # A measurement may be answered “none”, which is no figure to compare.
        if value is None or (isinstance(value, str) and self.kind is not NUMBER):
            return
        row = "" if isinstance(place.row, Condition) else getattr(place.row, "name", "")
        yield Statement(value, f"“{self._ask.label}”" + (f" of “{row}”" if row else ""))

    def _discrepancy(self, place: Place, stated: Statement, source: Bound | RulesOut, other: Statement) -> Discrepancy:
        figures: Sequence[float | None] = None, None
        unit = ""
        if isinstance(source, Bound):
            unit, figures = self.kind.unit(place.vessel.units), (stated.value, other.value)
            digits = digits_to_tell_apart(stated.value, other.value, at_least=DIGITS_SHOWN)
            given, expected = (measure(float(each.value), unit, digits) for each in (stated, other))
            reason = f"{stated.words} is {given}, but must be {source.words} {expected} to agree with {other.words}."
            reason += f" The rules use {expected}." if source.governs else ""
        else:
            claim = stated.words if stated.value is None else f"{stated.words} is {self._answer(place, stated.value)}"
            reason = f"{claim}, but {other.words}."
        in_a_condition = place.in_a_condition and place.path.count(".") == 2
        return Discrepancy(
            quantity=self.name or (place.name if in_a_condition else place.path),
            condition=place.condition.name if place.in_a_condition else None,
            submitted=figures[0],
            expected=figures[1],
            unit=unit,
            reason=f"{reason} {self.advice}".strip(),
            fields=tuple(dict.fromkeys((*(stated.fields or (place.path,)), *other.fields))),
        )

    def _answer(self, place: Place, value: Any) -> str:
        """A value as the form shows it."""
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if isinstance(value, int | float):
            return place.evidence.show(value, self.kind)
        return f"“{(self._ask.choices or {}).get(value, value)}”" if isinstance(value, str) else str(value)
