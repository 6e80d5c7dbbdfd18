"""Vessels that must survive damage."""

from itertools import pairwise

import numpy as np

from tests.naval import flooding, forms
from tests.naval.booklet import printed
from tests.naval.design import POUNDS_PER_TON, STAGES, Design, Tank, block
from tests.naval.examples.common import (
    BULKHEADS,
    CLOSURES,
    EVERY_SMALL_BOAT,
    PLAIN_OUTFIT,
    Example,
    marks,
    particulars,
    plain_details,
)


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
            [{**design.persons_on("Main deck"), "passengers": 12, "crew": 6}],
            marks("frame 38, on both sides", depth),
            "At frames 5 (collision), 18, 31, 44, 58 and 70, each to the main deck, with one hinged door at frame 31.",
            emergency_closures="The door at frame 31, and the engine-room air intakes.",
            portable_equipment=2240,
            cargo_stowage="On the main deck aft of frame 30, with its center at most 3 ft above the deck.",
            cargo_lcg=cargo[1],
            cargo_vcg=cargo[2],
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
    return Example(document, design.hull, design.geometry(), design=design)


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
    return Example(document, design.hull, design.geometry(), design=design)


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
            [
                {**design.persons_on("Main deck"), "passengers": 250, "crew": 4},
                {**design.persons_on("Upper deck"), "passengers": 150, "crew": 2},
            ],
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
    return Example(document, design.hull, design=design)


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
    return Example(document, design.hull, design=design)
