"""What the examples share, and how one is written out."""

import json
import re
from dataclasses import dataclass

from tests.naval import forms, integrator
from tests.naval.design import Design

FACTS = {"international": False, "ferry": False, "cold_water_wood": False, "towing": False, "lifting": False}
PLAIN_OUTFIT = {
    "solid_ballast": 0,
    "water_ballast": False,
    "foam_credit": "none",
    "hot_piping": False,
    "light_transmission": 85,
}
CLOSURES = {"doors_per_bulkhead": 0, "port_light_sill": "none", "hatch_trunk": "none", "coaming": 0.5}
EVERY_SMALL_BOAT = ["177.960", "177.1010", "177.1020", "177.1030", "179.350", "179.360"]
BULKHEADS = ["179.310", "179.320", "179.340"]


@dataclass(frozen=True)
class Example:
    document: dict
    hull: integrator.Hull
    geometry: dict | None = None
    design: Design | None = None  # the weights behind its typed conditions

    def files(self):
        with_hull = {"with-hull.json": compact(self.document | self.geometry)} if self.geometry else {}
        return {"vessel.json": compact(self.document), "hull.obj": forms.as_obj(self.hull), **with_hull}


def particulars(name, number, **rest):
    kind = {"service": "passenger", "propulsion": "power", "hull_form": "monohull", "deck": "flush"}
    return {"name": name, "official_number": number, "builder": "Example Boat Works", **kind, **FACTS, **rest}


def marks(location, deck_height):
    return {"location": location, "units": "feet-inches", "zero_below_baseline": 0.0, "deck_height": deck_height}


def plain_details(decks, marks, bulkheads, **rest):
    return {
        "decks": decks,
        "marks": marks,
        "watertight_bulkheads": bulkheads,
        "subdivision": "The watertight bulkheads listed, and no others.",
        "emergency_closures": "Every deck hatch.",
        "fixed_ballast": "None",
        "foam": "None",
        "portable_equipment": 200,
        **rest,
    }


def compact(document):
    """Indented JSON with each column on one line."""
    text = json.dumps(document, indent=2)
    return re.sub(r"\[[-\d.,\s]+\]", lambda column: json.dumps(json.loads(column[0])), text) + "\n"
