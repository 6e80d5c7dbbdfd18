"""The righting arms of a box, and the KG at which each measure of them is met."""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import trapezoid
from scipy.optimize import brentq


@dataclass(frozen=True)
class Section:
    beam: float
    draft: float
    depth: float

    def kn(self, degrees):
        """The water cuts both sides, then a side and the bottom, then the deck and the bottom."""
        heel = np.radians(np.maximum(degrees, 1e-9))
        B, T, D, slope = self.beam, self.draft, self.depth, np.tan(heel)
        if T > D / 2:
            # The dry part is a shallower box upside down, and has the same moment about the middle.
            return Section(B, D - T, D).gz(D / 2, degrees) * (D - T) / T + D / 2 * np.sin(heel)
        area = B * T
        base, across = np.sqrt(2 * area / np.abs(slope)), area / D
        upright, bilge_out = (heel < np.arctan(2 * T / B)), (heel < np.arctan(D**2 / (2 * area)))
        y = [B**2 * slope / (12 * T), B / 2 - base / 3], B / 2 - across / 2 - D**2 / (24 * across * slope**2)
        z = [T / 2 + B**2 * slope**2 / (24 * T), base * slope / 3], D / 2 - D**2 / (12 * across * slope)
        return np.select([upright, bilge_out], *y) * np.cos(heel) + np.select([upright, bilge_out], *z) * np.sin(heel)

    def gz(self, kg, degrees):
        return self.kn(degrees) - kg * np.sin(np.radians(degrees))

    def area(self, kg, low, high):
        angles = np.linspace(low, high, 2001)
        return trapezoid(self.gz(kg, angles), angles)

    def peak_angle(self, kg):
        angles = np.linspace(0, 90, 18001)
        return angles[np.argmax(self.gz(kg, angles))]

    def kg_for_arm(self, arm, degrees):
        """At one angle, or at the best of several."""
        return np.max((self.kn(degrees) - arm) / np.sin(np.radians(degrees)))

    def kg_where(self, margin):
        """`margin` falls through zero as KG rises."""
        return brentq(margin, 1e-3, self.draft / 2 + self.beam**2 / (12 * self.draft), xtol=1e-6)
