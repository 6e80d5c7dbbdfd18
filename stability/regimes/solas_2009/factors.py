"""The formulas of regulations 6 to 7-2 for a passenger ship, in metres, tonnes and degrees."""

import math
from collections.abc import Sequence

J_MAX, J_KNUCKLE, P_KNUCKLE = 10 / 33, 5 / 33, 11 / 12
MAX_DAMAGE_LENGTH, NORMALIZED_UP_TO = 60.0, 260.0
B_0 = 2 * (P_KNUCKLE / J_KNUCKLE - (1 - P_KNUCKLE) / (J_MAX - J_KNUCKLE))
MAX_PENETRATION = 0.5  # of the breadth
HIGHEST = 12.5  # above the waterline

FINAL_ARM, FINAL_RANGE, STAGE_ARM, STAGE_RANGE = 0.12, 16.0, 0.05, 7.0
HARMLESS_HEEL, MAX_HEEL = 7.0, 15.0
ARM_RESERVE = 0.04
PERSON = 0.075


def required_index(length: float, persons: float) -> float:
    """The required index R. `persons` is N, in which each who has no place in a lifeboat counts twice."""
    return 1 - 5000 / (length + 2.5 * persons + 15225)


class DamageDistribution:
    """The distribution of damage length and penetration for one Ls. Places are shares of Ls, from its aft end."""

    def __init__(self, length: float) -> None:
        longest = min(J_MAX, MAX_DAMAGE_LENGTH / min(length, NORMALIZED_UP_TO))
        root = math.sqrt(1 + (1 - 2 * P_KNUCKLE) * B_0 * longest + (B_0 * longest) ** 2 / 4)
        scale = min(1.0, NORMALIZED_UP_TO / length)
        self.Jm, self.Jk = Jm, Jk = scale * longest, scale * (longest / 2 + (1 - root) / B_0)
        self.b12 = B_0 if length <= NORMALIZED_UP_TO else 2 * (P_KNUCKLE / Jk - (1 - P_KNUCKLE) / (Jm - Jk))
        self.b11 = 4 * (1 - P_KNUCKLE) / ((Jm - Jk) * Jk) - 2 * P_KNUCKLE / Jk**2
        self.b21 = -2 * (1 - P_KNUCKLE) / (Jm - Jk) ** 2
        self.b22 = -self.b21 * Jm

    def p(self, aft: float, forward: float) -> float:
        """The probability that the damage lies wholly between two places."""
        J, Jk = forward - aft, self.Jk
        inner = _fitting(J, self.b11, self.b12, 0, min(J, Jk))
        if Jk < J:
            inner += _fitting(J, self.b21, self.b22, Jk, min(J, self.Jm))
        return (inner, (inner + J) / 2, 1.0)[_ends(aft, forward)]

    def r(self, aft: float, forward: float, depth: float) -> float:
        """The probability that such damage penetrates no further than a share of the breadth."""
        J, Jb = forward - aft, min(depth, MAX_PENETRATION) / 15
        C = 12 * Jb * (4 - 45 * Jb)
        G1, G2 = self.b11 * Jb**2 / 2 + self.b12 * Jb, _fitting(J, self.b11, self.b12, 0, min(J, Jb))
        G = (G2, (G2 + G1 * J) / 2, G1)[_ends(aft, forward)]
        return 1 - (1 - C) * (1 - G / self.p(aft, forward))

    def opening(self, stations: Sequence[float], depth: float = MAX_PENETRATION) -> float:
        """The probability that damage no deeper than this opens each zone between these stations, and no other."""

        def within(run: Sequence[float]) -> float:
            return self.p(run[0], run[-1]) * self.r(run[0], run[-1], depth) if len(run) > 1 else 0.0

        return within(stations) - within(stations[:-1]) - within(stations[1:]) + within(stations[1:-1])


def _fitting(J: float, slope: float, intercept: float, low: float, high: float) -> float:
    """The integral of (J − j)(slope × j + intercept) between two lengths of hole."""

    def up_to(j: float) -> float:
        return -slope * j**3 / 3 + (slope * J - intercept) * j**2 / 2 + intercept * J * j

    return up_to(high) - up_to(low)


def _ends(aft: float, forward: float) -> int:
    """How many of the ship's two ends a length reaches, which selects the formula for p and for G."""
    return int(aft <= 0) + int(forward >= 1)


def v(height: float) -> float:
    """The probability that the damage reaches no higher than this above the waterline."""
    share = 0.8 * height / 7.8 if height <= 7.8 else 0.8 + 0.2 * (height - 7.8) / 4.7
    return min(max(share, 0.0), 1.0)


def heel_factor(heel: float) -> float:
    """The factor K, which falls from 1 at 7° of heel to 0 at 15°."""
    return math.sqrt(_share(MAX_HEEL - heel, MAX_HEEL - HARMLESS_HEEL))


def s_final(heel: float, arm: float, span: float) -> float:
    """The survival factor at final equilibrium, from the heel, the maximum GZ and the range."""
    return heel_factor(heel) * math.pow(_share(arm, FINAL_ARM) * _share(span, FINAL_RANGE), 0.25)


def s_intermediate(heel: float, arm: float, span: float) -> float:
    """The survival factor at an intermediate stage of flooding."""
    return 0.0 if heel > MAX_HEEL else math.pow(_share(arm, STAGE_ARM) * _share(span, STAGE_RANGE), 0.25)


def s_moment(arm: float, heeling_arm: float) -> float:
    """The survival factor under the heeling moment. `heeling_arm` is that moment over the intact displacement."""
    return _share(arm - ARM_RESERVE, heeling_arm)


def passenger_moment(passengers: int, breadth: float) -> float:
    return PERSON * passengers * 0.45 * breadth


def wind_moment(area: float, lever: float) -> float:
    return 120 * area * lever / 9806


def _share(part: float, whole: float) -> float:
    return min(max(part / whole, 0.0), 1.0)
