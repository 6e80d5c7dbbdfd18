"""An input that nothing in the file bears out, and how to put another value in its place."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from stability.loading.floated import FloatedCondition
from stability.results.assumptions import Picture, Shapes
from stability.vessel.conditions import Condition
from stability.vessel.fields import with_value
from stability.vessel.model import Vessel


@dataclass(frozen=True, kw_only=True)
class Change:
    """One change to a submission, made at whichever stage costs least. Several are made one after another."""

    vessel: Callable[[Vessel], Vessel] | None = None
    load: Callable[[Condition], Condition] | None = None  # which is then floated again, on the hull alone
    afloat: Callable[[FloatedCondition], FloatedCondition] | None = None


def setting(values: Mapping[str, Any]) -> Change:
    """The change that puts these values at their paths."""

    def update(vessel: Vessel) -> Vessel:
        for path, value in values.items():
            vessel = with_value(vessel, path, value)
        return vessel

    return Change(vessel=update)


@dataclass(frozen=True, kw_only=True)
class Scale:
    """The values between an input's stated figure and its cautious one."""

    stated: float
    cautious: float
    unit: str
    change: Callable[[float], Change]
    passing: str = ""  # how "The vessel passes" goes on, with {} for the limit, if not with "up to" or "down to"
    draw: Callable[[float], Shapes] | None = None


@dataclass(frozen=True, kw_only=True)
class Variation:
    """One way in which an input may be wrong."""

    field: str
    statement: str  # a sentence on what the file says
    # How a sentence on the cautious value begins, as in "With it at 9 ft". An input with none is always decisive.
    supposing: str = ""
    by: Scale | Change | None = None
    picture: Picture | None = None
    alone: bool = False  # whether it cannot be tried together with the others

    @property
    def change(self) -> Change:
        """The change to the cautious value."""
        assert self.by is not None
        return self.by.change(self.by.cautious) if isinstance(self.by, Scale) else self.by


@dataclass(frozen=True, eq=False, kw_only=True)
class Doubt:
    """The inputs that a reviewer checks in one look, which make one assumption.

    It is reported by the first of its variations that loses the pass, and covers the fields of the rest.
    """

    title: str
    to_check: str
    variations: Sequence[Variation]
    covers: Sequence[str] = ()

    @property
    def fields(self) -> list[str]:
        return list(dict.fromkeys([*(each.field for each in self.variations), *self.covers]))

    @property
    def changes(self) -> list[Change]:
        """The cautious values that can be tried together."""
        return [each.change for each in self.variations if each.supposing and not each.alone]
