"""Sets a condition as submitted beside the same condition as recomputed, and says which of them the rules judge."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from stability.loading.floated import Angles, FloatedCondition, Unknown
from stability.results.findings import Side

WORDS = {
    "downflooding": "downflooding angle",
    "deck_edge": "deck-edge angle",
    "half_freeboard": "half-freeboard angle",
    "wind_area": "wind area",
    "wind_lever": "wind lever",
    "sail_area": "area under sail",
    "sail_lever": "lever under sail",
    "stern_freeboard": "stern freeboard",
}
ANGLES, FIGURES = list(WORDS)[:3], list(WORDS)[3:]


def _empty(value: object) -> bool:
    return isinstance(value, Unknown) and not value.reason


def _lesser(first: Any, second: Any) -> Any:
    """Of two angles or heights. One that is simply not given yields to the other, and one that is at fault does not."""
    if _empty(first) or _empty(second):
        return second if _empty(first) else first
    faults = [value for value in (first, second) if isinstance(value, Unknown)]
    return faults[0] if faults else min((value for value in (first, second) if value != "none"), default="none")


def _greater(first: Any, second: Any) -> Any:
    return max(first, second) if isinstance(first, float) and isinstance(second, float) else _lesser(first, second)


def _own(first: Any, second: Any) -> Any:
    return second if _empty(first) else first


@dataclass(frozen=True)
class ConditionPair:
    submitted: FloatedCondition
    recomputed: FloatedCondition
    lists_openings: bool
    under_sail: bool

    @property
    def has_curve(self) -> bool:
        """Whether the designer gave one, or cross curves to make one from."""
        return self.submitted.curves != {None: Unknown(f"{self.submitted.path}.righting_arms")}

    @cached_property
    def judged(self) -> list[FloatedCondition]:
        """With no curve to run the rules on, the designer's other figures count wherever they are worse than ours."""
        if not self.has_curve:
            ours, stated = self._ours(_lesser, _greater), self.submitted.given.gm
            gm = ours.gm if stated is None else _lesser(ours.gm, stated)
            return [ours if gm == ours.gm else replace(ours, gm=gm, gm_working=())]
        return [self._theirs(), self._ours(_own, _own)]

    @property
    def for_limits(self) -> FloatedCondition:
        """Ours, but no deeper than either way has it."""
        ours, theirs = self.judged[-1], self.submitted.draft
        return replace(ours, draft=_lesser(ours.draft, theirs)) if isinstance(theirs, float) else ours

    @property
    def trusted(self) -> list[str]:
        """What the geometry could not supply, so that our run took it from the designer."""
        taken = _taken(self.recomputed, self.submitted)
        unlisted = not self.lists_openings and not _empty(self.submitted.toward(None).downflooding)
        figures = self.recomputed.figures
        rig = self.under_sail and "vessel.hull_spacing" in figures and "vessel.sail_area" not in figures
        return list(dict.fromkeys([WORDS["downflooding"]] * unlisted + taken + ["area and height of the sails"] * rig))

    def _ours(self, angle: Callable[[Any, Any], Any], load: Callable[[Any, Any], Any]) -> FloatedCondition:
        ours, theirs = self.recomputed, self.submitted

        def flooding(found: Any) -> Any:
            stated = theirs.toward(None).downflooding
            if self.lists_openings:
                return angle(found, stated)
            # The edge of an open deck is one way in. It does not show that there is no other.
            return stated if _empty(stated) and not isinstance(found, Unknown) else _lesser(found, stated)

        def merged(side: Side | None) -> Angles:
            found, stated = ours.toward(side), theirs.toward(side)
            least = flooding(found.downflooding)
            return Angles(
                least,
                angle(found.deck_edge, stated.deck_edge),
                angle(found.half_freeboard, stated.half_freeboard),
                under_sail=flooding(found.downflooding if found.under_sail is None else found.under_sail),
                opening=found.opening if least == found.downflooding else "",
            )

        pick = {name: angle if name == "stern_freeboard" else load for name in FIGURES}
        figures = {name: pick[name](ours.stated(name), theirs.stated(name)) for name in FIGURES}
        notes = [f"Not recomputed, but taken as submitted: {', '.join(self.trusted)}."] if self.trusted else []
        whole = replace(
            ours,
            angles={side: merged(side) for side in ours.angles},
            figures={**ours.figures, **figures},
            notes=(*ours.notes, *notes),
            doubts=(),
        )
        return replace(whole, doubts=tuple((why, replace(whole, curves=other.curves)) for why, other in ours.doubts))

    def _theirs(self) -> FloatedCondition:
        ours, taken = self.recomputed, _taken(self.submitted, self.recomputed)
        if not self.lists_openings and WORDS["downflooding"] in taken:
            taken.remove(WORDS["downflooding"])

        def filled(theirs: FloatedCondition) -> FloatedCondition:
            def angles(side: Side | None) -> Angles:
                stated, found = theirs.toward(side), ours.toward(side)
                return replace(stated, **{name: getattr(found, name) for name in ANGLES if WORDS[name] in taken})

            gm, working = (ours.gm, ours.gm_working) if _empty(theirs.gm) else (theirs.gm, theirs.gm_working)
            return replace(
                theirs,
                gm=gm,
                gm_working=working,
                angles={side: angles(side) for side in theirs.curves},
                figures={name: ours.stated(name) for name in FIGURES if WORDS[name] in taken},
                doubts=tuple((reason, filled(other)) for reason, other in theirs.doubts),
            )

        notes = [f"Not submitted, but taken from the hull: {', '.join(taken)}."] if taken else []
        return replace(filled(self.submitted), notes=(*self.submitted.notes, *notes))


def _taken(by: FloatedCondition, source: FloatedCondition) -> list[str]:
    pairs = {name: (getattr(by.toward(None), name), getattr(source.toward(None), name)) for name in ANGLES}
    pairs |= {name: (by.stated(name), source.stated(name)) for name in FIGURES}
    return [WORDS[name] for name, (own, other) in pairs.items() if _empty(own) and not isinstance(other, Unknown)]
