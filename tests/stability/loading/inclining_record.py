"""An inclining test of the scow, whose results have closed forms."""

import numpy as np

from tests.stability.loading.scow import TABLES, scow

# The box at a draft of 1.25 m displaces 512.5 t of sea water, and has KM = 0.625 + 100 / 15.
KM, GM = 0.625 + 100 / 15, 5.0
STEPS = [1, 2, 1, 0, -1, -2, -1, 0]


def record(weight=512.5, **changes):
    """With no noise, and the small-angle formula exact."""
    moves = [
        {"weight": 8, "distance": 8.0 * move, "deflections": [length * 64 * step / (weight * GM) for length in (3, 4)]}
        for step, move in zip(STEPS, np.diff([0, *STEPS]).tolist(), strict=True)
    ]
    items = [
        {"name": "Test weights", "action": "remove", "weight": 32, "lcg": 20, "vcg": 3.5},
        {"name": "Rafts", "action": "add", "weight": 2, "lcg": 5, "tcg": 4, "vcg": 6},
        {"name": "Engine", "action": "move", "weight": 5, "lcg": 20, "vcg": 3.5, "to_lcg": 10, "to_vcg": 1},
    ]
    afloat = {"draft_aft": 1.25, "draft_forward": 1.25, "specific_gravity": 1.025, "heel": 0.0}
    return {**afloat, "pendulums": [3, 4], "moves": moves, "items": items, **changes}


def inclined_scow(changes=None, on=TABLES, **test):
    return scow({"lightship": {}, "inclining": record(**test), **(changes or {})}, on=on)
