"""A box-shaped vessel with one loading condition, and short ways to solve for its maximum KG."""

from stability.solving.heights import condition_limits
from stability.solving.study import Study
from stability.vessel.validation import validate
from tests.naval import forms
from tests.stability.solving.box_section import Section
from tests.vessels import changed, in_units

LENGTH = 18.0


def box(beam=8.0, draft=4.0, depth=8.0, units="metric", length=LENGTH, **changes):
    ship = {"name": "Box", "service": "other", "propulsion": "power", "hull_form": "monohull", "waters": "exposed"}
    ship |= {"deck": "flush", "built": "2015-01-01", "length": length, "lbp": length, "beam": beam, "depth": depth}
    load = {"name": "Only", "displacement": 1.025 * length * beam * draft, "lcg": length / 2, "kg": 0.6 * draft}
    load |= {"downflooding_angle": "none", "wind_area": length * (depth - draft), "wind_lever": 0.1}
    document = {"units": "metric", "vessel": ship, "conditions": [load], "hull": {"file": "box.obj", "unit": "m"}}
    document = changed(document, {path.replace("__", "."): value for path, value in changes.items()})
    vessel = validate(in_units(document, units), "box")
    return vessel.with_hull(forms.as_obj(forms.box(length, beam, depth)).encode()) if vessel.hull else vessel


def limit_of(vessel):
    return condition_limits(Study(vessel))[0]


TONNES = 1.025 * LENGTH * 8 * 4
CROWDED = {"vessel__service": "passenger", "vessel__gross_tons": 40, "vessel__international": False}
CROWDED |= {"vessel__passengers": 49, "vessel__passenger_lever": 3, "vessel__weight_per_person": 900}

SUPPLY = {"vessel__service": "osv", "vessel__gross_tons": 90, "vessel__liftboat": False}
FERRY = CROWDED | {"vessel__passengers": 60, "vessel__weight_per_person": None, "vessel__ferry": False}


def solved(section, length=LENGTH, **changes):
    start = {"conditions__0__kg": section.draft}
    return limit_of(box(section.beam, section.draft, section.depth, length=length, **start | changes))


def flooded(section, permeability=0.95):
    """With 10 m of its 40 open to the sea amidships, it is a shorter box of the same volume."""
    return Section(section.beam, section.draft / (1 - permeability / 4), section.depth)
