"""A box of 40 by 10 by 3 m whose conditions are built from weights, on its closed-form tables or on its hull."""

import numpy as np

from stability.audit.facts import WEIGHING, Evidence, contradictions
from stability.loading.building import built
from tests.stability.damage import barge
from tests.stability.hull.solids import box_gz
from tests.vessels import changed, in_units

PERSON = 185 * 0.45359237 / 1000  # t
DRAFTS, HEELS = np.arange(0.8, 2.01, 0.05), np.arange(0, 61, 2.5)
TABLES = {
    "hydrostatics": {
        "draft": DRAFTS.tolist(),
        "displacement": (410 * DRAFTS).tolist(),
        "km": (DRAFTS / 2 + 100 / (12 * DRAFTS)).tolist(),
        "lcb": [20.0] * len(DRAFTS),
    },
    "cross_curves": {
        "displacement": (410 * DRAFTS).tolist(),
        "angle": HEELS.tolist(),
        "kn": [[float(box_gz(10, 3, draft, 0, heel)) for heel in HEELS] for draft in DRAFTS],
    },
    "downflooding_angles": {"draft": [0.8, 2.0], "angle": [45, 25]},
    "deck_edge_angles": {"draft": [0.8, 2.0], "angle": [23.7, 11.3]},
    "half_freeboard_angles": {"draft": [0.8, 2.0], "angle": [12.4, 5.7]},
}
HULL = {key: barge.BARGE[key] for key in ("hull", "deck_edge", "openings")}
SCOW = {
    "units": "metric",
    "assessed_on": "2026-12-01",
    "vessel": {**barge.BARGE["vessel"], "built": "2005-05-01", "waters": "protected", "passengers": 100, "crew": 2},
    "lightship": {"weight": 500, "lcg": 20, "kg": 2},
    "details": {
        "decks": [
            {"name": "Main", "passengers": 60, "crew": 2, "lcg": 18, "vcg": 4},
            {"name": "Upper", "passengers": 40, "lcg": 23, "vcg": 6.5},
        ]
    },
    "profile": barge.BARGE["profile"],
}


def tank(name, contents, y, length=3, z=(0.5, 2.5), specific_gravity=1.0, **rest):
    shape = {"shape": "box", "x": [20 - length / 2, 20 + length / 2], "y": list(y), "z": list(z)}
    return {"name": name, "contents": contents, "specific_gravity": specific_gravity, **shape, **rest}


FUEL = tank("Fuel", "fuel", (-1, 1), specific_gravity=0.85)


def scow(changes=None, *, tanks=((FUEL, 50),), on=TABLES):
    """`tanks` pairs each with its fill."""
    fills = {each["name"]: fill for each, fill in tanks}
    loaded = {"name": "Loaded", "stage": "departure", "persons": {"Main": 62, "Upper": 40}, "from_weights": True}
    whole = {**SCOW, **on, "tanks": [each for each, _ in tanks], "conditions": [{**loaded, "fills": fills}]}
    return changed(whole, changes or {})


def build(document, units="metric"):
    return built(barge.built(in_units(document, units)))[0]


def weighed(document, units="metric"):
    return build(document, units).conditions[0]


def doubts(document, units="metric"):
    return [each.reason for each in contradictions(Evidence(build(document, units)), WEIGHING)]


LEAD = {"name": "Lead", "kind": "fixed-ballast", "weight": 10, "lcg": 30, "vcg": 0.2}
PONTOON = {"vessel.hull_form": "pontoon", "details.decks.0.ends": [5, 35], "details.decks.0.width": 8}

WATER, BALLAST = tank("Water", "fresh-water", (-1, 1)), tank("Ballast", "ballast", (-1.5, 1.5))
TABLED = {"name": "Vee", "contents": "fuel", "specific_gravity": 1.0, "shape": "table"}
