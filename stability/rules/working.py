"""How a criterion is stated, and the working that judges it and records each step.

An input that is unknown is noted and read as NaN. It spoils each step that depends on it, so the working still shows
what could be calculated, and the finding is `incomplete` whatever the comparison would have said.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from stability.audit.facts import worse_value
from stability.core.between_points import lowest_curves
from stability.core.curves import Curve
from stability.core.schema import Ask, ask_of
from stability.core.units import ANGLE, NUMBER, Quantity, digits_to_tell_apart, figure, measure
from stability.loading.floated import Angles, FloatedCondition, Unknown
from stability.results.citations import CFR, Source
from stability.results.findings import Alternative, Finding, Missing, Outcome, Side, Sketch, Step
from stability.rules.scope import Scope
from stability.vessel.alternatives import label_as_alternative, open_alternatives
from stability.vessel.arrangement import Ingress
from stability.vessel.fields import fields_along, label_of, value_at
from stability.vessel.model import Vessel

# Equality passes, and binary arithmetic must not take that away. This is far below any figure that can be typed.
FLOAT_NOISE = 1e-12
NAMED_AT_MOST = 5
SAME_WEIGHT = 0.001
SYMBOL = re.compile(r"[A-Za-zθΔ][A-Za-z0-9θ]*")


@dataclass(frozen=True)
class Criterion:
    """What one finding is about."""

    id: str
    title: str
    quantity: Quantity = NUMBER
    part_of: str | None = None
    governs: bool = False  # whether a rule on the whole vessel can be the one with the thinnest margin
    source: Source = CFR
    measured: str = ""  # the quantity that is compared, if the title does not name it


@dataclass(frozen=True)
class Case:
    """One condition of one vessel, heeling to one side."""

    scope: Scope
    floated: FloatedCondition
    side: Side | None
    curve: Curve | Unknown
    angles: Angles
    exact: bool = False  # whether the curve is one reading of a table, and so is not read in other ways again
    shown: bool = True  # if not, only its outcomes and figures are used, and no working is written
    label: str = ""  # what is aboard besides the condition's own load, such as ice or a lift
    toward: Side | None = None  # the side that it heels to, if that is not the one that it is listed under
    ingress: Ingress = Ingress.USUAL  # which openings its downflooding angle counts

    @property
    def heels_to(self) -> Side | None:
        return self.toward or self.side

    def flooding_by(self, ingress: Ingress) -> "Case":
        """The case with its downflooding angle in the meaning that a rule gives to that."""
        return replace(self, angles=self.angles.by(ingress), ingress=ingress)

    @property
    def has_own_weight(self) -> bool:
        """Whether it weighs what the submitted condition of its name does, apart from any ice or lift."""
        weight = self.floated.given.displacement
        own = next((each.displacement for each in self.vessel.conditions if each.name == self.floated.name), None)
        return weight is None or own is None or math.isclose(weight, own, rel_tol=SAME_WEIGHT)

    @cached_property
    def other_readings(self) -> tuple["Case", ...]:
        """The case on each other curve that its table could stand for: a spline, and the lowest that it allows."""
        if self.exact or isinstance(self.curve, Unknown):
            return ()
        gm = None if isinstance(self.floated.gm, Unknown) else self.floated.gm
        # The hull shows what lies between the points, so there is no need to suppose the worst.
        curves = (self.curve.faired, *(() if self.floated.also_on_hull else lowest_curves(self.curve, gm)))
        return tuple(replace(self, curve=curve, exact=True, shown=False) for curve in curves)

    @cached_property
    def has_fine_curve(self) -> bool:
        """Whether the curve was recomputed, with a point at every degree."""
        if self.floated.basis != "recomputed" or isinstance(self.curve, Unknown):
            return False
        return bool(np.diff(self.curve.angle).max() < 1.001)

    @property
    def vessel(self) -> Vessel:
        return self.scope.vessel

    @property
    def is_crowded(self) -> bool:
        """Whether the condition is one of those made for 171.052, with the passengers crowded together."""
        return bool(self.floated.given.crowding) and self.scope.needs_crowding.possible


class Working:
    """Records each input and step of one criterion, and ends in its finding."""

    def __init__(self, criterion: Criterion, subject: Vessel | Case) -> None:
        self.criterion = criterion
        self.case = subject if isinstance(subject, Case) else None
        self.vessel = subject.vessel if isinstance(subject, Case) else subject
        self.units, self.is_shown = self.vessel.units, self.case is None or self.case.shown
        self.steps: dict[str, Step] = {}
        self.unknowns: list[Unknown] = []
        self.readings: list[str] = []

    def need(self, *paths: str) -> None:
        """Note each of the vessel's fields that is empty."""
        for path in paths:
            if value_at(self.vessel, path) in (None, ()):
                self.lack(Unknown(path))

    def lack(self, unknown: Unknown) -> float:
        """Notes an input that is missing, and gives NaN to calculate on with."""
        if unknown not in self.unknowns:
            self.unknowns.append(unknown)
        return math.nan

    def lack_all(self, unknowns: Iterable[Unknown]) -> None:
        for unknown in unknowns:
            self.lack(unknown)

    def given(self, symbol: str, meaning: str, value: float | Unknown, quantity: Quantity) -> float:
        """Records an input, or notes that it is missing."""
        if isinstance(value, Unknown):
            return self.lack(value)
        return self.step(symbol, meaning, "", value, quantity)

    def field(self, symbol: str, path: str, meaning: str = "") -> float:
        """Records one of the vessel's own numbers, under its form's label and unit, or a worse that contradicts it."""
        ask, value = _ask_at(path), value_at(self.vessel, path)
        assert ask is not None
        if value is not None and (worse := worse_value(self.vessel, path)):
            value, meaning = worse.value, f"{meaning or ask.label}, by {worse.words} and not as stated"
        known = isinstance(value, int | float)
        return self.given(symbol, meaning or ask.label, value if known else Unknown(path), ask.quantity or NUMBER)

    def step(self, symbol: str, meaning: str, formula: str, value: float, quantity: Quantity) -> float:
        """Records a calculated value, with its formula both bare and filled in."""
        if self.is_shown and not math.isnan(value):
            numbers = formula and SYMBOL.sub(self._fill_in, formula)
            unit = quantity.unit(self.units)
            self.steps[symbol] = Step(
                symbol=symbol, meaning=meaning, formula=formula, numbers=numbers, value=value, unit=unit
            )
        return value

    def smallest(self, symbol: str, meaning: str, formula: str, *values: float, quantity: Quantity = ANGLE) -> float:
        """Records the smallest of some values."""
        return self.step(symbol, meaning, formula, _choose(min, values), quantity)

    def largest(self, symbol: str, meaning: str, formula: str, *values: float, quantity: Quantity) -> float:
        """Records the largest of some values."""
        return self.step(symbol, meaning, formula, _choose(max, values), quantity)

    def at_least(self, attained: float, required: float, sketch: Sketch | None = None, reason: str = "") -> Finding:
        """Ends the working by comparing a value with its minimum. Equality passes."""
        return self._compare(attained, required, attained - required, reason, None if self.unknowns else sketch)

    def at_most(self, attained: float, allowed: float, reason: str = "") -> Finding:
        """Ends the working by comparing a value with its maximum. Equality passes."""
        return self._compare(attained, allowed, allowed - attained, reason)

    def _compare(
        self, attained: float, required: float, margin: float, reason: str, sketch: Sketch | None = None
    ) -> Finding:
        known = not self.unknowns
        if known and math.isnan(margin):
            raise ArithmeticError(f"{self.criterion.id} came to no number though no input is missing")
        met = margin >= -FLOAT_NOISE * abs(required)
        if known and not met:
            reason = f"{self._shortfall(attained, required)} {reason}".strip()
        # A hatch coaming built exactly to the rule is no measure of how near the vessel is to capsizing.
        ranked = known and required > 0 and (self.case is not None or self.criterion.governs)
        return self.conclude(Outcome.PASS if met else Outcome.FAIL, reason).but(
            required=None if math.isnan(required) else required,
            attained=None if math.isnan(attained) else attained,
            margin=margin if known else None,
            relative_margin=margin / required if ranked else None,
            sketch=sketch,
        )

    def _shortfall(self, attained: float, required: float) -> str:
        """Says in a sentence what is short or over, and by how much."""
        criterion, unit = self.criterion, self.criterion.quantity.unit(self.units)
        what = criterion.measured or criterion.title
        rule = criterion.source.cite(criterion.id).removeprefix(f"{CFR.name} ")
        digits = digits_to_tell_apart(attained, required, at_least=4)
        value, limit = measure(attained, unit, digits), measure(required, unit, digits)
        by = measure(abs(attained - required), unit, 3)
        if attained > required:
            return f"{what} is {value}, which is {by} over the {limit} that {rule} allows."
        if required == 0:
            return f"{what} is {value}, and {rule} allows nothing below zero."
        return f"{what} is {value}, which is {by} short of the {limit} that {rule} requires."

    def conclude(self, outcome: Outcome, reason: str = "") -> Finding:
        """Ends the working with this outcome, or as `incomplete` if any input was missing."""
        missing = {unknown.path: missing_field(self.vessel, unknown.path) for unknown in self.unknowns}
        if missing:
            empty = [missing[unknown.path].words for unknown in self.unknowns if not unknown.reason]
            causes = [f"Not given: {'; '.join(dict.fromkeys(empty))}."] if empty else []
            outcome, reason = Outcome.INCOMPLETE, " ".join(causes + [u.reason for u in self.unknowns if u.reason])
        return Finding(
            id=self.criterion.id,
            title=self.criterion.title,
            citation=self.criterion.source.cite(self.criterion.id),
            edition=self.criterion.source.edition or self.vessel.edition,
            condition=self.case.floated.name if self.case else None,
            case=self.case.label or None if self.case else None,
            intact=bool(self.case and self.case.label),
            side=self.case.side if self.case else None,
            part_of=self.criterion.part_of,
            basis=self.case.floated.basis if self.case else "submitted",
            outcome=outcome,
            unit=self.criterion.quantity.unit(self.units),
            reason=reason,
            readings=tuple(self.readings),
            missing=tuple(missing.values()),
            working=tuple(self.steps.values()),
        )

    def pass_unless(self, concerns: Sequence[str], pass_reason: str) -> Finding:
        """Ends the working with a referral if there is any concern, and otherwise with a pass."""
        if concerns:
            return self.conclude(Outcome.REFER, " ".join(concerns))
        return self.conclude(Outcome.PASS, pass_reason)

    def _fill_in(self, symbol: re.Match[str]) -> str:
        step = self.steps.get(symbol[0])
        if step is None:
            return symbol[0]
        text = figure(step.value) + ("°" if step.unit == ANGLE.us else "")
        return f"({text})" if step.value < 0 else text


def missing_field(vessel: Vessel, path: str) -> Missing:
    """A field that the vessel lacks, with whatever it could give instead."""
    alternatives = (
        Alternative(path=other, label=label_as_alternative(other)) for other in open_alternatives(vessel, path)
    )
    return Missing(path=path, label=label_of(path), alternatives=tuple(alternatives))


@lru_cache(maxsize=1024)
def _ask_at(path: str) -> Ask | None:
    return ask_of(fields_along(path.split("."))[-1])


def _choose(choose: Callable[[Sequence[float]], float], values: Sequence[float]) -> float:
    # Python's min and max would pass over a NaN.
    return math.nan if any(map(math.isnan, values)) else choose(values)


def refer(vessel: Vessel, rule: str, title: str, reason: str, source: Source = CFR) -> Finding:
    """A finding that leaves a matter to the reviewer."""
    return Working(Criterion(rule, title, source=source), vessel).conclude(Outcome.REFER, reason)


def first_few(names: Sequence[str], between: str, before_rest: str) -> str:
    """Joins the first few names, so that a list is short enough for a finding's reason."""
    rest = len(names) - NAMED_AT_MOST
    listed = between.join(names[:NAMED_AT_MOST])
    return f"{listed}{before_rest}and {rest} more" if rest > 0 else listed


def tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))


def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))
