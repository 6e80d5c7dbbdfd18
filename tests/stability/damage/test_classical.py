"""The barge's classical figures, which balance along the keel, beside ours, which balance on the true vertical.

Trim carries G toward the low end, since it is higher than B. The true vertical counts that moment and the classical
method does not, so ours trims more and allows a shorter length. The two agree when G is as high as B.
"""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, fsolve

from tests.stability.damage.barge import LEVEL, barge, flood, lengths, room

X = np.linspace(0, 40, 4001)
LEGAL = 3 - 0.0762 - 0.1524 * (1 - (X / 20 - 1) ** 2)


def waterline(aft, forward, kg=None):
    """The draft aft, the slope and KB, by closed forms for a box. With no KG, the balance is the classical one."""

    def buoyancy(draft, slope):
        def sums(x1, x2):
            length, x = x2 - x1, (x1 + x2) / 2
            depth, spread = draft + slope * x, length**2 / 12
            return 10 * length * np.array([depth, depth * x + slope * spread, (depth**2 + slope**2 * spread) / 2])

        return (sums(0, 40) - 0.95 * sums(aft, forward)) / 600

    def errors(guess):
        volume, lcb, kb = buoyancy(*guess)
        return volume - 1, lcb - 20 + (0 if kg is None else guess[1] * (kb - kg))

    draft, slope = fsolve(errors, [2, 0.01])
    return draft, slope, buoyancy(draft, slope)[2]


def floodable(middle, line, kg=None):
    def clearance(length):
        draft, slope, _ = waterline(middle - length / 2, middle + length / 2, kg)
        return (line - draft - slope * X).min()

    return brentq(clearance, 1, min(22, 2 * (40 - middle)))


@pytest.mark.parametrize(
    ("aft", "water", "center", "middle", "level", "legal"),
    [
        (2.9238, 569.52, 20.0, 20.0, 20.5040, 19.3161),
        (2.5, 484.76, 21.1657, 21.0518, 18.7391, 18.6332),
        (2.0, 384.76, 23.2013, 23.0067, 15.9999, 15.9999),
        (1.5, 284.76, 26.6667, 26.4838, 12.2712, 12.2712),
        (1.0, 184.76, 33.8832, 33.7995, 7.4073, 7.4073),
    ],
)
def test_the_classical_floodable_lengths(aft, water, center, middle, level, legal):
    draft, slope, _ = waterline(middle - level / 2, middle + level / 2)
    depth = draft + slope * middle
    assert (draft, middle + slope * level**2 / 12 / depth) == approx((aft, center), abs=2e-4)
    assert 9.5 * level * depth == approx(water, abs=0.01)
    for ours, heights, classical in ((LEVEL, 2.9238, level), (None, LEGAL, legal)):
        assert floodable(middle, heights) == approx(classical, abs=2e-4)
        kb = float(waterline(middle - classical / 2, middle + classical / 2)[2])
        assert lengths(ours, kb).at(middle, 0.95) == approx(classical, abs=3e-4)
        true = floodable(middle, heights, kg=3.5)
        assert lengths(ours).at(middle, 0.95) == approx(true, abs=3e-4)
        assert 0.98 * classical < true < classical + 2e-4


def test_the_classical_drafts_with_the_bow_flooded():
    kb = float(waterline(36, 40)[2])
    state = flood(barge({"compartments": [room("Bow", 36, 40)], "conditions.0.kg": kb}), "Bow").final
    assert (state.draft_aft, state.draft_forward) == approx((1.14000, 2.28289), abs=1e-5)
