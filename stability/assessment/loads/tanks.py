"""Tests the levels of a load's tanks against one plan."""

from collections.abc import Callable, Mapping, Sequence

from stability.assessment.loads.findings import TOLERANCE, LoadFindings
from stability.assessment.loads.words import percent, points, quoted
from stability.core.units import figure
from stability.results.envelope import LoadingPlan, TankLimit
from stability.vessel.tanks import CONSUMABLES, CONTENTS, Tank

Side = Callable[[Tank], int | None]  # 1 to port, -1 to starboard, 0 on the centerline; None if it is not known
SEARCH_STEPS = 80


def fills_of(tanks: Sequence[Tank], given: Mapping[str, float] | None) -> dict[str, float]:
    """The fill of each tank that has one. As in a condition, a tank that is not a consumable has its usual fill."""
    usual = {tank.name: tank.fill for tank in tanks if tank.fill is not None and tank.contents not in CONSUMABLES}
    return usual | dict(given or {})


def check_tanks(
    found: LoadFindings, tanks: Sequence[Tank], fills: Mapping[str, float], plan: LoadingPlan, side: Side
) -> None:
    limits = {limit.name: limit for limit in plan.tanks}
    for tank in tanks:
        if tank.name not in limits:
            found.unchecked.append(f"The letter gives no level for “{tank.name}”, so that tank is not checked.")
        elif tank.name not in fills:
            found.unchecked.append(f"The level of “{tank.name}” is not given.")
        else:
            _check_level(found, limits[tank.name], fills[tank.name])
    if plan.one_slack:
        _check_one_slack(found, [tank for tank in tanks if 0 < fills.get(tank.name, 0) < 100], side)
    if plan.in_step is not None:
        _check_in_step(found, plan, fills, plan.in_step)


def _check_level(found: LoadFindings, limit: TankLimit, fill: float) -> None:
    low, high = limit.low, limit.high
    allowed = percent(low) if low == high else f"{percent(low)} {'to' if limit.slack else 'or'} {percent(high)}"
    if not limit.slack:
        low = high = min(low, high, key=lambda level: abs(level - fill))
    if outside := found.gauge(limit.name, fill, percent(fill), allowed, low=low, high=high):
        found.breaches.append(
            f"“{limit.name}” is {percent(fill)} full, which is {points(abs(outside))} too "
            f"{'high' if outside > 0 else 'low'}: it must be {allowed} full."
        )


def _check_one_slack(found: LoadFindings, slack: Sequence[Tank], side: Side) -> None:
    for contents in CONSUMABLES:
        tanks = [tank for tank in slack if tank.contents is contents]
        if len(tanks) < 2:
            continue
        sides, names = {side(tank) for tank in tanks}, quoted([tank.name for tank in tanks])
        if len(tanks) == 2 and None in sides:
            found.unchecked.append(f"{names} are both slack, and the vessel file does not show that they are a pair.")
        elif len(tanks) > 2 or sides != {1, -1}:
            found.breaches.append(
                f"{len(tanks)} {CONTENTS[contents].lower()} tanks are slack ({names}), and only one centerline tank, "
                "or one on each side, may be."
            )


def _check_in_step(found: LoadFindings, plan: LoadingPlan, fills: Mapping[str, float], within: float) -> None:
    voyages = {limit.name: limit.voyage for limit in plan.tanks if limit.voyage and limit.name in fills}
    if not voyages:
        return

    def gaps(stage: float) -> dict[str, float]:
        return {name: abs(fills[name] - start - stage * (end - start)) for name, (start, end) in voyages.items()}

    # The widest gap is convex in the stage, so a third of the voyage can be ruled out at each step.
    early, late = 0.0, 1.0
    for _ in range(SEARCH_STEPS):
        first, second = (2 * early + late) / 3, (early + 2 * late) / 3
        early, late = (early, second) if max(gaps(first).values()) < max(gaps(second).values()) else (first, late)
    nearest = gaps(early)
    widest = max(nearest.values())
    shown = points(round(widest, 2))
    if over := found.gauge("Tanks out of step", widest, shown, f"at most {figure(within)}", high=within):
        names = quoted([name for name, gap in nearest.items() if gap > within + TOLERANCE])
        found.breaches.append(
            f"The tanks are out of step by {points(over)} more than the {figure(within)} allowed, because of {names}."
        )
