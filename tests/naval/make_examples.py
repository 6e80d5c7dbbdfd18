"""Writes the vessel files in examples/ from their hulls and weights: `python -m tests.naval.make_examples`."""

import json
import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from tests.naval import flooding, forms, integrator
from tests.naval.booklet import printed
from tests.naval.design import POUNDS_PER_TON, STAGES, STANDING, WITNESS, Design, Tank, block

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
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

    def files(self):
        with_hull = {"with-hull.json": compact(self.document | self.geometry)} if self.geometry else {}
        return {"vessel.json": compact(self.document), "hull.obj": forms.as_obj(self.hull), **with_hull}


def particulars(name, number, **rest):
    kind = {"service": "passenger", "propulsion": "power", "hull_form": "monohull", "deck": "flush"}
    return {"name": name, "official_number": number, "builder": "Example Boat Works", **kind, **FACTS, **rest}


def marks(location, deck_height):
    return {"location": location, "units": "feet-inches", "zero_below_baseline": 0.0, "deck_height": deck_height}


def launch():
    lbp, beam, depth = 37.0, 13.0, 5.5
    design = Design(
        forms.hard_chine(lbp, beam, depth, chine=0.27, flare=0.1, sheer=0.16, stations=41),
        opening=("Engine-room vent", (12.0, -5.0, 7.0)),
        # Pilothouse, rails, canopy.
        upperworks=[block(24.5, 7, 6.5, 9.0), block(0.0, 24, 3.3, 7.2), block(0.0, 24, 0.6, 12.3)],
        lightship=(11.2, 16.6, 3.55),
        gear=(400 / POUNDS_PER_TON, 18.0, 6.5),
        tanks=[Tank(14.0, 1.2, 3.5, 3.5, 2.0, 53.0), Tank(23.0, 1.2, 2.0, 2.0, 1.5, 62.4)],
        decks={"Main deck": (16.2, depth)},
    )
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Kittiwake",
            "EXAMPLE-001",
            built="2008-04-14",
            gross_tons=17,
            length=38.5,
            lbp=lbp,
            beam=beam,
            depth=depth,
            route="rivers",
            waters="protected",
            passengers=36,
            crew=2,
            passenger_lever=3.0,
        ),
        "lightship": design.inclined("2026-03-17"),
        "details": {
            "decks": [{"name": "Main deck", "passengers": 36, "crew": 2, "deck_area": 110, "seat_width": 45}],
            "marks": marks("frame 9, on both sides", depth),
            "watertight_bulkheads": "At frames 2 (collision), 10 and 15, each from the keel to the main deck, with no "
            "doors.",
            "subdivision": "Three bulkheads divide the hull into forepeak, void, engine room and lazarette.",
            "emergency_closures": "The engine-room hatch at frame 12 and the lazarette hatch at frame 17.",
            "fixed_ballast": "1,500 lb of lead, bolted to the keelson between frames 7 and 9.",
            "foam": "None",
            "portable_equipment": 400,
        },
        "outfit": {**PLAIN_OUTFIT, "solid_ballast": 1500},
        "attested": [*EVERY_SMALL_BOAT, "178.410", "178.510"],
        "hydrostatics": design.hydrostatics(np.arange(1.5, 3.51, 0.125)),
        "conditions": design.conditions({"Main deck": 38}, {"Main deck": 2}, with_curve=True),
    }
    return Example(document, design.hull, design.geometry())


def top_heavy():
    lbp, beam, depth = 38.0, 13.0, 7.0
    design = Design(
        forms.round_bilge(lbp, beam, depth, fullness=3.0, flare=0.04, sheer=0.14, stations=41),
        opening=("Engine-room vent", (11.0, -4.5, 9.0)),
        # Cabin, two rails.
        upperworks=[block(16.0, 15, 6.6, 10.3), block(16.0, 14, 1.5, 15.2), block(0.0, 16, 1.5, 8.6)],
        lightship=(15.5, 18.1, 3.7),
        gear=(300 / POUNDS_PER_TON, 18.0, 8.0),
        tanks=[Tank(15.0, 0.9, 4.0, 4.0, 2.2, 53.0), Tank(24.0, 0.9, 2.5, 2.5, 1.6, 62.4)],
        decks={"Main deck": (17.0, depth), "Upper deck": (20.0, 13.6)},
    )
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "High Hopes",
            "EXAMPLE-002",
            built="2012-09-04",
            gross_tons=24,
            length=39.5,
            lbp=lbp,
            beam=beam,
            depth=depth,
            route="lakes-bays-sounds",
            waters="partially-protected",
            passengers=49,
            crew=2,
            passenger_lever=3.2,
        ),
        "lightship": design.inclined("2026-05-12"),
        "details": {
            "decks": [
                {"name": "Main deck", "passengers": 33, "crew": 1, "deck_area": 140, "seat_width": 30},
                {"name": "Upper deck", "passengers": 16, "crew": 1, "rail_length": 42},
            ],
            "marks": marks("frame 10, on both sides", depth),
            "watertight_bulkheads": "At frames 2 (collision), 7, 11 and 16, each from the keel to the main deck, with "
            "no doors.",
            "subdivision": "The bulkheads divide the hull into forepeak, store, tank space, engine room and lazarette.",
            "emergency_closures": "The engine-room hatch at frame 13 and the store hatch at frame 5.",
            "fixed_ballast": "None",
            "foam": "None",
            "portable_equipment": 300,
        },
        "outfit": {**PLAIN_OUTFIT, "port_light_sill": "none", "hatch_trunk": "none", "coaming": 0.5},
        "attested": [*EVERY_SMALL_BOAT, "178.410"],
        "hydrostatics": design.hydrostatics(np.arange(1.75, 3.76, 0.125)),
        "cross_curves": printed(design.booklet.cross_curves(np.arange(1.75, 3.26, 0.25), np.arange(0, 90.1, 2.5)), 3),
        "conditions": design.conditions(
            {"Main deck": 34, "Upper deck": 17}, {"Main deck": 1, "Upper deck": 1}, with_curve=False
        ),
    }
    return Example(document, design.hull, design.geometry())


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


def schooner():
    lbp, beam, depth = 54.0, 17.0, 9.5
    design = Design(
        forms.round_bilge(lbp, beam, depth, fullness=1.7, flare=0.03, sheer=0.16, transom=0.6, stations=41),
        opening=("Companionway", (24.0, -3.5, 11.5)),
        # Cabin trunks, masts.
        upperworks=[block(9.0, 22, 2.0, 10.6), block(24.0, 1.2, 50, 36.6), block(40.0, 1.2, 42, 31.0)],
        lightship=(52.0, 26.15, 4.6),
        gear=(200 / POUNDS_PER_TON, 26.0, 10.0),
        tanks=[Tank(18.0, 2.0, 4.0, 3.0, 2.5, 53.0), Tank(31.0, 1.5, 5.0, 3.0, 2.5, 62.4)],
        decks={"Main deck": (24.0, depth)},
        sails=(
            [[-4.0, 14.0], [24.0, 14.0], [24.0, 44.0], [8.0, 56.0]],
            [[25.2, 14.0], [40.0, 14.0], [40.0, 42.0], [29.0, 52.0]],
            [[41.2, 14.0], [63.0, 14.0], [41.2, 50.0]],
        ),
        greatest_heel=130.0,
    )
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Sandpiper",
            "EXAMPLE-003",
            propulsion="auxiliary",
            built="2015-06-01",
            gross_tons=48,
            length=60.0,
            lbp=lbp,
            beam=beam,
            depth=depth,
            bulb=0,
            double_ended=False,
            route="limited-coastwise",
            waters="partially-protected",
            passengers=30,
            crew=4,
            passenger_lever=4.0,
        ),
        "lightship": design.inclined("2026-04-21"),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 30, "crew": 4, "rail_length": 84}],
            marks("frame 14, on both sides", depth),
            "At frames 3 (collision), 17 and 23, each from the keel to the main deck, with no doors.",
            fixed_ballast="33,600 lb of lead in the keel, between frames 9 and 19.",
            sail_plan="Mainsail 830 ft², foresail 435 ft² and jib 390 ft².",
        ),
        "collision_bulkhead": 49.0,
        "outfit": {**PLAIN_OUTFIT, **CLOSURES, "solid_ballast": 33600, "light_transmission": "none"},
        "attested": [*EVERY_SMALL_BOAT, *BULKHEADS, "178.410", "178.510"],
        "hydrostatics": design.hydrostatics(np.arange(3.5, 6.51, 0.25)),
        "conditions": design.conditions({"Main deck": 34}, {"Main deck": 4}, with_curve=True),
    }
    return Example(document, design.hull, design.geometry())


def sailing_catamaran():
    lbp, spacing, depth = 46.0, 20.0, 6.0
    design = Design(
        forms.catamaran(forms.round_bilge(lbp, 5.0, depth, sheer=0.08, stations=41), spacing),
        opening=("Companionway", (15.0, -11.0, 7.0)),
        # Deckhouse, mast.
        upperworks=[block(9.0, 16, 4.0, 8.1), block(27.0, 0.8, 56, 34.1)],
        lightship=(10.0, 22.4, 6.2),
        gear=(200 / POUNDS_PER_TON, 20.0, 6.5),
        tanks=[Tank(17.0, 4.5, 3.0, 2.0, 1.2, 53.0), Tank(23.0, 4.5, 3.0, 2.0, 1.2, 62.4)],
        decks={"Bridge deck": (21.8, depth)},
        sails=([[-1.0, 16.0], [27.0, 16.0], [27.0, 62.0], [16.0, 62.0]], [[27.8, 14.5], [46.0, 14.5], [27.8, 58.5]]),
        greatest_heel=80.0,
    )
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Petrel Wing",
            "EXAMPLE-004",
            propulsion="auxiliary",
            hull_form="catamaran",
            built="2019-02-11",
            gross_tons=22,
            length=48.0,
            lbp=lbp,
            beam=spacing + 5.0,
            depth=depth,
            route="rivers",
            waters="protected",
            passengers=40,
            crew=3,
            passenger_lever=5.5,
            hull_spacing=spacing,
            sail_area=1300,
            sail_height=28,
        ),
        "lightship": design.inclined("2026-02-24"),
        "details": plain_details(
            [{"name": "Bridge deck", "passengers": 40, "crew": 3, "deck_area": 420}],
            marks("the outer side of each hull", depth),
            "At frames 2, 8 and 14 in each hull, from the keel to the deck, with no doors.",
            sail_plan="Mainsail 900 ft² and jib 400 ft².",
        ),
        "outfit": PLAIN_OUTFIT,
        "attested": [*EVERY_SMALL_BOAT, "178.410"],
        "hydrostatics": design.hydrostatics(np.arange(1.25, 3.01, 0.125)),
        "conditions": design.conditions({"Bridge deck": 43}, {"Bridge deck": 3}, with_curve=True),
    }
    return Example(document, design.hull, design.geometry())


def heeled(hull, pounds, centre, moment):
    """What a proof test in sea water would show: the hull upright and heeled, and that heel."""
    volume, angles = pounds / 64.0, np.arange(0, 15.1, 0.5)
    heel = np.interp(
        moment / pounds, np.maximum.accumulate(integrator.righting_arms(hull, volume, centre, angles)), angles
    )
    wet = integrator.float_free(hull, volume, centre, [0.0, heel])
    return wet, float(heel)


def record(date, weight, shifts, **rest):
    return {
        "standing": True,
        "other_load": 0,
        "date": date,
        "witness": WITNESS,
        "sewage": "none",
        "weight_aboard": weight,
        "weight_height": STANDING,
        "shifts": [{"weight": weight, "distance": distance} for weight, distance in shifts],
        **rest,
    }


def dive_boat():
    lbp, beam, depth, empty, load = 36.0, 13.0, 5.4, 19_000, 5_200
    hull = forms.hard_chine(lbp, beam, depth, chine=0.25, sheer=0.12, stations=41)
    shifts = [(700, 4.5), (700, 4.5), (400, 4.0)]
    kg = (empty * 3.9 + load * (3.6 + STANDING)) / (empty + load)
    wet, heel = heeled(hull, empty + load, (16.4, 0.0, kg), sum(weight * distance for weight, distance in shifts))
    before, after = wet.height_of(hull, hull.deck_edge)
    document = {
        "format": 1,
        "units": "us",
        "method": "proof-test",
        "vessel": particulars(
            "Cormorant",
            "EXAMPLE-005",
            deck="cockpit",
            decks_above=0,
            stability_questioned=False,
            built="2021-10-05",
            gross_tons=15,
            length=38.0,
            beam=beam,
            route="limited-coastwise",
            waters="partially-protected",
            passengers=18,
            crew=2,
        ),
        "details": plain_details(
            [{"name": "Cockpit", "passengers": 18, "crew": 2, "seat_width": 30}],
            {"location": "frame 9, on both sides", "units": "feet-inches"},
            "At frames 2 and 11, each from the keel to the deck, with no doors.",
            portable_equipment=1440,
        ),
        "proof_test": record(
            "2026-06-09",
            load,
            shifts,
            tumblehome=0,
            passenger_deck_width=11.0,
            wind_area=180,
            wind_height=4.2,
            freeboard=printed(before, 2),
            deck_length=38.0,
            cockpit_length=16.0,
            divers=18,
            fuel_and_water="three-quarters",
            immersion=printed(before - after, 2),
            heel=printed(heel, 1),
            ferry_loading="not-a-ferry",
        ),
        "drainage": {
            "area": 150,
            "sole_height": printed(3.6 - float(wet.level[0]), 2),
            "deck_length": 38.0,
            "recess_length": 16.0,
            "recess_area": 176,
            "recess_height": 1.8,
            "recess_structure": 24,
            "bulwark_length": 0,
        },
        "outfit": {**PLAIN_OUTFIT, "port_light_sill": "none", "hatch_trunk": "none", "coaming": 0.5},
        "attested": [*EVERY_SMALL_BOAT, "178.330(a):condition", "178.420"],
    }
    return Example(document, hull)


def pontoon_boat():
    length, radius, spacing, empty, load = 32.0, 1.5, 8.5, 4_600, 3_600
    hull = forms.catamaran(forms.cylinder(length, radius, corners=120), spacing)
    shifts = [(1800, 3.0), (1800, 3.0)]
    kg = (empty * 3.0 + load * (3.4 + STANDING)) / (empty + load)
    wet, _ = heeled(hull, empty + load, (length / 2, 0.0, kg), sum(weight * distance for weight, distance in shifts))
    axis = np.array([[length / 2, -spacing / 2, radius]])
    before, after = wet.height_of(hull, axis) + radius
    # The whole load goes 10 ft aft.
    by_stern = integrator.float_free(hull, (empty + load) / 64.0, (length / 2 - 10 * load / (empty + load), 0, kg), 0.0)
    document = {
        "format": 1,
        "units": "us",
        "method": "proof-test",
        "vessel": particulars(
            "Dabchick",
            "EXAMPLE-006",
            hull_form="pontoon",
            decks_above=0,
            stability_questioned=False,
            built="2022-03-01",
            gross_tons=5,
            length=length,
            beam=spacing + 2 * radius,
            hull_spacing=spacing,
            route="rivers",
            waters="protected",
            passengers=17,
            crew=1,
        ),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 17, "crew": 1, "seat_width": 27}],
            {"location": "mid-length of each pontoon", "units": "feet-inches"},
            "Three in each pontoon, 8 ft apart, with no openings.",
            emergency_closures="None",
        ),
        "proof_test": record(
            "2026-05-19",
            load,
            shifts,
            pontoons=2,
            pontoon_shape="round",
            plain_pontoons=True,
            deck_within_pontoons=True,
            deck_above_pontoons=0.4,
            pontoon_width=2 * radius,
            passenger_deck_width=8.0,
            wind_area=130,
            wind_height=3.8,
            freeboard=printed(before, 2),
            divers=0,
            fuel_and_water="full",
            immersion=printed(before - after, 2),
            end_freeboard=printed(by_stern.height_of(hull, [(0.0, spacing / 2, 2 * radius)])[0], 2),
        ),
        "outfit": {**PLAIN_OUTFIT, "light_transmission": "none"},
        "attested": [*EVERY_SMALL_BOAT, "178.330(a):condition", "178.340(a):tanks", "178.410"],
    }
    return Example(document, hull)


def supply_vessel():
    lbp, beam, depth = 150.0, 36.0, 13.0
    design = Design(
        forms.hard_chine(lbp, beam, depth, chine=0.12, flare=0.02, sheer=0.2, transom=0.97, stations=41),
        opening=("Engine-room intake", (95.0, -11.0, 22.0)),
        # Forecastle and house, deck cargo.
        upperworks=[block(95.0, 42, 17.0, 22.5), block(0.0, 90, 5.0, 15.8)],
        lightship=(480.0, 68.5, 11.2),
        gear=(1.0, 100.0, 16.0),
        tanks=[Tank(70.0, 1.0, 30.0, 12.0, 9.0, 53.0), Tank(115.0, 2.0, 12.0, 10.0, 8.0, 62.4)],
        decks={"Main deck": (110.0, depth)},
        greatest_heel=70.0,
    )
    persons, cargo = {"Main deck": 18}, (220.0, 57.0, depth + 3.0)
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Gannet",
            "EXAMPLE-007",
            service="osv",
            liftboat=False,
            built="2014-08-18",
            gross_tons=290,
            length=156.0,
            lbp=lbp,
            beam=beam,
            depth=depth,
            route="oceans",
            waters="exposed",
            passengers=12,
            crew=6,
        ),
        "lightship": design.inclined("2026-01-27"),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 12, "crew": 6}],
            marks("frame 38, on both sides", depth),
            "At frames 5 (collision), 18, 31, 44, 58 and 70, each to the main deck, with one hinged door at frame 31.",
            emergency_closures="The door at frame 31, and the engine-room air intakes.",
            portable_equipment=2240,
            cargo_stowage="On the main deck aft of frame 30, with its center at most 3 ft above the deck.",
        ),
        "drainage": {"area": 9000, "well_length": 90, "well_height": 3.5, "sheer": 20, "trunk_breadth": 0},
        "outfit": {"doors_per_bulkhead": 1, "hinged_doors": True, "hatch_trunk": "none", "coaming": 1.5},
        "attested": [
            "174.190",
            "174.195",
            "174.207:piping",
            "174.210",
            "174.210:class-1",
            "174.215:wells",
            "174.220",
            "174.225",
        ],
        "hydrostatics": design.hydrostatics(np.arange(4.0, 10.1, 0.5)),
        "conditions": [
            design.condition(f"Deck cargo, {stage}", stage, persons, with_curve=True, cargo=cargo)
            for stage in ("departure", "arrival")
        ],
    }
    rooms = {
        "Steering gear": "void",
        "Aft void": "void",
        "Cargo space": "cargo",
        "Bulk room": "cargo",
        "Engine room": "machinery",
    }
    document |= divided(
        lbp, [10.0, 34.0, 62.0, 88.0, 114.0, 140.0], rooms | {"Quarters": "accommodation", "Forepeak": "void"}
    )
    document |= {
        "damage": {"plane_bulkheads": True},
        "watertight_doors": [{"name": "Engine-room door", "bulkhead": 88.0, "hinged": True}],
        "damage_results": results(design, document, ["Engine room"], stages=False),
    }
    return Example(document, design.hull, design.geometry())


def divided(lbp, bulkheads, uses):
    """A compartment between each two bulkheads, from aft."""
    spans = zip(uses.items(), pairwise([0.0, *bulkheads, lbp]), strict=True)
    return {
        "bulkheads": bulkheads,
        "collision_bulkhead": bulkheads[-1],
        "compartments": [{"name": name, "aft": aft, "forward": end, "use": use} for (name, use), (aft, end) in spans],
    }


def results(design, document, names, *, stages):
    """As the designer's own program would give them."""
    permeabilities = {"machinery": 0.85, "stores": 0.6, "accommodation": 0.95, "void": 0.95}
    rooms = [room for room in document["compartments"] if room["name"] in names]
    spaces = [(room["name"], room["aft"], room["forward"], permeabilities[room["use"]]) for room in rooms]
    return [
        flooding.result(design.hull, design.opening[1], condition, *space, stages=stages)
        for condition in document["conditions"]
        for space in spaces
    ]


def ferry(name, number, lbp, beam, depth, **rest):
    route = {"route": "lakes-bays-sounds", "waters": "partially-protected", "ferry": True, "double_ended": False}
    size = {"length": lbp + 3, "lbp": lbp, "beam": beam, "depth": depth, "passenger_lever": beam / 4}
    return particulars(name, number, **route, **size, overnight_passengers=0, **rest)


def ferry_149():
    lbp, beam, depth = 80.0, 24.0, 8.5
    design = Design(
        forms.hard_chine(lbp, beam, depth, chine=0.22, flare=0.06, sheer=0.14, stations=41),
        opening=("Engine-room vent", (20.0, -8.0, 12.0)),
        # Cabin, pilothouse.
        upperworks=[block(10.0, 54, 7.5, 12.4), block(50.0, 10, 7.0, 19.6)],
        lightship=(88.0, 35.5, 7.2),
        gear=(600 / POUNDS_PER_TON, 40.0, 9.5),
        tanks=[Tank(33.0, 1.2, 6.0, 8.0, 3.5, 53.0), Tank(44.0, 1.2, 4.0, 4.0, 3.0, 62.4)],
        decks={"Main deck": (37.0, depth)},
        greatest_heel=70.0,
    )
    rooms = {"Lazarette": "void", "Engine room": "machinery", "Tank room": "void", "Void": "void"}
    rooms |= {"Store": "stores", "Forepeak": "void"}
    document = {
        "format": 1,
        "units": "us",
        "vessel": ferry(
            "Guillemot",
            "EXAMPLE-008",
            lbp,
            beam,
            depth,
            built="2023-02-06",
            gross_tons=78,
            passengers=149,
            crew=3,
            bulb=0,
        ),
        "lightship": design.inclined("2026-06-16"),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 149, "crew": 3, "deck_area": 420, "seat_width": 180}],
            marks("frame 20, on both sides", depth),
            "At frames 4 (collision), 11, 19, 27 and 35, each from the keel to the main deck, with no doors.",
            portable_equipment=600,
        ),
        "outfit": {**PLAIN_OUTFIT, **CLOSURES},
        "attested": [*EVERY_SMALL_BOAT, *BULKHEADS, "178.410"],
        **divided(lbp, [10.0, 26.0, 42.0, 58.0, 72.0], rooms),
        "damage": {"aft_end": 0.0, "plane_bulkheads": True, "escape_moment": 0, "survival_craft_moment": 0},
        "hydrostatics": design.hydrostatics(np.arange(2.5, 5.51, 0.125)),
        "conditions": [
            design.condition(f"Full load, {stage}", stage, {"Main deck": 152}, with_curve=True)
            for stage in ("departure", "arrival")
        ],
    }
    document["damage_results"] = results(design, document, rooms, stages=True)
    return Example(document, design.hull, design.geometry())


def ferry_400():
    lbp, beam, depth = 140.0, 36.0, 10.5
    design = Design(
        forms.hard_chine(lbp, beam, depth, chine=0.2, flare=0.05, sheer=0.16, stations=41),
        opening=("Engine-room intake", (40.0, -11.0, 17.0)),
        # Main cabin, upper cabin, pilothouse.
        upperworks=[block(12.0, 104, 8.5, 14.9), block(40.0, 66, 7.5, 22.9), block(88.0, 14, 7.0, 30.1)],
        lightship=(415.0, 63.5, 10.6),
        gear=(1.0, 70.0, 12.0),
        tanks=[Tank(61.0, 2.2, 18.0, 5.0, 6.0, 53.0)] * 2,
        decks={"Main deck": (64.0, depth), "Upper deck": (68.0, 19.2)},
    )
    rooms = {"Steering gear": "void", "Aft void": "void", "Engine room": "machinery", "Pump room": "machinery"}
    rooms |= {"Crew space": "accommodation", "Store": "stores", "Forward void": "void", "Forepeak": "void"}
    layout = divided(lbp, [14.0, 30.0, 52.0, 70.0, 88.0, 106.0, 126.0], rooms)
    for room, wing, use in zip(layout["compartments"][3:5], ("Fuel", "Wing"), ("tank", "void"), strict=True):
        room["y"] = [-12.0, 12.0]
        sides = {"port": [12.0, beam / 2], "starboard": [-beam / 2, -12.0]}
        layout["compartments"] += [room | {"name": f"{wing} {side}", "use": use, "y": y} for side, y in sides.items()]
    loads = {
        "Full load": ({"Main deck": 254, "Upper deck": 152}, STAGES),
        "Upper deck only": ({"Main deck": 4, "Upper deck": 152}, ("departure", "arrival")),
        "Crew only": ({"Main deck": 4, "Upper deck": 2}, ("arrival",)),
    }
    conditions = [
        design.on_hull(f"{load}, {stage}", stage, persons)
        for load, (persons, stages) in loads.items()
        for stage in stages
    ]
    document = {
        "format": 1,
        "units": "us",
        "vessel": ferry(
            "Shearwater", "EXAMPLE-009", lbp, beam, depth, built="2022-09-12", gross_tons=97, passengers=400, crew=6
        ),
        "lightship": design.inclined("2026-07-14"),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 250, "crew": 4}, {"name": "Upper deck", "passengers": 150, "crew": 2}],
            marks("frame 35, on both sides", depth),
            "At frames 7 (collision), 17, 26, 35, 44, 55 and 63, each to the main deck, with one door at frame 44.",
            emergency_closures="The door at frame 44, and every deck hatch.",
            portable_equipment=2240,
        ),
        "outfit": {"foam_credit": "none", **CLOSURES, "doors_per_bulkhead": 1},
        "attested": ["171.085(h)", "171.114", "171.119", "171.124", "171.140"],
        **layout,
        "damage": {"plane_bulkheads": True, "escape_moment": 0, "survival_craft_moment": 25},
        "watertight_doors": [{"name": "Pump-room door", "bulkhead": 52.0, "hinged": False}],
        "tank_loads": [
            {
                "tank": f"Fuel {side}",
                "condition": condition["name"],
                "weight": printed(design.tanks[0].filled(STAGES[condition["stage"]])[0], 3),
                "specific_gravity": 0.85,
            }
            for condition in conditions
            for side in ("port", "starboard")
        ],
        **design.geometry(),
        "conditions": conditions,
    }
    return Example(document, design.hull)


def coastal_ship():
    lbp, beam, depth = 300.0, 54.0, 25.0
    design = Design(
        forms.round_bilge(lbp, beam, depth, fullness=3.5, flare=0.02, sheer=0.2, stations=41),
        opening=("Engine-room intake", (110.0, -14.0, 44.0)),
        upperworks=[block(30.0, 220, 17.0, 34.0), block(190.0, 40, 9.0, 47.0)],
        lightship=(3050.0, 139.0, 20.5),
        gear=(30.0, 150.0, 28.0),
        tanks=[Tank(120.0, 3.0, 40.0, 24.0, 9.0, 53.0), Tank(170.0, 3.0, 24.0, 20.0, 9.0, 62.4)],
        decks={"Main deck": (145.0, depth)},
    )
    rooms = {"After peak": "void", "Aft store": "stores", "Aft cabins": "accommodation", "Engine room": "machinery"}
    rooms |= {"Generator room": "machinery", "Midship cabins": "accommodation", "Forward cabins": "accommodation"}
    rooms |= {"Crew cabins": "accommodation", "Forward store": "stores", "Forepeak": "void"}
    layout = divided(lbp, [24.0, 52.0, 84.0, 118.0, 150.0, 184.0, 218.0, 250.0, 280.0], rooms)
    volume = {
        room["name"]: round(flooding.volume_below_margin(design.hull, room["aft"], room["forward"]))
        for room in layout["compartments"]
    }
    aft, machinery, forward = (sum(list(volume.values())[span]) for span in (slice(3), slice(3, 5), slice(5, None)))
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Fulmar",
            "EXAMPLE-010",
            built="2018-05-21",
            gross_tons=3400,
            length=312.0,
            lbp=lbp,
            beam=beam,
            depth=depth,
            steam=False,
            double_ended=False,
            route="coastwise",
            waters="exposed",
            passengers=200,
            crew=60,
            passenger_lever=13.0,
        ),
        "lightship": design.inclined("2026-08-11"),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 200, "crew": 60}],
            marks("frame 75, on both sides", depth),
            "At frames 10 (collision), 25, 41, 58, 75, 91, 108, 124 and 138, each to the main deck, with no doors.",
        ),
        "outfit": {
            "foam_credit": "none",
            "doors_per_bulkhead": 0,
            "coaming": 0.5,
            "double_bottom_depth": 3.0,
            "shaft_tunnels": 0,
            "machinery_doors": 0,
            "port_lights_below_deck": False,
            **dict.fromkeys(["well_clearance", "open_penetration_depth", "side_port_sill"], "none"),
        },
        "attested": [
            *["171.085(b)", "171.090", "171.095", "171.100(a)", "171.105(d)", "171.105(f)", "171.108", "171.109"],
            *["171.111", "171.112", "171.113", "171.122", "171.135"],
        ],
        **layout,
        "damage": {
            "plane_bulkheads": True,
            "escape_moment": 0,
            "survival_craft_moment": 620,
            "machinery_aft": 84.0,
            "machinery_forward": 150.0,
            "aft_volume": aft,
            "aft_unstowed": aft - volume["Aft store"],
            "machinery_volume": machinery,
            "machinery_unstowed": 0,
            "machinery_stowed": 0,
            "forward_volume": forward,
            "forward_unstowed": forward - volume["Forward store"],
            "fuel_volume": 0,
            "passenger_volume": sum(volume[f"{place} cabins"] for place in ("Aft", "Midship", "Forward")),
        },
        **design.geometry(),
        "conditions": [design.on_hull(f"Full load, {s}", s, {"Main deck": 260}) for s in ("departure", "arrival")],
    }
    return Example(document, design.hull)


MAKERS = {
    "launch": launch,
    "top-heavy": top_heavy,
    "schooner": schooner,
    "sailing-catamaran": sailing_catamaran,
    "pontoon-boat": pontoon_boat,
    "dive-boat": dive_boat,
    "supply-vessel": supply_vessel,
    "ferry-149": ferry_149,
    "ferry-400": ferry_400,
    "coastal-ship": coastal_ship,
}


def compact(document):
    """Indented JSON with each column on one line."""
    text = json.dumps(document, indent=2)
    return re.sub(r"\[[-\d.,\s]+\]", lambda column: json.dumps(json.loads(column[0])), text) + "\n"


if __name__ == "__main__":
    for name, make in MAKERS.items():
        (EXAMPLES / name).mkdir(exist_ok=True)
        for file, text in make().files().items():
            (EXAMPLES / name / file).write_text(text, encoding="utf-8")
