"""The booklet's hydrostatics, cross curves and angles: from the hull, or else from the submitted tables."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from statistics import mean

import numpy as np

from stability.assessment.envelope.flotation import flotation
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.booklet.figures import MOST_ROWS, Series, decimals_for, table_of, thinned
from stability.core.errors import InputError
from stability.core.rounding import down, up
from stability.core.tables import WaterlineTable
from stability.core.units import (
    ANGLE,
    IMMERSION,
    IMMERSION_STEPS,
    LENGTH,
    TRIM_MOMENT,
    WEIGHT,
    Printed,
    water_density,
)
from stability.loading.floated import FloatedCondition
from stability.loading.lookup import OutsideTable, look_up
from stability.results.booklet import Decimals, FigureTable
from stability.results.limits import Limits
from stability.rules.bounds import round_step
from stability.rules.support import TRIM_WITHIN_TABLES
from stability.vessel.conditions import Condition

HEELS = (5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 70.0)
FEWER_ROWS = 13  # for the tables that the sheet does not read
HEADINGS = {
    "immersion": Printed("Tons per inch", "Tonnes per cm"),
    "moment_to_trim": Printed("Moment to trim 1 in", "Moment to trim 1 cm"),
}

Columns = Mapping[str, Sequence[float]]


@dataclass(frozen=True)
class HullTables:
    """Makes the tables over the drafts that a letter allows."""

    evaluator: ConditionEvaluator
    limits: Limits
    decimals: Decimals

    def hydrostatics(self) -> tuple[FigureTable, ...]:
        """The table nearest to level trim, and then any for the ends of a wide range of trim."""
        return tuple(self._table(columns, trim) for trim, columns in self._by_trim.items())

    def cross_curves(self) -> FigureTable | None:
        """KN, for a center of gravity on the baseline. None if the hull finds no trim at some heel."""
        vessel, note = self.evaluator.vessel, "GZ = KN − corrected KG × sin(heel)."
        if geometry := self.evaluator.geometry:
            weights = thinned(self._level["displacement"], FEWER_ROWS)
            for heels in (HEELS[:count] for count in range(len(HEELS), HEELS.index(40), -1)):
                with suppress(InputError):
                    arms = geometry.hull.cross_curves(weights, heels).kn.T.tolist()
                    note += " The vessel starts level, and is free to trim as it heels."
                    return self._kn_table("displacement", weights, dict(zip(heels, arms, strict=True)), 0.0, note)
            return None
        table = vessel.cross_curves
        assert table is not None
        trim, by = _trims_of(table)[0], table.listed_by
        keys = getattr(table, by)
        rows = _rows_over(table, trim, keys, min(self._level[by]), max(self._level[by]))
        heeled = [angle for angle in table.angle if angle > 0] or [angle for angle in table.angle if angle]
        usual = [angle for angle in heeled if angle in HEELS]
        by_heel = {
            angle: [
                table.kn[row][table.angle.index(angle)] + table.assumed_kg * math.sin(math.radians(angle))
                for row in rows
            ]
            for angle in (usual if len(usual) > len(HEELS) / 2 else thinned(heeled, len(HEELS)))
        }
        return self._kn_table(by, [keys[row] for row in rows], by_heel, trim, f"{note} As submitted.")

    def angles(self) -> FigureTable | None:
        """The least heel to either side at which an opening floods, and at which the deck edge goes under."""
        level, vessel = self._level, self.evaluator.vessel
        rows = thinned(range(len(level["draft"])), FEWER_ROWS)
        afloat = [self._afloat(row) for row in rows]
        knows_openings = self.evaluator.lists_openings or vessel.downflooding_angles is not None
        flooding = [_least_angle(each, "downflooding") if knows_openings else None for each in afloat]
        deck_edge = [_least_angle(each, "deck_edge") for each in afloat]
        if not any((*flooding, *deck_edge)):
            return None
        series = [
            *(self._series(key, [level[key][row] for row in rows]) for key in ("draft", "displacement")),
            Series("downflooding", "Downflooding angle", ANGLE.us, 1, flooding, down),
            Series("deck_edge", "Deck-edge angle", ANGLE.us, 1, deck_edge, down),
        ]
        note = "Each is the lesser of the two sides. Trim can make it less."
        if knows_openings and None in flooding:
            note += " A dash means that no angle was found."
        return table_of(series, trim=next(iter(self._by_trim)), note=note)

    @cached_property
    def _level(self) -> Columns:
        return next(iter(self._by_trim.values()))

    @cached_property
    def _approved(self) -> list[Condition]:
        return [each for each in self.evaluator.vessel.conditions if each.displacement and not each.crowding]

    @cached_property
    def _kg(self) -> float:
        """The corrected KG that the moment to trim is for: the mean of the approved conditions."""
        heights = [each.kg + each.free_surface_rise for each in self._approved if each.kg]
        return round(mean(heights), 1) if heights else 0.0

    @cached_property
    def _trim_range(self) -> tuple[float, float]:
        rows = self.limits.envelope.trims if self.limits.envelope else ()
        return min((x.aft.value for x in rows), default=0.0), max((x.forward.value for x in rows), default=0.0)

    @cached_property
    def _deepest(self) -> float:
        """A draft amidships that no load within the limits passes, whatever its trim."""
        drafts = [self.limits.draft or 0.0]
        for condition in self._approved:
            with suppress(NotEvaluableError):
                drafts.append(flotation(self.evaluator, condition).draft)
        lbp = self.evaluator.vessel.vessel.lbp or 1.0
        # The center of flotation is seldom more than a fifth of the length from amidships.
        lever = abs(self.evaluator.vessel.details.marks.middle(lbp) / lbp - 0.5) + 0.2
        return max(drafts) + lever * max(map(abs, self._trim_range))

    @cached_property
    def _lightest(self) -> float:
        weights = [self.evaluator.vessel.lightship.weight, *(each.displacement for each in self._approved)]
        return min((each for each in weights if each), default=0.0)

    @cached_property
    def _by_trim(self) -> dict[float | None, Columns]:
        return dict(self._on_the_hull() if self.evaluator.geometry else self._as_submitted())

    def _on_the_hull(self) -> Iterator[tuple[float, Columns]]:
        geometry = self.evaluator.geometry
        assert geometry is not None
        low, (bottom, top) = geometry.hull.level_draft(self._lightest), geometry.bounds[:, 2]
        step = round_step(max(self._deepest - low, 0.1 * low) / (MOST_ROWS - 3))
        counts = range(down(low / step - 0.01), up(self._deepest / step) + 1)
        drafts = [round(count * step, 6) for count in counts if bottom < count * step < top]
        matters = TRIM_WITHIN_TABLES * geometry.lbp
        unit = round_step(matters / 4)
        ends = [round(round(end / unit) * unit, 6) for end in self._trim_range if abs(end) > matters]
        for trim in (0.0, *ends):
            table = geometry.hull.hydrostatics(drafts, trim=trim, lbp=geometry.lbp)
            gml = table.kml - (self._kg or table.kb)
            moment = table.displacement * gml / (IMMERSION_STEPS[geometry.hull.units] * geometry.lbp)
            yield trim, table.columns | {"moment_to_trim": moment.tolist()}

    def _as_submitted(self) -> Iterator[tuple[float | None, Columns]]:
        vessel, table = self.evaluator.vessel, self.evaluator.vessel.hydrostatics
        assert table is not None
        level, *others = _trims_of(table)
        nearest = (min(others, key=lambda trim: abs((trim or 0.0) - end)) for end in self._trim_range if others)
        for trim in dict.fromkeys([level, *nearest]):
            own = [row for row in range(len(table.draft)) if not table.trim or table.trim[row] == trim]
            low = np.interp(self._lightest, [table.displacement[x] for x in own], [table.draft[x] for x in own])
            rows = _rows_over(table, trim, table.draft, float(low), self._deepest)
            columns = {name: [column[row] for row in rows] for name, column in table.columns.items()}
            if "immersion" not in columns and "waterplane_area" in columns:
                rate = water_density(vessel.specific_gravity, vessel.units) / IMMERSION_STEPS[vessel.units]
                columns["immersion"] = [rate * area for area in columns["waterplane_area"]]
            if trim == 0 and others and "moment_to_trim" not in columns:
                columns |= self._from_two_trims(columns["displacement"])
            yield trim, columns

    def _from_two_trims(self, weights: Sequence[float]) -> dict[str, list[float]]:
        """KML and the moment to trim, from how far B moves between the trims on either side of level."""
        vessel, table = self.evaluator.vessel, self.evaluator.vessel.hydrostatics
        assert table is not None and table.trim is not None
        if not (table.lcb and table.kb and (lbp := vessel.vessel.lbp)):
            return {}
        aft = max((each for each in table.trim if each < 0), default=0.0)
        forward = min((each for each in table.trim if each > 0), default=0.0)

        def read(column: Sequence[float], weight: float, trim: float) -> float:
            return float(look_up(table.displacement, column, weight, table.trim, trim))

        kml, moments = [], []
        for weight in weights:
            try:
                shift = read(table.lcb, weight, forward) - read(table.lcb, weight, aft)
            except OutsideTable:
                shift = math.nan
            kml.append((kb := read(table.kb, weight, 0.0)) + shift * lbp / (forward - aft))
            moments.append(weight * (kml[-1] - (self._kg or kb)) / (IMMERSION_STEPS[vessel.units] * lbp))
        return {"kml": kml, "moment_to_trim": moments}

    def _table(self, columns: Columns, trim: float | None) -> FigureTable:
        keys = ("draft", "displacement", "km", "kb", "lcb", "lcf", "immersion", "moment_to_trim", "kml")
        vessel = self.evaluator.vessel
        note = f"Drafts are amidships, above the baseline, in water of specific gravity {vessel.specific_gravity:.3f}."
        is_given = not self.evaluator.has_hull and vessel.hydrostatics and vessel.hydrostatics.moment_to_trim
        if "moment_to_trim" in columns and self._kg and not is_given:
            note += f" The moment to trim is for a KG of {LENGTH.show(self._kg, vessel.units)}."
            note += " For any other KG, find it from KML."
        elif "moment_to_trim" not in columns and columns is self._level:
            note += " The submitted tables give no moment to trim, so read the draft and trim at the marks."
        return table_of((self._series(key, columns[key]) for key in keys if key in columns), trim=trim, note=note)

    def _series(self, key: str, column: Sequence[float]) -> Series:
        units, decimals = self.evaluator.vessel.units, self.decimals
        values = [None if math.isnan(each) else each for each in column]
        significant = decimals_for(max((each or 0.0 for each in values), default=0.0), 4)
        if key in HEADINGS:
            unit = (IMMERSION if key == "immersion" else TRIM_MOMENT).unit(units)
            return Series(key, HEADINGS[key][units], unit, significant, values)
        if key == "displacement":
            return Series(key, "Displacement", WEIGHT.unit(units), decimals.weight, values)
        places = {"km": decimals.height, "kb": decimals.height, "kml": significant}.get(key, decimals.length)
        return Series(key, "Draft" if key == "draft" else key.upper(), LENGTH.unit(units), places, values)

    def _kn_table(
        self, by: str, keys: Sequence[float], arms: Mapping[float, Sequence[float]], trim: float | None, note: str
    ) -> FigureTable:
        unit, places = LENGTH.unit(self.evaluator.vessel.units), self.decimals.length
        series = (Series(f"kn_{heel:g}", f"KN {heel:g}°", unit, places, column) for heel, column in arms.items())
        return table_of([self._series(by, keys), *series], trim=trim, note=note)

    def _afloat(self, row: int) -> list[FloatedCondition]:
        """A load that floats at one row's waterline."""
        level = {name: column[row] for name, column in self._level.items()}
        center = {"lcg": level.get("lcb"), "kg": self._kg or level["km"] / 2, "trim": next(iter(self._by_trim))}
        return self.evaluator.floated(Condition(name="Level", displacement=level["displacement"], **center)).judged


def _least_angle(afloat: Sequence[FloatedCondition], name: str) -> float | None:
    angles = (getattr(each.toward(None), name) for each in afloat)
    return min((each for each in angles if isinstance(each, float)), default=None)


def _trims_of(table: WaterlineTable) -> list[float | None]:
    """A submitted table's trims, the nearest to level first. None stands for one that it does not state."""
    return [*sorted(set(table.trim), key=abs)] if table.trim else [0.0 if table.level else None]


def _rows_over(table: WaterlineTable, trim: float | None, keys: Sequence[float], low: float, high: float) -> list[int]:
    """The rows at one trim that cover a range, as far as the table does, and no more than print on a page."""
    rows = [row for row in range(len(keys)) if not table.trim or table.trim[row] == trim]
    first = max((place for place, row in enumerate(rows[:-1]) if keys[row] <= low), default=0)
    last = min((place for place, row in enumerate(rows) if keys[row] >= high), default=len(rows) - 1)
    return thinned(rows[first : max(last, first + 1) + 1])
