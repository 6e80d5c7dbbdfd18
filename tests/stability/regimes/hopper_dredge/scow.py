"""A box dredge, 60 by 12 by 5 m, with a box hopper 24 by 6 m from 1 m up to a rim at 6 m."""

import datetime

import stability
from stability.assessment.rulebook import scope_of, vessel_findings
from stability.audit.recheck import recheck_on_hull
from stability.damage.layout import Layout
from stability.loading.from_tables import float_conditions
from stability.regimes.hopper_dredge.spoil import load_hoppers
from stability.regimes.hopper_dredge.standard import DredgeStandard
from stability.vessel.validation import validate
from tests.naval import forms
from tests.naval.examples.common import marks, particulars, plain_details
from tests.vessels import changed, in_units

L, B, D, SEA = 60.0, 12.0, 5.0, 1.025
LENGTH, BREADTH, BOTTOM, OVERFLOW, RIM = 24.0, 6.0, 1.0, 5.5, 6.0
WEIGHT, KG, TANKS = 1476.0, 3.0, 30.0  # at a draft of 2 m
HOPPER = {"name": "Hopper", "aft": 18, "forward": 42, "breadth": BREADTH, "bottom_breadth": BREADTH}
HOPPER |= {"bottom": BOTTOM, "overflow": OVERFLOW, "rim": RIM, "door_area": 50}
ROOMS = [("A", 0, 18, None), ("P", 18, 42, [0, 6]), ("S", 18, 42, [-6, 0]), ("F", 42, 55, None), ("Peak", 55, 60, None)]
SIZE = {"length": L, "lbp": L, "beam": B, "depth": D}
SCOW = {
    "units": "metric",
    "vessel": particulars(
        "Scow", "1", service="hopper-dredge", built="2020-01-01", route="rivers", waters="protected", crew=2, **SIZE
    ),
    "lightship": {"weight": 1450, "source": "survey", "date": "2026-01-05", "witness": "Inspector"},
    "details": plain_details([{"name": "Deck", "passengers": 0, "crew": 2}], marks("amidships", D), "Three."),
    "hull": {"file": "hull.obj", "unit": "m"},
    "openings": [],
    "profile": [[[0, 0], [L, 0], [L, RIM], [0, RIM]]],
    "bulkheads": [18, 42, 55],
    "collision_bulkhead": 55,
    "compartments": [{"name": n, "aft": a, "forward": f, "use": "void", "y": y} for n, a, f, y in ROOMS],
    "damage": {"plane_bulkheads": True},
    "outfit": {"doors_per_bulkhead": 0},
    "attested": ["174.335", "174.330:controls"],
    "dredge": {
        "working_freeboard": True,
        "load_line_freeboard": 3.2,
        "load_line_length": L,
        "spoil_specific_gravity": 2.0,
        "jettison": "none",
        "hoppers": [HOPPER],
    },
    "conditions": [
        {"name": "Out", "stage": "departure", "persons": {"Deck": 2}}
        | {"displacement": WEIGHT, "kg": KG, "lcg": L / 2, "free_surface_moment": TANKS}
    ],
}
INTACT_ONLY = {"dredge.working_freeboard": False, "dredge.load_line_freeboard": 1.6}


def scow(changes=None, units="metric"):
    vessel = validate(in_units(changed(SCOW, changes or {}), units), "test")
    vessel = vessel.model_copy(update={"assessed_on": datetime.date(2026, 12, 1)})
    return vessel.with_hull(forms.as_obj(forms.box(L, B, D)).encode())


def check(changes=None, units="metric"):
    return stability.check(scow(changes, units), assumptions=False)


def loaded(changes=None):
    vessel = scow(changes)
    again = recheck_on_hull(vessel, float_conditions(vessel))
    return again, load_hoppers(scope_of(vessel), again.on_hull)


def regime(changes=None, units="metric"):
    vessel = scow(changes, units)
    return DredgeStandard(scope_of(vessel), Layout(vessel))


def unflooded(rule, changes=None, units="metric"):
    """A finding that needs no hull."""
    own = regime(changes, units)
    return next(f for f in (*vessel_findings(own.scope, []), *own.findings()) if f.id == rule)
