"""What solving gives. A limit that could not be found is None, with the reason."""

from typing import Any, Literal

from stability.core.units import LENGTH, Units
from stability.results.findings import Outcome, Result
from stability.vessel.alteration import Alteration

Part = Literal["curve", "conditions", "cures", "trims", "passengers", "load"]
CureKind = Literal["passengers", "cargo", "ballast", "waters", "opening", "kg"]


class Bound(Result):
    """What stands one step past a limit."""

    set_by: Literal["rule", "data", "room"] | None = None  # by data where a table ends, or nothing shows what is beyond
    governing: str | None = None  # a finding's id
    title: str = ""
    reason: str = ""


class Limit(Bound):
    value: float | None = None


class PassengerLimit(Limit):
    """The lesser of what stability allows and what the decks hold. An earlier release stored neither."""

    by_stability: Limit | None = None
    room: int | None = None
    room_is_measured: bool = False  # if not, a deck is taken to hold the number that the vessel file allows on it

    @property
    def in_words(self) -> str:
        """Both figures, as a sentence."""
        if self.room is None or self.by_stability is None:
            return ""
        hold = (
            "the decks hold" if self.room_is_measured else "with no measurements of space, the decks count as holding"
        )
        if (allowed := self.by_stability.value) is None:
            return f"{hold.capitalize()} {self.room}."
        return f"Stability allows {allowed:.0f}, and {hold} {self.room}."


class KgLimit(Bound):
    displacement: float | None = None
    draft: float | None = None  # amidships, above the baseline; only on a curve
    trim: float | None = None
    max_kg: float | None = None
    least_gm: float | None = None
    intact_max_kg: float | None = None  # by the intact rules alone, where damage rules apply too


class ConditionLimit(KgLimit):
    """Heights are solid, as the condition's own KG is."""

    name: str
    kg: float | None = None
    gm: float | None = None
    free_surface_rise: float = 0.0


class TrimCurve(Result):
    """The maximum KG curve at one trim, which is the forward draft less the aft."""

    trim: float
    points: tuple[KgLimit, ...]
    reason: str = ""  # why there are none

    def trim_in_words(self, units: Units) -> str:
        by = f"at a trim of {LENGTH.show(abs(self.trim), units)} by the {'bow' if self.trim > 0 else 'stern'}"
        return by if self.trim else "at level trim"


class WatersLimit(Result):
    waters: str
    passengers: PassengerLimit  # with the lowest deck filled first
    of_them_above: int | None
    upper_passengers: PassengerLimit | None  # with none on the lowest deck; None for a vessel of one deck
    also_needs: tuple[str, ...]  # sections on fittings and papers that this load on these waters has yet to meet


class Cure(Result):
    kind: CureKind
    words: str
    alteration: Alteration
    verdict: Outcome  # of the vessel that it gives
    remaining: tuple[str, ...]  # what keeps that verdict from a pass
    patch: dict[str, Any]  # the parts of the vessel file that change, with None for one that goes


class Solution(Result):
    units: Units
    verdict: Outcome
    curve: tuple[KgLimit, ...] = ()  # with everyone aboard, at the conditions' trims; its heights include free surface
    no_curve: str = ""
    trim_curves: tuple[TrimCurve, ...] = ()  # the same at each end of the range of trim
    conditions: tuple[ConditionLimit, ...] = ()
    max_passengers: int | None = None  # on the vessel's own waters
    waters: tuple[WatersLimit, ...] = ()
    deepest_draft: Limit = Limit()
    most_cargo: Limit | None = None  # None for a vessel that carries none
    cures: tuple[Cure, ...] = ()
    no_cure: tuple[str, ...] = ()  # each kind of change that was tried in vain, and why
    notes: tuple[str, ...] = ()
    pending: tuple[Part, ...] = ()  # what is still being solved

    @property
    def named_trim_curves(self) -> list[tuple[str, TrimCurve]]:
        return [(curve.trim_in_words(self.units), curve) for curve in self.trim_curves]

    @property
    def has_kg_limits(self) -> bool:
        return bool(self.curve) or any(condition.max_kg for condition in self.conditions)


class Standing(Result):
    """A rule's worst finding."""

    outcome: Outcome
    relative_margin: float | None
    margin: float | None
    unit: str
    place: str
    reason: str


class Shift(Result):
    id: str
    title: str
    before: Standing | None
    after: Standing | None


class Comparison(Result):
    verdict: Outcome | None  # None if only the intact rules were run, or nothing could be
    rules: tuple[Shift, ...]
    reason: str  # why nothing could be
