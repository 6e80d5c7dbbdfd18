"""The procedure for a stability test, which is submitted before the test: 46 CFR 170.085 and 170.185(g)."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any

from pydantic import Field

from stability.core.schema import Ask, Day, Flag, Model, Name, NonNegative, Number, Positive, Prose
from stability.core.units import LENGTH, MOMENT, NUMBER, WEIGHT
from stability.vessel.inclining import MAX_PENDULUMS, MeasuredGravity
from stability.vessel.tanks import MAX_TANKS
from stability.vessel.weights import Changes, Lcg, Vcg


class Purpose(StrEnum):
    """Which test is planned."""

    INCLINING = "inclining"
    SURVEY = "survey"


PURPOSES = {"inclining": "Inclining test", "survey": "Deadweight survey"}


def _inclines(procedure: Mapping[str, Any]) -> bool:
    return procedure.get("kind") != Purpose.SURVEY


def _has_liquid(procedure: Mapping[str, Any]) -> bool:
    return procedure.get("tanks_dry") in {False, "no"}


class Pendulum(Model):
    place: Annotated[Name, Ask("Place", "Where it will hang.")]
    length: Annotated[Positive | None, Ask("Length", "Pivot to batten. Leave blank to have one proposed.", LENGTH)] = (
        None
    )


class WetTank(Model):
    """A tank that will hold liquid during the test."""

    name: Annotated[Name, Ask("Tank")]
    weight: Annotated[Positive, Ask("Weight of liquid", quantity=WEIGHT)]
    lcg: Lcg = None
    vcg: Vcg = None
    free_surface_moment: Annotated[NonNegative, Ask("Free-surface moment", "0 if it is pressed full.", MOMENT)]


class Procedure(Model):
    kind: Annotated[
        Purpose | None, Ask("Kind of test", "A survey finds weight and LCG, but not KG.", choices=PURPOSES)
    ] = None
    date: Annotated[Day | None, Ask("Planned date", "At least two weeks after the procedure is submitted.")] = None
    place: Annotated[Name | None, Ask("Planned place", "The yard and berth.")] = None
    in_charge: Annotated[Name | None, Ask("Person in charge", "Who will conduct the test.")] = None
    schedule: Annotated[Prose | None, Ask("Schedule", "The times of the day's main events.")] = None

    weight: Annotated[Positive | None, Ask("Estimated lightship weight", quantity=WEIGHT)] = None
    kg: Annotated[Positive | None, Ask("Estimated lightship KG", "Above the baseline.", LENGTH)] = None
    lcg: Annotated[Number | None, Ask("Estimated lightship LCG", "Forward of the aft perpendicular.", LENGTH)] = None
    specific_gravity: Annotated[
        MeasuredGravity | None,
        Ask("Specific gravity expected", "Of the water at the berth. Blank means the vessel's usual water.", NUMBER),
    ] = None
    longitudinal_km: Annotated[
        Positive | None,
        Ask(
            "Estimated longitudinal KM",
            "Needed only if there is no hull file and the hydrostatics are for one trim.",
            LENGTH,
        ),
    ] = None

    test_weight: Annotated[
        Positive | None, Ask("Each test weight", "Leave blank to have one proposed.", WEIGHT, _inclines)
    ] = None
    weights_a_side: Annotated[
        Annotated[int, Field(strict=True, ge=2, le=4)] | None,
        Ask("Test weights on each side", "From 2 to 4. Blank means 2.", when=_inclines),
    ] = None
    shift: Annotated[
        Positive | None,
        Ask("Shift", "How far each weight moves across the deck. Leave blank to have it proposed.", LENGTH, _inclines),
    ] = None
    weights_lcg: Annotated[
        Number | None, Ask("LCG of the test weights", "Blank means the lightship's LCG.", LENGTH, _inclines)
    ] = None
    weights_vcg: Annotated[
        Positive | None,
        Ask("VCG of the test weights", "Blank means 1 ft (0.3 m) above the depth.", LENGTH, _inclines),
    ] = None
    pendulums: Annotated[
        tuple[Pendulum, ...],
        Field(max_length=MAX_PENDULUMS),
        Ask("Planned pendulums", "Leave empty to have three proposed.", when=_inclines, entries="planned pendulums"),
    ] = ()

    tanks_dry: Annotated[
        Flag | None, Ask("Every tank will be empty and dry", "Liquid in a tank needs the reviewer's agreement.")
    ] = None
    tanks: Annotated[
        tuple[WetTank, ...],
        Field(max_length=MAX_TANKS),
        Ask("Tanks that will hold liquid", "All others will be dry.", when=_has_liquid, entries="tanks with liquid"),
    ] = ()
    items: Annotated[
        Changes,
        Ask(
            "Items expected to be added, removed or moved",
            "What will make the vessel as tested into the lightship. Remove the test party and its gear. Leave out "
            "the test weights and the tanks, which are counted already.",
            entries="expected survey items",
        ),
    ] = ()
