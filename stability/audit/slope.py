"""What the first points of a righting-arm curve say of GM.

The ratio GZ / sin θ starts at GM, so it is carried back to upright from two points.
"""

from dataclasses import dataclass

import numpy as np

from stability.core.curves import Array, Curve

# The first point used is the first past 2°, or up to 5° where rounding is over 2% of a smaller arm.
FIRST_HEEL, FIRST_HEEL_IF_ROUGH, ROUGH = 2.0, 5.0, 0.02
# A curve with no point before this says little of GM.
LAST_FIRST_HEEL = 12.0
COARSE_STEP = np.radians(10.0)
STEEPEST_FALL = 2.5
# The share of a hyperbola's fall that a hull shows before a first point at 5°, and at 10°.
FALL_AT_FIVE, FALL_AT_TEN = 0.8, 1.25
MAX_SUSPECTED = 0.09  # of GM
# A round bilge may soften a little before its flare takes over.
LOSS_PER_GAIN = 0.3


@dataclass(frozen=True)
class Form:
    """What is known of how the hull changes the ratio as it heels."""

    stiffening: float  # the most that the ratio gains, over θ²
    suspected: float  # what it might gain on a form of hull that the tables do not rule out
    deck_edge_angle: float | None


@dataclass(frozen=True)
class Slope:
    """The GM that the points suggest, and the minimum and maximum that they allow."""

    likely: float
    minimum: float
    maximum: float


def slope_upright(curve: Curve, error: float, form: Form, listing_arm: float) -> Slope | None:
    """Estimates GM from the first points of a curve. Returns None if they are too few or too far apart.

    `error` is that of each arm. `listing_arm` is GZ upright, for a curve that starts later.
    """
    heel = np.radians(curve.angle)
    arms = curve.gz - (curve.gz[0] if curve.start == 0 else listing_arm) * np.cos(heel)
    points = _two_points(curve.angle, arms, error)
    if points is None:
        return None
    near, far = heel[points]
    ratio, later = arms[points] / np.sin(heel[points])
    # On a fair hull the ratio changes as θ², and past a knuckle as θ.
    fair, straight = ((ratio - later) * near**power / (far**power - near**power) for power in (2, 1))

    # The longer the first step, the more of a knuckle it can hide.
    rise = -np.interp(near, [0, COARSE_STEP], [fair, straight])
    gain = max(form.stiffening * near**2, min(form.suspected * near**2, MAX_SUSPECTED * ratio))
    if near < np.radians(form.deck_edge_angle or 0) < far:
        # The deck edge accounts for the fall, and it went under only after the first point.
        fall = fair
    else:
        # Once a chine or a whole hull lifts out the ratio falls as 1/θ, so it fell faster before the first point.
        fall = straight * (ratio / later if 0 < ratio < STEEPEST_FALL * later else STEEPEST_FALL)
        fall *= np.interp(near, [COARSE_STEP / 2, COARSE_STEP], [FALL_AT_FIVE, FALL_AT_TEN])
    loss = LOSS_PER_GAIN * form.stiffening * near**2
    # The arm upright is rounded too, though seldom all the other way.
    noise = 1.25 * error / np.sin(near)
    bounds = ratio + fair, ratio - max(rise, gain) - noise, ratio + max(fall, loss) + noise
    return Slope(*map(float, bounds)) if np.isfinite(bounds).all() else None


def _two_points(angle: Array, arms: Array, error: float) -> list[int] | None:
    usable = (angle >= FIRST_HEEL) & ((ROUGH * np.abs(arms) >= error) | (angle >= FIRST_HEEL_IF_ROUGH))
    first = int(np.argmax(usable))
    # Far enough on that the difference is more than rounding.
    second = int(np.searchsorted(angle, 1.9 * angle[first]))
    if not usable[first] or angle[first] > LAST_FIRST_HEEL or second == len(angle) or angle[second] > 90:
        return None
    return [first, second]
