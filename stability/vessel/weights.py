"""Solid weights: those that a condition carries, and those that change the lightship."""

from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from stability.core.schema import Ask, Model, Name, NonNegative, Number
from stability.core.units import LENGTH, WEIGHT

MAX_WEIGHTS = 5000

Lcg = Annotated[Number | None, Ask("LCG", "Forward of the aft perpendicular.", LENGTH)]
Tcg = Annotated[Number | None, Ask("TCG", "Positive to port. Blank means 0.", LENGTH)]
Vcg = Annotated[Number | None, Ask("VCG", "Above the baseline.", LENGTH)]


class Kind(StrEnum):
    """What a weight is, which decides how the letter limits it."""

    CARGO = "cargo"
    ICE = "ice"
    GEAR = "gear"
    STORES = "stores"
    FIXED_BALLAST = "fixed-ballast"


KINDS = {"cargo": "Cargo", "ice": "Ice", "gear": "Gear", "stores": "Stores", "fixed-ballast": "Fixed ballast"}


class Weight(Model):
    """A solid weight carried in a loading condition."""

    name: Annotated[Name, Ask("Item")]
    kind: Annotated[Kind, Ask("Kind", "Gear is portable equipment.", choices=KINDS)]
    weight: Annotated[NonNegative, Ask("Weight", quantity=WEIGHT)]
    lcg: Lcg = None
    tcg: Tcg = None
    vcg: Vcg = None


Weights = Annotated[tuple[Weight, ...], Field(max_length=MAX_WEIGHTS)]


class Action(StrEnum):
    ADD = "add"
    REMOVE = "remove"
    MOVE = "move"


def _moved(change: Mapping[str, Any]) -> bool:
    return change.get("action") == Action.MOVE


class Change(Model):
    """A weight added to the lightship, removed from it or moved."""

    name: Annotated[Name, Ask("Item")]
    action: Annotated[Action, Ask("Change")]
    weight: Annotated[NonNegative, Ask("Weight", quantity=WEIGHT)]
    lcg: Lcg = None
    tcg: Tcg = None
    vcg: Vcg = None
    to_lcg: Annotated[Number | None, Ask("New LCG", "After the move.", LENGTH, _moved)] = None
    to_tcg: Annotated[Number | None, Ask("New TCG", "Blank means 0.", LENGTH, _moved)] = None
    to_vcg: Annotated[Number | None, Ask("New VCG", "After the move.", LENGTH, _moved)] = None

    @model_validator(mode="after")
    def _only_a_move_goes_somewhere(self) -> Self:
        if self.action is not Action.MOVE and (self.to_lcg, self.to_tcg, self.to_vcg) != (None, None, None):
            raise ValueError("only a weight that is moved has a new center")
        return self


Changes = Annotated[tuple[Change, ...], Field(max_length=MAX_WEIGHTS)]


def weight_of(changes: Iterable[Change], *actions: Action) -> float:
    """The sum, without sign, of the changes of these kinds. With none named, it is that of all."""
    return sum(each.weight for each in changes if not actions or each.action in actions)
