"""Fits a waterline to the freeboards and draft marks of a stability test, and finds the readings that lie off it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stability.core.curves import Array
from stability.core.sides import Side
from stability.core.units import LENGTH, Units, figure, fine_length, inches
from stability.loading.deck_line import deck_at, deck_line
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.lazy_hull import LazyHull
from stability.loading.pendulums import CONFIDENCE, FALSE_ALARM, student_t
from stability.results.loading import FreeboardReading, Waterline
from stability.vessel.inclining import Gauge, Inclining, Station
from stability.vessel.model import Vessel

PATH = "inclining.freeboards"
SIDES: dict[Side, float] = {"port": 1.0, "starboard": -1.0}
# The usual practice, on each side.
MIN_FREEBOARDS, MIN_MARKS = 5, 3
# Shares of LBP: stations within the first give no trim, and those within the second a doubtful one.
NO_SPREAD, LITTLE_SPREAD = 0.2, 0.5
OVERHANG = 0.35  # of LBP: no station lies further beyond a perpendicular
NO_BREADTH = 0.01  # of LBP: readings this near the centerline give no list
# A reading nearer the others' waterline than the first is never bad, and one beyond the second always is.
NEVER_BAD, ALWAYS_BAD = inches(0.5, 0.0127), inches(1, 0.0254)
MAX_SAG, SAG_SEEN = 1 / 600, inches(0.5, 0.0127)  # a share of LBP, and the least that readings can show
MIN_STATIONS_FOR_SAG = 3
SAME_DRAFT, SAME_LIST = inches(1, 0.0254), 0.25


class _Point(NamedTuple):
    """Where one reading puts the surface of the water."""

    station: Station
    side: Side
    reading: float
    height: float
    y: float

    @property
    def is_mark(self) -> bool:
        return self.station.kind is Gauge.DRAFT_MARK

    @property
    def z(self) -> float:
        return self.height + self.reading if self.is_mark else self.height - self.reading


class _Solution(NamedTuple):
    """A fit by least squares."""

    values: Array
    residuals: Array
    inverse: Array  # of the normal matrix
    freedom: int

    @classmethod
    def of(cls, terms: Array, z: Array) -> "_Solution":
        inverse: Array = np.linalg.pinv(terms.T @ terms).astype(np.float64)
        values = inverse @ terms.T @ z
        return cls(values, z - terms @ values, inverse, len(z) - terms.shape[1])

    def margin(self, chance: float, spread: float) -> float:
        """What scatter alone exceeds by this chance, in a figure whose variance is `spread` times a reading's."""
        if self.freedom < 1:
            return 0.0
        return student_t(chance, self.freedom) * math.sqrt(spread * (self.residuals**2).sum() / self.freedom)


def fit_waterline(vessel: Vessel, test: Inclining, hull: LazyHull | None, lbp: float) -> Waterline:
    """The plane that lies nearest to the readings. Raises MissingDataError if they do not determine one."""
    points = _points(vessel, test, hull, lbp)
    x, y, z = np.array([(each.station.x, each.y, each.z) for each in points]).T
    if np.ptp(x) < NO_SPREAD * lbp:
        reason = "The freeboards give no trim. Read them at stations from near the stern to near the bow."
        raise MissingDataError([Unknown(PATH, reason)])
    along = x / lbp - 0.5
    terms, level = np.column_stack([np.ones_like(x), along]), z
    if gives_list := min(y.max(), -y.min()) > NO_BREADTH * lbp:
        terms = np.column_stack([terms, -y / lbp])
    elif test.heel is None:
        raise MissingDataError([Unknown(PATH, "The freeboards give no list. Read both sides, or give the list.")])
    else:
        level = z + y * math.tan(math.radians(test.heel))
    if np.linalg.matrix_rank(terms) < terms.shape[1]:
        raise MissingDataError([Unknown(PATH, "The freeboards cannot tell trim from list. Read both sides.")])

    plane = _Solution.of(terms, level)
    # A bent hull has good readings that no plane fits, so each is judged against a waterline that may bend.
    bent = np.column_stack([terms, 1 - 4 * along**2])
    shows_sag = len(set(x)) >= MIN_STATIONS_FOR_SAG and np.linalg.matrix_rank(bent) == bent.shape[1]
    bad = _bad(bent if shows_sag else terms, level, vessel.units)
    draft, trim = plane.values[:2].tolist()
    return Waterline(
        lbp=lbp,
        draft_aft=draft - trim / 2,
        draft_forward=draft + trim / 2,
        heel=math.degrees(math.atan(plane.values[2] / lbp)) if gives_list else test.heel,
        sag=float(_Solution.of(bent[~bad], level[~bad]).values[-1]) if shows_sag else None,
        draft_uncertainty=plane.margin(1 - CONFIDENCE, plane.inverse[0, 0]),
        trim_uncertainty=plane.margin(1 - CONFIDENCE, plane.inverse[1, 1]),
        readings=tuple(
            FreeboardReading(
                x=point.station.x,
                side=point.side,
                is_mark=point.is_mark,
                reading=point.reading,
                height=point.height,
                draft=point.z,
                residual=residual,
                bad=is_bad,
            )
            for point, residual, is_bad in zip(points, plane.residuals.tolist(), bad.tolist(), strict=True)
        ),
    )


def _points(vessel: Vessel, test: Inclining, hull: LazyHull | None, lbp: float) -> list[_Point]:
    """Each reading, with the height and breadth at which it was taken. Raises MissingDataError if one is not known."""
    line, beam = deck_line(vessel, hull), vessel.vessel.beam
    zero = vessel.details.marks.zero_below_baseline
    points, unknowns = [], []
    for index, station in enumerate(test.freeboards):
        deck, here = deck_at(line, station.x), f"The station at {LENGTH.show(station.x, vessel.units)}"
        height, half_breadth = station.height, station.half_breadth
        if height is None and station.kind is Gauge.DRAFT_MARK:
            height = None if zero is None else 0.0 - zero
        elif height is None and deck:
            height = deck.height
        if half_breadth is None:
            half_breadth = deck.half_breadth if deck else beam and beam / 2

        if abs(station.x / lbp - 0.5) > 0.5 + OVERHANG:
            unknowns.append(Unknown(f"{PATH}.{index}.x", f"{here} lies beyond the vessel. Check its unit and origin."))
        elif height is None:
            unknowns.append(Unknown(f"{PATH}.{index}.height", f"{here} needs the height that it was read from."))
        elif half_breadth is None:
            unknowns.append(Unknown("vessel.beam"))
        else:
            points += [
                _Point(station, side, reading, height + (station.allowance or 0.0), sign * half_breadth)
                for side, sign in SIDES.items()
                if (reading := getattr(station, side)) is not None
            ]
    if unknowns:
        raise MissingDataError(unknowns)
    return points


def _bad(terms: Array, z: Array, units: Units) -> NDArray[np.bool_]:
    """Marks the readings that lie off the others' waterline. The worst is set aside and the rest are tried again."""
    bad = np.zeros(len(z), dtype=bool)
    while (kept := np.flatnonzero(~bad)).size > terms.shape[1] + 1:
        rated = [_excess(terms, z, each, kept[kept != each], units) for each in kept.tolist()]
        if max(excess for excess, _ in rated) <= 1:
            break
        bad[kept[np.argmin([left for _, left in rated])]] = True
    return bad


def _excess(terms: Array, z: Array, reading: int, others: NDArray[np.intp], units: Units) -> tuple[float, float]:
    """A reading's distance from the others' waterline over the distance allowed, and the scatter left without it."""
    if np.linalg.matrix_rank(terms[others]) < terms.shape[1]:
        return 0.0, math.inf
    fit, row = _Solution.of(terms[others], z[others]), terms[reading]
    spread = 1 + float(row @ fit.inverse @ row)
    allowed = np.clip(fit.margin(FALSE_ALARM / len(z), 1.0), NEVER_BAD[units], ALWAYS_BAD[units])
    return float(abs(z[reading] - row @ fit.values) / math.sqrt(spread) / allowed), float((fit.residuals**2).sum())


def waterline_concerns(waterline: Waterline, test: Inclining, units: Units) -> Iterator[str]:
    """What a reviewer should question in a fitted waterline."""
    readings, lbp = waterline.readings, waterline.lbp
    for each in readings:
        if each.bad:
            yield (
                f"The {each.side} {'draft mark' if each.is_mark else 'freeboard'} at {LENGTH.show(each.x, units)} lies "
                "off the waterline that the others give. Check the reading and its height."
            )
    yield from _too_few(readings, lbp)
    allowed = max(MAX_SAG * lbp, SAG_SEEN[units])
    if waterline.sag and abs(waterline.sag) > allowed:
        yield (
            f"The readings show a {'sag' if waterline.sag > 0 else 'hog'} of {fine_length(waterline.sag, units)}. At "
            f"most {fine_length(allowed, units)} is expected. Check the heights that they were read from."
        )
    for end, typed, fitted in (
        ("aft", test.draft_aft, waterline.draft_aft),
        ("forward", test.draft_forward, waterline.draft_forward),
    ):
        if typed is not None and abs(typed - fitted) > SAME_DRAFT[units]:
            yield (
                f"The draft {end} is given as {LENGTH.show(typed, units)}, but the fitted waterline has "
                f"{LENGTH.show(round(fitted, 3), units)}, which is used."
            )
    if test.heel is not None and waterline.heel is not None and abs(test.heel - waterline.heel) > SAME_LIST:
        yield (
            f"The list is given as {figure(test.heel)}°, but the fitted waterline has {waterline.heel:.2f}°, which is "
            "used."
        )


def _too_few(readings: Sequence[FreeboardReading], lbp: float) -> Iterator[str]:
    def stations(side: Side, *, marks_only: bool = False) -> int:
        return len({each.x for each in readings if each.side == side and (each.is_mark or not marks_only)})

    if any(stations(side) < MIN_FREEBOARDS and stations(side, marks_only=True) < MIN_MARKS for side in SIDES):
        yield (
            f"The stations read number {stations('port')} to port and {stations('starboard')} to starboard. Each side "
            f"should have {MIN_FREEBOARDS} freeboards, or {MIN_MARKS} draft marks."
        )
    if (spread := np.ptp([each.x for each in readings]) / lbp) < LITTLE_SPREAD:
        yield f"The stations span only {spread:.0%} of LBP. They should span at least {LITTLE_SPREAD:.0%}."
