"""A box barge, 40 by 10 by 3 m at a draft of 1.5 m, and short ways to flood it."""

import copy

import numpy as np

import stability
from stability.damage.flooding import FloodableLengths, FloodedCondition, Interior
from stability.damage.states import DamageCase
from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry
from stability.rules.damage.cases import in_damage
from stability.vessel.validation import validate
from tests.stability.hull.solids import box, obj
from tests.vessels import changed


def room(name, aft, forward, use="void", **rest):
    return {"name": name, "aft": aft, "forward": forward, "use": use, **rest}


WING = room("Wing", 14, 26, y=[-5, -3])
VENT = {"name": "Vent", "x": 20, "y": -4.5, "z": 3.6, "closure": "open"}
# Only fields that the first release of the vessel file had.
BARGE = {
    "units": "metric",
    "assessed_on": "2026-12-01",
    "vessel": {
        "name": "Barge",
        "service": "passenger",
        "propulsion": "power",
        "hull_form": "monohull",
        "waters": "exposed",
        "built": "2020-05-01",
        "gross_tons": 95,
        "international": False,
        "ferry": False,
        "length": 40,
        "lbp": 40,
        "beam": 10,
        "depth": 3,
        "passengers": 400,
        "crew": 4,
        "passenger_lever": 2.5,
    },
    "hull": {"file": "barge.obj", "unit": "m"},
    "deck_edge": [[0, 5, 3], [40, 5, 3]],
    "openings": [VENT],
    "profile": [[[0, 0], [40, 0], [40, 5.5], [0, 5.5]]],
    "bulkheads": [5, 14, 26, 32, 37],
    "collision_bulkhead": 37,
    "compartments": [WING],
    "conditions": [{"name": "Loaded", "displacement": 615, "lcg": 20, "kg": 3.5}],
}


def barge(changes=None):
    return changed(BARGE, copy.deepcopy(changes or {}))


def built(document, hull=None):
    vessel = validate(document, "test")
    return vessel.with_hull(hull or obj(box()).encode()) if vessel.hull else vessel


def checked(document):
    return stability.check(built(document), assumptions=False)


def afloat(vessel):
    """The interior of a vessel, and its first condition."""
    ship = VesselGeometry(vessel)
    loaded = OnHull(ship, 0).loaded
    return Interior(ship, loaded.upright.waterplane), loaded


def flood(document, *names, hull=None, across=()):
    vessel = built(document, hull)
    interior, loaded = afloat(vessel)
    spaces = {space.name: in_damage(space) for space in interior.layout.spaces}
    breached, cross_flooded = (tuple(spaces[name] for name in each) for each in (names, across))
    case = DamageCase(name="Case", side=None, breached=breached, cross_flooded=cross_flooded)
    return FloodedCondition(interior, vessel.conditions[0], loaded).damaged(case, stages=True)


def on(report, case, basis=None):
    """A case's findings, by id."""
    return {f.id: f for f in report.findings if f.case == case and f.condition and basis in {None, f.basis}}


LEVEL = np.array([[0, 5, 2.9238], [40, 5, 2.9238]])


def lengths(line=None, kg=3.5):
    interior, loaded = afloat(built(barge({"conditions.0.kg": kg})))
    return FloodableLengths(interior, loaded, interior.margin_line if line is None else line)
