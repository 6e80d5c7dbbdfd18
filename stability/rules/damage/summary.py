"""Puts the layout and the damaged states into the form that a report keeps."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from stability.core.curves import Array
from stability.damage.layout import Box, Space, Span
from stability.damage.states import Basis, CurveToSide, Damaged, DamagedState
from stability.damage.submitted import curve_for
from stability.loading.floated import Unknown
from stability.results.damage import (
    DamagedCurve,
    DamageSummary,
    Extent,
    FloodableCurve,
    SpaceSummary,
    StateSummary,
    Triangle,
)
from stability.results.findings import Finding, worst
from stability.rules.damage.cases import in_damage
from stability.rules.damage.standard import DamageStandard

DECIMALS = 4  # for drawing; the findings keep their figures unrounded
PAST_VANISHING = 5.0  # degrees
MARGIN_POINTS = 81


def ends_of(standard: DamageStandard) -> Span:
    """The ends of the bulkhead deck. The perpendiculars stand in for an end that is not known."""
    aft, forward = standard.ends
    return 0.0 if isinstance(aft, Unknown) else aft, standard.layout.lbp if isinstance(forward, Unknown) else forward


def of_the_vessel(
    standard: DamageStandard,
    margin_line: Array | Unknown,
    volumes: Mapping[Space, float],
    curves: Sequence[FloodableCurve],
    states: Sequence[StateSummary],
) -> DamageSummary:
    """The whole damage section of a report."""
    layout, vessel = standard.layout, standard.vessel
    line = np.empty((0, 3)) if isinstance(margin_line, Unknown) else margin_line
    kept = np.unique(np.linspace(0, len(line) - 1, min(len(line), MARGIN_POINTS)).round().astype(int))
    top = max([layout.depth, *line[:, 2].tolist()])
    bounds = Box(ends_of(standard), layout.envelope.y, (0.0, top))

    def drawn(box: Box) -> Extent:
        x, y, z = (
            (limit[0] if low == -np.inf else low, limit[1] if high == np.inf else high)
            for (low, high), limit in zip(box, bounds, strict=True)
        )
        return Extent(x=x, y=y, z=z)

    return DamageSummary(
        subdivision=standard.type,
        standard=standard.words,
        factor=standard.subdivision_factor,
        survival=standard.survival,
        lbp=layout.lbp,
        beam=layout.beam,
        depth=layout.depth,
        ends=bounds.x,
        bulkheads=tuple(layout.bulkheads),
        collision_bulkheads=tuple(
            x for x in (vessel.aft_collision_bulkhead, vessel.collision_bulkhead) if x is not None
        ),
        spaces=tuple(
            SpaceSummary(
                name=s.name,
                use=s.use,
                boxes=tuple(map(drawn, s.boxes)),
                volume=volumes.get(s),
                section=s.open_space.section if s.open_space else (),
                permeability=in_damage(s, standard.permeability_by_use).permeability,
            )
            for s in layout.spaces
        ),
        margin_line=line[kept].round(DECIMALS).tolist(),
        cases=tuple(map(standard.described, standard.cases.all)),
        floodable_lengths=tuple(curves),
        states=tuple(states),
    )


def floodable_curves(
    condition: str, basis: Basis, curves: Mapping[float, tuple[Array, Array]], triangles: Sequence[Triangle]
) -> Iterator[FloodableCurve]:
    """Curves of floodable length by permeability, each with the compartments that were measured against it."""
    for permeability, (x, length) in curves.items():
        yield FloodableCurve(
            condition=condition,
            basis=basis,
            permeability=permeability,
            x=x.round(DECIMALS).tolist(),
            length=length.round(DECIMALS).tolist(),
            triangles=tuple(t for t in triangles if curve_for(t.permeability, list(curves)) == permeability),
        )


def of_a_case(condition: str, damaged: Damaged, first: int, findings: Sequence[Finding]) -> Iterator[StateSummary]:
    """Summarizes a case's final state, which is number `first` among the report's, and then each stage."""
    for number, state in enumerate([damaged.final, *(stage.state for stage in damaged.stages)], start=first):
        own = [finding for finding in findings if finding.state == number]
        counted = [finding for finding in own if finding.part_of is None]
        yield StateSummary(
            condition=condition,
            case=damaged.case.name,
            side=damaged.side,
            stage=state.stage,
            basis=damaged.basis,
            fate=None if damaged.unusable else state.fate.value,
            outcome=worst(finding.outcome for finding in counted) if counted else None,
            relative_margin=min((f.relative_margin for f in counted if f.relative_margin is not None), default=None),
            heel=_rounded(state.heel),
            draft_aft=_rounded(state.draft_aft),
            draft_forward=_rounded(state.draft_forward),
            margin_line_clearance=_rounded(state.margin_line_clearance),
            gm=_rounded(state.gm),
            curves=tuple(map(_curve, _leans_shown(state, own))),
        )


def _leans_shown(state: DamagedState, findings: Sequence[Finding]) -> list[CurveToSide]:
    read = {finding.sketch.toward for finding in findings if finding.sketch}
    leans = () if isinstance(state.leans, Unknown) else state.leans
    return [lean for lean in leans if lean is leans[0] or lean.toward in read]


def _curve(lean: CurveToSide) -> DamagedCurve:
    shown = lean.curve.angle <= lean.positive_to + PAST_VANISHING
    flooding = lean.downflooding
    return DamagedCurve(
        toward=lean.toward,
        rest=round(lean.rest, DECIMALS) + 0.0,
        angle=lean.curve.angle[shown].round(DECIMALS).tolist(),
        gz=(lean.curve.gz[shown].round(DECIMALS) + 0.0).tolist(),
        downflooding_angle="none" if flooding == "none" else _rounded(flooding),
        opening=lean.opening,
    )


def _rounded(value: float | Unknown) -> float | None:
    return None if isinstance(value, Unknown) else round(value, DECIMALS) + 0.0
