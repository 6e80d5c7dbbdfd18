"""Puts the floated conditions and the tanks into the form that a report stores."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

from stability.core.curves import Curve
from stability.loading.built import BuiltCondition
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.report import Attitude, ConditionSummary
from stability.results.tanks import TankSummary
from stability.vessel.model import Vessel

T = TypeVar("T")


def condition_summaries(
    floated: FloatedCondition, heeling: Mapping[str, tuple[Attitude, ...]]
) -> Iterator[ConditionSummary]:
    """One summary for each side that the condition is checked toward."""
    for side, curve in floated.curves.items():
        angles = floated.toward(side)
        yield ConditionSummary(
            name=floated.name,
            side=side,
            basis=floated.basis,
            stage=floated.given.stage,
            persons=floated.given.persons_aboard,
            displacement=floated.given.displacement,
            draft=_known(floated.draft),
            trim=floated.trim,
            km=_known(floated.km),
            kg=floated.given.kg,
            gm=_known(floated.gm),
            downflooding_angle=_known(angles.downflooding),
            opening=angles.opening,
            deck_edge_angle=_known(angles.deck_edge),
            half_freeboard_angle=_known(angles.half_freeboard),
            freeboard=_known(floated.figures.get("freeboard")),
            wind_area=_known(floated.stated("wind_area")),
            wind_lever=_known(floated.stated("wind_lever")),
            angle=tuple(curve.angle.tolist()) if isinstance(curve, Curve) else (),
            gz=tuple(curve.gz.tolist()) if isinstance(curve, Curve) else (),
            heeling=heeling.get(floated.name, ()) if floated.basis == "recomputed" else (),
            notes=floated.notes,
        )


def tank_summaries(vessel: Vessel) -> Iterator[TankSummary]:
    """Each tank that was shaped for a condition, when it is full."""
    built = (each for each in vessel.conditions if isinstance(each, BuiltCondition))
    for name, liquid in {liquid.tank.name: liquid for each in built for liquid in each.liquids}.items():
        shape = liquid.shape
        yield TankSummary(
            name=name,
            volume=shape.volume,
            weight=shape.volume * liquid.density,
            lcg=shape.full.lcg,
            tcg=shape.full.tcg,
            vcg=shape.full.vcg,
            free_surface_moment=shape.maximum_inertia * liquid.density,
        )


def _known(value: T | Unknown) -> T | None:
    return None if isinstance(value, Unknown) else value
