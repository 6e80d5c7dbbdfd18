"""How a vessel floats in a scene, from the drafts and heel that a report keeps."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from stability.core.units import LENGTH
from stability.readers.hulls import Points
from stability.results.damage import StateSummary
from stability.results.report import ConditionSummary, ReportSummary
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Floating:
    """A waterplane, by its drafts on the centerline at the perpendiculars, and its heel to starboard in degrees."""

    label: str
    lbp: float
    draft_aft: float
    draft_forward: float
    heel: float = 0.0

    def leveled(self, points: ArrayLike) -> Points:
        """Turns the vessel's points so that the water is level, at a height of 0."""
        up = np.array([(self.draft_aft - self.draft_forward) / self.lbp, math.tan(math.radians(self.heel)), 1.0])
        up /= np.linalg.norm(up)
        port = np.cross(up, (1.0, 0.0, 0.0))
        port /= np.linalg.norm(port)
        axes = np.array([np.cross(port, up), port, up])
        return np.asarray((np.asarray(points) - (0, 0, self.draft_aft)) @ axes.T)


@dataclass(frozen=True)
class NotFloating:
    reason: str  # a sentence


def at_rest(report: ReportSummary, condition: ConditionSummary, lbp: float | None) -> Floating | NotFloating:
    """A condition with its trim, and with its list or loll to whichever side that lies."""
    if not lbp or not (upright := condition.waterline(lbp)):
        return NotFloating(f"{condition.name} has no draft and trim, so no waterline is drawn.")
    (_, aft), (_, forward) = upright
    sides = [each for each in report.conditions if (each.name, each.basis) == (condition.name, condition.basis)]
    # A vessel that lolls can rest to either side, and is shown on the one that was asked for.
    leaning = next((each for each in (condition, *sides) if each.heel_at_rest != 0), condition)
    if leaning.heel_at_rest is None:
        return Floating(f"{condition.name}, held upright since no heel at rest is known", lbp, aft, forward)
    heel = -leaning.heel_at_rest if leaning.side == "port" else leaning.heel_at_rest
    sinkage = _sinkage(condition, heel)
    return Floating(condition.name, lbp, aft + sinkage, forward + sinkage, heel)


def _sinkage(condition: ConditionSummary, heel: float) -> float:
    """What the draft on the centerline gains between upright and a heel."""
    drafts = {at.heel: at.level / math.cos(math.radians(at.heel)) for at in condition.heeling if abs(at.heel) < 90}
    if not drafts:
        return 0.0
    upright, heeled = np.interp([0, heel], list(drafts), list(drafts.values()))
    return float(heeled - upright)


def in_damage(state: StateSummary, lbp: float) -> Floating | NotFloating:
    if state.fate in {"sinks", "capsizes"}:
        return NotFloating(f"The vessel {state.fate}, so it is drawn upright with no waterline.")
    if state.draft_aft is None or state.draft_forward is None or state.heel is None:
        return NotFloating("The result has no drafts or no heel, so no waterline is drawn.")
    return Floating(
        f"{state.condition}, flooded, as {state.basis}", lbp, state.draft_aft, state.draft_forward, state.heel
    )


def last_checked(report: ReportSummary | None, vessel: Vessel) -> Floating | NotFloating:
    """The deepest condition of a report on an earlier draft, which may have been in other units."""
    afloat = [each for each in report.conditions if each.waterline(1.0)] if report else []
    if not (report and afloat and vessel.vessel.lbp):
        return NotFloating("The waterline is drawn once the checks have found a draft.")
    deepest = report.deepest_recomputed or max(afloat, key=lambda each: each.draft or 0.0)
    found = at_rest(report, deepest, vessel.vessel.lbp)
    if isinstance(found, NotFloating):
        return found
    aft, forward = (LENGTH.convert(each, report.units, vessel.units) for each in (found.draft_aft, found.draft_forward))
    return Floating(f"{found.label}, as last checked", found.lbp, aft, forward, found.heel)
