"""Writes the vessel files in examples/ from their hulls and weights: `python -m tests.naval.make_examples`."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tests.naval import forms, integrator
from tests.naval.booklet import printed
from tests.naval.design import POUNDS_PER_TON, STANDING, WITNESS, Design, Tank, block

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
            "At frames 5 (collision), 18, 44, 58 and 70, each to the main deck, with one hinged door at frame 44.",
            emergency_closures="The door at frame 44, and the engine-room air intakes.",
            portable_equipment=2240,
            cargo_stowage="On the main deck aft of frame 30, with its center at most 3 ft above the deck.",
        ),
        "collision_bulkhead": 140.0,
        "drainage": {"area": 9000, "well_length": 90, "well_height": 3.5, "sheer": 20, "trunk_breadth": 0},
        "outfit": {"doors_per_bulkhead": 1, "hinged_doors": True, "hatch_trunk": "none", "coaming": 1.5},
        "attested": ["174.190", "174.195", "174.210", "174.210:class-1", "174.215:wells", "174.220", "174.225"],
        "hydrostatics": design.hydrostatics(np.arange(4.0, 10.1, 0.5)),
        "conditions": [
            design.condition(f"Deck cargo, {stage}", stage, persons, with_curve=True, cargo=cargo)
            for stage in ("departure", "arrival")
        ],
    }
    return Example(document, design.hull, design.geometry())


MAKERS = {
    "launch": launch,
    "top-heavy": top_heavy,
    "schooner": schooner,
    "sailing-catamaran": sailing_catamaran,
    "pontoon-boat": pontoon_boat,
    "dive-boat": dive_boat,
    "supply-vessel": supply_vessel,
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
