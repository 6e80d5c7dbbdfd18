"""A box of 100 by 20 by 8 m in five zones under SOLAS, and its s by the section integrator."""

import copy
import math
from functools import cache

import numpy as np

import stability
from stability.vessel.validation import validate
from tests.naval import flooding, forms, integrator
from tests.stability.damage.barge import room
from tests.stability.hull.solids import box, obj
from tests.vessels import changed, in_units

SOLAS = "171.001(d)"
HULL = obj(box((0, 100), (-10, 10), (0, 8))).encode()
TONNES_PER_METRE = 100 * 20 * 1.025
DRAFTS = (4.0, 3.6, 3.0)
GMS = (2.6, 3.0, 4.0)
VENT = (50, -9, 9)


def km(draft):
    return draft / 2 + 20**2 / (12 * draft)


def load(name, draft, gm, **rest):
    figures = {"displacement": TONNES_PER_METRE * draft, "lcg": 50, "kg": km(draft) - gm}
    return {"name": name, "persons": {"Deck": 500}, **figures, **rest}


SHIP = {
    "units": "metric",
    "assessed_on": "2026-12-01",
    "vessel": {
        **{"name": "Box", "service": "passenger", "propulsion": "power", "hull_form": "monohull", "bulb": 0},
        **{"built": "2015-05-01", "gross_tons": 5000, "international": True, "international_certificate": True},
        **{"length": 100, "lbp": 100, "beam": 20, "depth": 8, "passengers": 450, "crew": 50},
    },
    "hull": {"file": "box.obj", "unit": "m"},
    "openings": [{"name": f"Vent {y}", "x": VENT[0], "y": y, "z": VENT[2], "closure": "open"} for y in (-9, 9)],
    "profile": [[[0, 0], [100, 0], [100, 14], [0, 14]]],
    "bulkheads": [20, 40, 60, 80],
    "compartments": [room(f"Zone {n + 1}", 20 * n, 20 * n + 20) for n in range(5)],
    "outfit": {"doors_per_bulkhead": 0},
    "damage": {"survival_craft_moment": 113, "plane_bulkheads": True},
    "probabilistic": {
        **{"lifeboat_places": 300, "deepest_draft": DRAFTS[0], "light_draft": DRAFTS[2], "light_trim": 0},
        **dict(zip(("deepest_gm", "partial_gm", "light_gm"), GMS, strict=True)),
    },
    "conditions": [load("Deep", 3.99, 2.7), load("Light", 3.01, 4.1)],
}


def ship(changes=None):
    return changed(SHIP, copy.deepcopy(changes or {}))


def built(changes=None, units="metric"):
    vessel = validate(in_units(ship(changes), units), "test")
    return vessel.with_hull(HULL) if vessel.hull else vessel


def checked(changes=None, units="metric"):
    return stability.check(built(changes, units), assumptions=False)


@cache
def plain():
    return checked()


def found(report, name, condition=None):
    return [f for f in report.findings if f.id == f"{SOLAS}:{name}" and condition in {None, f.condition}]


def s_by_sections(first, last, draft, gm):
    """Of a symmetric case with a positive GM, which stays upright. Zones count from 1."""
    hull, volume, g = forms.box(100, 20, 8), 2000 * draft, (50, 0, km(draft) - gm)
    hull, space = flooding.part(hull, 0, 100, stations=101), (20 * first - 20, 20 * last)
    space = flooding.part(hull, *space, 0.95, stations=20 * (last - first + 1) + 1)

    def arm_and_range(angles, gz, heights):
        angle = np.arange(0, angles[-1], 0.01)
        gz, heights = (np.interp(angle, angles, each) for each in (gz, heights))
        end = np.flatnonzero(np.r_[(gz[1:] <= 0) | (heights[1:] <= 0), True])[0]
        return gz[: end + 1].max(), angle[end]

    angles = np.arange(0, 25.1, 0.5)
    wet = integrator.float_free(flooding.holed(hull, space), volume, g, angles)
    arm, span = arm_and_range(angles, -g[2] * np.sin(np.radians(angles)) - wet.u, wet.height_of(hull, [VENT]))
    moment = max(0.075 * 450 * 0.45 * 20, 120 * 100 * (14 - draft) * 7 / 9806)
    s = math.sqrt(math.sqrt(min(arm / 0.12, 1) * min(span / 16, 1)))
    s *= min(max((arm - 0.04) * volume * 1.025 / moment, 0), 1)
    water = integrator.immerse(space, 0.0, wet.level[0], wet.slope[0]).volume[0]
    for share in flooding.STAGES if s else ():
        afloat, gz = flooding.swamped(hull, space, volume, g, share * water)
        assert gz[1] > 0
        arm, span = arm_and_range(flooding.ANGLES, gz, afloat.height_of(hull, [VENT]))
        s = min(s, (min(arm / 0.05, 1) * min(span / 7, 1)) ** 0.25)
    return s
