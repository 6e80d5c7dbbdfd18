"""Vessels shown stable by calculation, to which no damage rule binds."""

import numpy as np

from tests.naval import forms
from tests.naval.booklet import printed
from tests.naval.design import POUNDS_PER_TON, Design, Tank, block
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
    return Example(document, design.hull, design.geometry(), design=design)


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
                {**design.persons_on("Main deck"), "passengers": 33, "crew": 1, "deck_area": 140, "seat_width": 30},
                {**design.persons_on("Upper deck"), "passengers": 16, "crew": 1, "rail_length": 42},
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
        **design.angle_tables(np.arange(1.75, 3.26, 0.5)),
        "conditions": design.conditions(
            {"Main deck": 34, "Upper deck": 17}, {"Main deck": 1, "Upper deck": 1}, with_curve=False
        ),
    }
    return Example(document, design.hull, design.geometry(), design=design)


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
    return Example(document, design.hull, design.geometry(), design=design)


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
    return Example(document, design.hull, design.geometry(), design=design)
