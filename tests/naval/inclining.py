"""An inclining test, simulated on the section integrator: the vessel really heels, and the readings have noise."""

import numpy as np

from tests.naval import integrator
from tests.naval.booklet import printed

# Four weights go over to starboard in pairs, back, to port and back.
DIRECTIONS = [1, 1, -1, -1, -1, -1, 1, 1]
HEELS = np.linspace(0, 6, 13)


class Dock:
    """`items` are aboard for the test alone, each as (name, weight, x, z), the test weights among them."""

    def __init__(self, booklet, lightship, items, weight, distance, pendulums):
        self.items, self.weight, self.distance, self.pendulums = items, weight, distance, np.array(pendulums)
        weights, x, z = np.array([lightship, *(item[1:] for item in items)]).T
        displacement, g = weights.sum(), (np.average(x, weights=weights), 0.0, np.average(z, weights=weights))
        hull, volume = booklet.hull, displacement / booklet.density
        upright = integrator.float_free(hull, volume, g, 0.0)
        self.drafts = upright.level[0] + upright.slope[0] * hull.length * np.array([-0.5, 0.5])
        self.longitudinal_km = upright.w[0] + upright.longitudinal_inertia[0] / volume
        # At rest, the moment's arm, which shortens with the cosine of the heel, equals GZ.
        moments = displacement * integrator.righting_arms(hull, volume, g, HEELS) / np.cos(np.radians(HEELS))
        applied = np.cumsum(DIRECTIONS) * weight * distance
        self.tangents = np.sign(applied) * np.interp(np.abs(applied), moments, np.tan(np.radians(HEELS)))

    def record(self, seed, reading_noise, draft_noise):
        """Each noise is a standard deviation. The first marks are read no better than the rest."""
        random = np.random.default_rng(seed)
        marks = random.normal(0, reading_noise, (len(DIRECTIONS) + 1, len(self.pendulums)))
        deflections = np.outer(self.tangents, self.pendulums) + marks[1:] - marks[0]
        aft, forward = self.drafts + random.normal(0, draft_noise, 2)
        return {
            **printed({"draft_aft": aft, "draft_forward": forward}, 3),
            "specific_gravity": 1.025,
            "heel": 0.0,
            "longitudinal_km": printed(self.longitudinal_km, 1),
            "pendulums": self.pendulums.tolist(),
            "moves": [
                {"weight": self.weight, "distance": direction * self.distance, "deflections": printed(row, 4)}
                for direction, row in zip(DIRECTIONS, deflections, strict=True)
            ],
            "items": [
                {"name": name, "action": "remove", "weight": weight, "lcg": x, "vcg": z}
                for name, weight, x, z in self.items
            ],
        }
