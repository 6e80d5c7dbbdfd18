"""What the first points of a righting-arm curve say of GM."""

from dataclasses import dataclass

import numpy as np

from stability.curves import Curve

# The first point used is the first past 2°, or up to 5° if rounding would swamp a smaller arm.
FIRST_HEEL, FIRST_HEEL_IF_ROUGH = 2.0, 5.0
ROUGH = 0.02
# A curve with no point before this says little of GM.
LAST_FIRST_HEEL = 15.0
STEEPEST_FALL = 2.5


@dataclass(frozen=True)
class Slope:
    """The GM that the points suggest, and the least and greatest that they allow."""

    likely: float
    least: float
    greatest: float


def slope_upright(curve: Curve, error: float, stiffening: float, listing_arm: float) -> Slope | None:
    """GZ / sin θ starts at GM, so it is carried back to upright from two points.

    `error` is that of each arm, and the ratio gains at most `stiffening` times θ². `listing_arm` is GZ upright, for a
    curve that starts later.
    """
    upright = curve.gz[0] if curve.start == 0 else listing_arm
    heels = np.radians(curve.angle)
    arms = curve.gz - upright * np.cos(heels)
    usable = (curve.angle >= FIRST_HEEL) & ((ROUGH * np.abs(arms) >= error) | (curve.angle >= FIRST_HEEL_IF_ROUGH))
    first = int(np.argmax(usable))
    # Far enough on that the difference is more than rounding.
    second = int(np.searchsorted(curve.angle, 1.9 * curve.angle[first]))
    if not usable[first] or curve.angle[first] > LAST_FIRST_HEEL or second == len(heels) or curve.angle[second] > 90:
        return None
    near, far = heels[[first, second]]
    ratio, later = arms[[first, second]] / np.sin([near, far])
    fair = ratio + (ratio - later) * near**2 / (far**2 - near**2)
    # Once a chine or a whole hull lifts out, the ratio falls as 1/θ, so it was falling faster before the first point.
    haste = ratio / later if ratio < STEEPEST_FALL * later else STEEPEST_FALL
    fall = max(ratio - later, 0) * near / (far - near) * haste
    noise = 2 * error / np.sin(near)
    bounds = fair, min(fair, ratio - stiffening * near**2) - noise, ratio + fall + noise
    return Slope(*map(float, bounds)) if np.isfinite(bounds).all() else None
