"""Puts a floated condition into the form that a report stores."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

from stability.core.curves import Curve
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.report import Attitude, ConditionSummary

T = TypeVar("T")


def condition_summaries(
    afloat: FloatedCondition, heeling: Mapping[str, tuple[Attitude, ...]]
) -> Iterator[ConditionSummary]:
    """One summary for each side that the condition is checked toward."""
    for side, curve in afloat.curves.items():
        angles = afloat.toward(side)
        yield ConditionSummary(
            name=afloat.name,
            side=side,
            basis=afloat.basis,
            stage=afloat.given.stage,
            persons=afloat.given.persons_aboard,
            displacement=afloat.given.displacement,
            draft=_known(afloat.draft),
            trim=afloat.trim,
            km=_known(afloat.km),
            kg=afloat.given.kg,
            gm=_known(afloat.gm),
            downflooding_angle=_known(angles.downflooding),
            opening=angles.opening,
            deck_edge_angle=_known(angles.deck_edge),
            half_freeboard_angle=_known(angles.half_freeboard),
            freeboard=_known(afloat.figures.get("freeboard")),
            wind_area=_known(afloat.stated("wind_area")),
            wind_lever=_known(afloat.stated("wind_lever")),
            angle=tuple(curve.angle.tolist()) if isinstance(curve, Curve) else (),
            gz=tuple(curve.gz.tolist()) if isinstance(curve, Curve) else (),
            heeling=heeling.get(afloat.name, ()) if afloat.basis == "recomputed" else (),
            notes=afloat.notes,
        )


def _known(value: T | Unknown) -> T | None:
    return None if isinstance(value, Unknown) else value
