"""An inclining test and a deadweight survey of the scow, whose results have closed forms."""

import math

import numpy as np

from tests.stability.loading.scow import HULL, TABLES, scow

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


def swap(weight):
    """As much off as on, so that the net change is nothing."""
    return [
        {"name": "Engine", "action": action, "weight": weight / 2, "lcg": 20, "vcg": 1} for action in ("remove", "add")
    ]


def stations(aft=1.25, forward=1.25, heel=0.0, sag=0.0, at=(2, 11, 20, 29, 38)):
    """The freeboards to the scow's deck, which is 3 m high and 5 m from the centerline, with no noise."""
    lower = 5 * math.tan(math.radians(heel))
    middle = {x: 3 - aft - (forward - aft) * x / 40 - sag * (1 - (x / 20 - 1) ** 2) for x in at}
    return [{"x": x, "port": each + lower, "starboard": each - lower} for x, each in middle.items()]


def surveyed_scow(changes=None, on=HULL, **record):
    """It displaces 512.5 t as surveyed, of which 12.5 t come off."""
    items = [{"name": "Staging", "action": "remove", "weight": 12.5, "lcg": 30, "vcg": 4}]
    survey = {"freeboards": stations(), "specific_gravity": 1.025, "items": items, **record}
    lightship = {"source": "survey", "date": "2026-03-01", "witness": "Marine inspector", "kg": 3}
    return scow({"lightship": lightship, "inclining": survey, **(changes or {})}, on=on)
