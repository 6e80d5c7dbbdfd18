"""The designer's own flooding results, matched to the required cases and put in the form that the rules judge."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from stability.core.between_points import lowest_curves
from stability.core.curves import Array, Curve
from stability.core.units import LENGTH, WEIGHT, Units, figure, water_density
from stability.damage.layout import Layout, Span
from stability.damage.margin_line import MIN_DROP
from stability.damage.states import WORST_STAGE, CurveToSide, DamageCase, Damaged, DamagedState, Stage
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.sides import rounding
from stability.results.findings import Side
from stability.vessel.damage_results import OUTDATED, DamageResult, Fate, FloodingMethod

# A run serves its condition if it is lighter by no more than rounding, and not much heavier.
MIN_DISPLACEMENT_RATIO, MAX_DISPLACEMENT_RATIO = 0.9995, 1.02
HEELS_AGREE = 1.0  # degrees, between the stated heel and the curve's
Redraw = Callable[[Curve], Curve]

WIDEST_STEP = 5.0  # degrees, over the part of a curve that decides the rules
DECIDING_RANGE = 20.0
WIDEST_GAP = 0.1  # of the length, between the points of a floodable-length curve
NARROWEST_DECK = 0.9  # of the beam, amidships
KM_AGREES = 0.005  # of itself, as read from a table
DRAFTS_AGREE = 0.02  # of the depth
AT_THE_END = 0.01  # of the length


class SubmittedResults:
    """The damage results and floodable lengths of a vessel file. It remembers which rows have been used."""

    def __init__(self, layout: Layout, margin_line: Array | Unknown) -> None:
        self.layout, self.vessel, self.margin_line = layout, layout.vessel, margin_line
        self._rows: dict[tuple[str, tuple[str, ...]], list[int]] = defaultdict(list)
        for index, row in enumerate(self.vessel.damage_results):
            self._rows[row.condition, _case_key(row.case)].append(index)
        self._used: set[int] = set()

    def matching(self, condition: FloatedCondition, case: DamageCase) -> list[int]:
        """The numbers of the rows for a condition and a case.

        A case with no side of its own may be submitted for either side, or for both.
        """
        rows = self._rows.get((condition.name, _case_key(case.name)), ())
        return [index for index in rows if case.side in {None, self.vessel.damage_results[index].side}]

    def of(self, condition: FloatedCondition, case: DamageCase) -> list[Damaged]:
        """The submitted results for a condition and a case, whose rows then count as used."""
        matched = self.matching(condition, case)
        self._used.update(matched)
        return [_Row(self, index, condition, case).damaged() for index in matched]

    @property
    def unmatched(self) -> list[DamageResult]:
        """The rows that no case has asked for so far."""
        return [row for index, row in enumerate(self.vessel.damage_results) if index not in self._used]

    def floodable_curves(self, condition: str) -> dict[float, tuple[Array, Array]]:
        """A condition's floodable-length curves, as positions and lengths, by rising permeability."""
        points = defaultdict(list)
        for row in self.vessel.floodable_lengths:
            if row.condition == condition:
                points[row.permeability].append((row.x, row.length))
        tables = {permeability: np.array(sorted(points[permeability])) for permeability in sorted(points)}
        return {permeability: (table[:, 0], table[:, 1]) for permeability, table in tables.items()}

    def floodable_length(self, condition: str, along: Span, permeability: float, ends: Span) -> float | Unknown:
        """The floodable length at the middle of `along`, on the nearest curve whose permeability is no lower."""
        curves, lbp, middle = self.floodable_curves(condition), self.layout.lbp, sum(along) / 2
        if (nearest := curve_for(permeability, list(curves))) is None:
            reason = f"No floodable lengths are given for a permeability of {figure(permeability, 4)} or more."
            return Unknown("floodable_lengths", reason)
        x, length = curves[nearest]
        # A curve stops where its length meets the end of the hull, and that last length holds all that lies beyond.
        if middle < x[0] and x[0] - length[0] / 2 <= ends[0] + AT_THE_END * lbp:
            return float(length[0])
        if middle > x[-1] and x[-1] + length[-1] / 2 >= ends[1] - AT_THE_END * lbp:
            return float(length[-1])
        before, after = x[x <= middle + self.layout.noise], x[x >= middle - self.layout.noise]
        if not (before.size and after.size) or after[0] - before[-1] > WIDEST_GAP * lbp + self.layout.noise:
            place = LENGTH.show(middle, self.vessel.units)
            reason = (
                f"The floodable-length curve needs points on each side of {place}, no more than {WIDEST_GAP:.0%} of "
                "LBP apart."
            )
            return Unknown("floodable_lengths", reason)
        return float(np.interp(middle, x, length))


def curve_for(permeability: float, offered: list[float]) -> float | None:
    """The lowest of the permeabilities offered that is at least the one needed, or None."""
    return min((each for each in offered if each >= permeability - 1e-9), default=None)


def _case_key(case: str) -> tuple[str, ...]:
    """A case's name in a form that ignores spacing and the order of its compartments."""
    return tuple(sorted(" ".join(name.split()) for name in case.split("+")))


class _Row:
    """Reads one row of the submitted results as the outcome of one case in one condition."""

    def __init__(self, results: SubmittedResults, index: int, condition: FloatedCondition, case: DamageCase) -> None:
        self.layout, self.margin_line, self.units = results.layout, results.margin_line, results.vessel.units
        self.row, self.path = results.vessel.damage_results[index], f"damage_results.{index}"
        self.condition, self.case = condition, case

    def damaged(self) -> Damaged:
        row, scale = self.row, self._scale()
        if row.outdated:
            scale = Unknown("damage_results", f"{OUTDATED} Confirm it, or enter it again.")
        elif row.fate is not Fate.FLOATS:
            lost = DamagedState.lost(row.fate)
            return Damaged(case=self.case, side=row.side, basis="submitted", path=self.path, final=lost)
        if isinstance(scale, Unknown):
            return replace(Damaged.lacking(self.case, "submitted", scale), side=row.side)
        final = DamagedState(
            heel=self._stated("heel"),
            draft_aft=self._stated("draft_aft"),
            draft_forward=self._stated("draft_forward"),
            gm=self._stated("gm") if row.gm is None else row.gm * scale,
            margin_line_clearance=self._clearance(),
            opening_clearance=self._stated("opening_clearance"),
            leans=self._leans(scale),
        )
        # The floodwater of a stage is not given, so its arms get no credit for being on a greater displacement.
        worst = replace(DamagedState.blank(Unknown(self.path), WORST_STAGE), heel=self._stated("stage_heel"))
        others = (self._leans(scale, redrawn) for redrawn in (lambda curve: curve.faired, partial(self._lowest, scale)))
        return Damaged(
            case=self.case,
            side=row.side,
            basis="submitted",
            path=f"{self.path}.righting_arms",
            final=final,
            stages=(Stage(worst, self._stated("stage_range"), self._stated("stage_gz")),),
            between_points=tuple(replace(final, leans=each) for each in others if not isinstance(each, Unknown)),
        )

    def _stated(self, name: str) -> Any:
        value = getattr(self.row, name)
        return Unknown(f"{self.path}.{name}") if value is None else value

    def _load_mismatch(self) -> Unknown | None:
        """Why the row was not calculated for its condition's displacement and KG, if it was not."""
        row, intact = self.row, self.condition.displacement
        if isinstance(intact, Unknown):
            return intact
        if row.method is None or row.displacement is None:
            return Unknown(f"{self.path}.{'displacement' if row.method else 'method'}")
        if not MIN_DISPLACEMENT_RATIO * intact <= row.displacement <= MAX_DISPLACEMENT_RATIO * intact:
            run, own = (WEIGHT.show(weight, self.units) for weight in (row.displacement, intact))
            return Unknown(
                f"{self.path}.displacement",
                f"The damage result is for a displacement of {run}, but the condition's is {own}.",
            )
        kg, tolerance = self._condition_kg()
        if isinstance(kg, Unknown):
            return kg
        if row.kg is None:
            return Unknown(f"{self.path}.kg")
        if row.kg < kg - tolerance:
            run, own = (LENGTH.show(height, self.units) for height in (row.kg, kg))
            return Unknown(
                f"{self.path}.kg", f"The damage result is for a KG of {run}, lower than the condition's {own}."
            )
        return None

    def _scale(self) -> float | Unknown:
        """The factor that puts the row's GM and arms on the intact displacement."""
        row = self.row
        if mismatch := self._load_mismatch():
            return mismatch
        if row.method is FloodingMethod.LOST_BUOYANCY:
            return 1.0
        if row.floodwater is None:
            return Unknown(f"{self.path}.floodwater")
        if row.floodwater > (capacity := self._maximum_floodwater()):
            stated, maximum = (WEIGHT.show(weight, self.units) for weight in (row.floodwater, capacity))
            return Unknown(
                f"{self.path}.floodwater",
                f"The floodwater is given as {stated}, but the flooded spaces hold at most {maximum}.",
            )
        assert row.displacement is not None
        return 1 + row.floodwater / row.displacement

    def _condition_kg(self) -> tuple[float | Unknown, float]:
        """The condition's KG, as given or as its GM implies, and how much lower the row's may be."""
        condition, given = self.condition, self.condition.given
        if given.kg is not None:
            return given.kg, rounding(self.units)
        if isinstance(condition.km, Unknown) or isinstance(condition.gm, Unknown) or not given.displacement:
            return Unknown(f"{condition.path}.kg"), 0.0
        return condition.km - condition.gm - given.free_surface_rise, KM_AGREES * condition.km

    def _maximum_floodwater(self) -> float:
        share = sum(self.layout.share_of_envelope(box) for each in self.case.flooded for box in each.space.boxes)
        whole = math.prod(high - low for low, high in self.layout.envelope)
        return share * whole * water_density(self.layout.vessel.specific_gravity, self.units)

    def _clearance(self) -> float | Unknown:
        """The height of the margin line above water, checked against the row's drafts and heel.

        Where the margin line is known, they give a height of their own, and the lesser counts.
        """
        row = self.row
        if row.margin_line_clearance is None:
            return Unknown(f"{self.path}.margin_line_clearance")
        if row.heel is None or row.draft_aft is None or row.draft_forward is None:
            empty = next(name for name in ("heel", "draft_aft", "draft_forward") if getattr(row, name) is None)
            return Unknown(f"{self.path}.{empty}")
        layout, clearance = self.layout, row.margin_line_clearance
        slope, heel = (row.draft_forward - row.draft_aft) / layout.lbp, math.tan(math.radians(abs(row.heel)))
        if not isinstance(self.margin_line, Unknown):
            x, y, z = self.margin_line.T
            above = float((z - row.draft_aft - slope * x - heel * y).min()) / math.hypot(1, slope, heel)
            clearance = min(clearance, above)
        # Whatever line is drawn, it is no higher amidships than the depth, nor far inboard.
        line = layout.depth - LENGTH.convert(MIN_DROP, Units.US, self.units)
        room = line - (row.draft_aft + row.draft_forward) / 2 - heel * NARROWEST_DECK * layout.beam / 2
        if layout.shell is None and clearance >= 0 and (room < 0 or clearance > room + DRAFTS_AGREE * layout.depth):
            stated, left = (LENGTH.show(height, self.units) for height in (row.margin_line_clearance, room))
            reason = (
                f"The margin line is given as {stated} above water, but the depth, drafts and heel leave no more than "
                f"{left} amidships."
            )
            return Unknown(f"{self.path}.margin_line_clearance", reason)
        return clearance

    def _lowest(self, scale: float, curve: Curve) -> Curve:
        """The lowest curve that the table allows. GM is its slope at zero if the vessel rests there."""
        gm = scale * self.row.gm if self.row.gm is not None and self.row.heel == 0 else None
        return next(iter(lowest_curves(curve, gm)), curve)

    def _leans(self, scale: float, redrawn: Redraw | None = None) -> tuple[CurveToSide, ...] | Unknown:
        """The row's curve toward its list, or toward each side if it rests upright."""
        table, heel = self.row.righting_arms, self.row.heel
        if table is None or heel is None:
            return Unknown(f"{self.path}.{'heel' if table else 'righting_arms'}")
        if heel == 0 and (self.row.gm or 0.0) < 0:
            return Unknown(
                f"{self.path}.heel",
                "The heel is given as 0°, but with a negative GM the vessel lolls and cannot float upright.",
            )
        angle, gz = np.array(table.angle), scale * np.array(table.gz)
        curves: dict[Side, Curve] = {"starboard": Curve(angle, gz), "port": Curve(-angle[::-1], -gz[::-1])}
        toward: list[Side]
        if heel == 0:
            # The shorter side may be only the stub that programs print, and counts if it runs as far as a rule reads.
            toward = sorted(curves, key=lambda side: -curves[side].end)
            toward = toward if curves[toward[1]].end >= DECIDING_RANGE else toward[:1]
        elif heel < 0 and angle[0] >= 0:
            # A table with no negative angles is read toward the list, whichever side that is.
            toward, curves = ["port"], {"port": curves["starboard"]}
        else:
            toward = ["port" if heel < 0 else "starboard"]
        leans = []
        for side in toward:
            if isinstance(lean := self._lean(side, curves[side], abs(heel), redrawn), Unknown):
                return lean
            leans.append(lean)
        return tuple(leans)

    def _lean(self, side: Side, curve: Curve, heel: float, redrawn: Redraw | None) -> CurveToSide | Unknown:
        """Checks that a curve toward one side is fine enough and agrees with the stated heel, and starts it at rest."""
        path = f"{self.path}.righting_arms"
        if curve.start > heel or curve.end <= heel:
            return Unknown(path, f"The GZ curve must run from the equilibrium heel, {figure(heel)}°, toward {side}.")
        deciding = (curve.angle[1:] > heel) & (curve.angle[:-1] < heel + DECIDING_RANGE)
        if np.diff(curve.angle)[deciding].max() > WIDEST_STEP + 1e-9:
            return Unknown(
                path,
                f"The GZ curve needs a point at least every {WIDEST_STEP:g}°, over the {DECIDING_RANGE:g}° beyond the "
                "equilibrium heel.",
            )
        curve = redrawn(curve) if redrawn else curve
        curve = curve.between(max(curve.start, 0.0), curve.end)
        crossing = curve.equilibrium_angle
        if curve.gz[0] > rounding(self.units):
            return Unknown(
                path,
                "GZ is already positive at the curve's first point, so the curve does not show the equilibrium heel.",
            )
        if crossing is not None and abs(crossing - heel) > HEELS_AGREE and not redrawn:
            reason = (
                f"The GZ curve crosses zero at {figure(crossing, 3)}°, but the equilibrium heel is given as "
                f"{figure(heel)}°."
            )
            return Unknown(path, reason)
        rest = max(heel, crossing or 0.0)
        angle = np.union1d(curve.angle, [rest])
        return CurveToSide(
            side, rest, Curve(angle, np.interp(angle, curve.angle, curve.gz)), self._stated("downflooding_angle")
        )
