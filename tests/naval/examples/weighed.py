"""Vessels whose conditions are built from weights and tanks."""

import numpy as np

from tests.naval import forms
from tests.naval.booklet import printed
from tests.naval.design import STANDING, WITNESS, Design, block
from tests.naval.examples.common import EVERY_SMALL_BOAT, PLAIN_OUTFIT, Example, marks, particulars, plain_details
from tests.naval.inclining import Dock

LBP, BEAM, DEPTH = 38.0, 15.0, 5.5
LIGHTSHIP = (15.0, 16.9, 4.3)  # LT, LCG and KG, which the test is to find
ANGLES = ("downflooding_angle", "deck_edge_angle", "half_freeboard_angle")
FILLS = {"Departure": (95, 10), "Mid-voyage": (50, 50), "Arrival": (10, 95)}


def tour_design():
    return Design(
        forms.hard_chine(LBP, BEAM, DEPTH, chine=0.27, flare=0.1, sheer=0.16, stations=41),
        opening=("Engine-room vent", (12.0, -5.0, 7.5)),
        # Cabin, its rails, and those of the after deck.
        upperworks=[block(14.0, 16, 6.8, 9.2), block(14.0, 14, 1.5, 14.4), block(0.0, 14, 1.5, 7.4)],
        lightship=LIGHTSHIP,
        gear=(0.0, 0.0, 0.0),
        tanks=[],
        decks={"Main deck": (16.0, DEPTH), "Upper deck": (20.0, 12.6)},
    )


def tour_dock(design):
    aboard = [("Test weights", 0.8, 15.0, 6.3), ("Test party", 0.25, 18.0, 8.6)]
    return Dock(design.booklet, LIGHTSHIP, aboard, 0.2, 12.0, [6.0, 6.5, 7.0])


def tour_boat():
    design = tour_design()
    booklet, geometry = design.booklet, design.geometry()
    drafts = np.arange(1.75, 2.76, 0.125)
    level = booklet.hydrostatics(drafts[::2])
    loads = zip(level["displacement"], level["lcb"], strict=True)
    afloat = [booklet.condition(weight, (lcb, 0.0, 5.0), 0.0, [0.0]) for weight, lcb in loads]
    rooms = {"Main deck": (28, 2, 290), "Upper deck": (12, 0, 130)}
    spreads = {"full load": {"Main deck": 30, "Upper deck": 12}, "upper deck only": {"Main deck": 2, "Upper deck": 12}}
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Plumb Line",
            "EXAMPLE-011",
            built="2009-06-08",
            gross_tons=22,
            length=39.5,
            lbp=LBP,
            beam=BEAM,
            depth=DEPTH,
            route="rivers",
            waters="protected",
            passengers=40,
            crew=2,
            passenger_lever=3.5,
        ),
        "lightship": {
            "source": "inclining",
            "date": "2026-04-21",
            "witness": WITNESS,
            "changes": [{"name": "Radar and mast", "action": "add", "weight": 0.05, "lcg": 27.0, "vcg": 15.5}],
        },
        "inclining": tour_dock(design).record(1, 0.002, 0.005),
        "weights": [
            {"name": "Portable gear", "kind": "gear", "weight": 0.09, "lcg": 12.0, "vcg": 6.5},
            {"name": "Galley stores", "kind": "stores", "weight": 0.15, "lcg": 22.0, "vcg": 7.0},
        ],
        "tanks": [
            box_tank("Fuel, port", "fuel", 0.85, [11.0, 15.0], [2.0, 4.5], [1.8, 3.8]),
            box_tank("Fuel, starboard", "fuel", 0.85, [11.0, 15.0], [-4.5, -2.0], [1.8, 3.8]),
            {"name": "Fresh water", "contents": "fresh-water", "specific_gravity": 1.0, "shape": "table"},
            box_tank("Sewage", "sewage", 1.0, [18.0, 20.0], [-1.0, 1.0], [0.8, 2.8]),
        ],
        # A vee, 3 ft long, whose breadth is twice its depth, from 1 ft above the baseline.
        "capacities": [
            {"tank": "Fresh water", "lcg": 23.5, "tcg": 0.0}
            | printed({"volume": 3 * depth**2, "vcg": 1 + 2 * depth / 3, "inertia": 2 * depth**3}, 3)
            for depth in (0.5, 1.0, 1.5, 1.75, 2.0)
        ],
        "details": plain_details(
            [
                {"name": name, "passengers": passengers, "crew": crew, "deck_area": area, "lcg": x, "vcg": z + STANDING}
                for (name, (passengers, crew, area)), (x, z) in zip(rooms.items(), design.decks.values(), strict=True)
            ],
            marks("frame 9, on both sides", DEPTH),
            "At frames 2 (collision), 10 and 15, each from the keel to the main deck, with no doors.",
        ),
        "outfit": PLAIN_OUTFIT,
        "attested": [*EVERY_SMALL_BOAT, "178.410"],
        "hydrostatics": design.hydrostatics(drafts),
        "cross_curves": printed(booklet.cross_curves(drafts[::2], np.arange(0, 71, 5.0)), 3),
        **{f"{name}s": printed({"draft": drafts[::2], "angle": [each[name] for each in afloat]}, 2) for name in ANGLES},
        "profile": geometry["profile"],
        "conditions": [
            {
                "name": f"{stage}, {words}",
                "stage": stage.lower(),
                "persons": persons,
                "from_weights": True,
                "fills": {"Fuel, port": used, "Fuel, starboard": used, "Fresh water": used, "Sewage": sewage},
            }
            for words, persons in spreads.items()
            for stage, (used, sewage) in FILLS.items()
        ],
    }
    return Example(document, design.hull, geometry)


def box_tank(name, contents, specific_gravity, x, y, z):
    return {
        "name": name,
        "contents": contents,
        "specific_gravity": specific_gravity,
        "shape": "box",
        "x": x,
        "y": y,
        "z": z,
    }


MAKERS = {"tour-boat": tour_boat}
