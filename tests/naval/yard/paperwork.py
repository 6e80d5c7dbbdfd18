"""The parts of a generated file that need no calculation: particulars, descriptions, outfit and checklist."""

from tests.naval.booklet import printed
from tests.naval.design import POUNDS_PER_TON

SMALL_BOAT = ["177.960", "177.1010", "177.1020", "177.1030", "179.350", "179.360"]
BULKHEADS = ["179.310", "179.320", "179.340"]
SUPPLY = ["174.190", "174.195", "174.207:piping", "174.210", "174.215:wells", "174.220", "174.225"]
DRAINAGE = {"flush": "178.410", "cockpit": "178.420", "well": "178.430", "open": "178.440"}
OUTFIT = {
    "solid_ballast": 0,
    "water_ballast": False,
    "foam_credit": "none",
    "hot_piping": False,
    "light_transmission": 85,
    "doors_per_bulkhead": 0,
    "port_light_sill": "none",
    "hatch_trunk": "none",
}


def common(boat, decks, portable_equipment):
    """What every file has, however its stability is shown."""
    lines = boat.lines
    twin = lines.form in {"catamaran", "pontoon"}
    vessel = {
        **boat.facts,
        "hull_form": lines.form if twin else "monohull",
        **({"hull_spacing": lines.spacing} if twin else {}),
        **printed({"length": 1.03 * lines.lbp if lines.form != "pontoon" else lines.lbp}, 1),
        **printed({"lbp": lines.lbp, "beam": lines.beam, "depth": lines.depth}, 2),
        "passengers": sum(deck["passengers"] for deck in decks),
        "crew": sum(deck["crew"] for deck in decks),
    }
    details = {
        "decks": decks,
        "marks": {"location": "amidships, on both sides", "units": "feet-inches"},
        "watertight_bulkheads": "As on the general arrangement, each from the keel to the deck, with no doors.",
        "subdivision": "The watertight bulkheads listed, and no others.",
        "emergency_closures": "Every deck hatch.",
        "fixed_ballast": "None",
        "foam": "None",
        "portable_equipment": portable_equipment,
        **({"sail_plan": "Mainsail and jib."} if vessel["propulsion"] in {"sail", "auxiliary"} else {}),
    }
    return {
        "format": 1,
        "units": "us",
        "edition": "current" if vessel["built"] > "2011" else "pre-2011",
        "assessed_on": "2026-12-01",
        **({"specific_gravity": lines.specific_gravity} if lines.specific_gravity != 1.025 else {}),
        "vessel": vessel,
        "details": details,
        "outfit": OUTFIT | {"coaming": printed(boat.coaming, 3)},
        "attested": [*SMALL_BOAT, *BULKHEADS, DRAINAGE[vessel["deck"]]],
        "collision_bulkhead": round(0.9 * lines.lbp, 1),
    }


def calculated(boat):
    decks = [
        {"name": deck.name, "passengers": deck.passengers, "crew": deck.crew, "deck_area": round(deck.area)}
        | printed({"seat_width": 1.5 * (deck.passengers * 3 // 4), "lcg": deck.lcg, "vcg": deck.vcg}, 2)
        for deck in boat.decks
    ]
    document = common(boat, decks, int(boat.gear.weight * POUNDS_PER_TON))
    details, depth = document["details"], document["vessel"]["depth"]
    details["marks"] |= {"zero_below_baseline": 0.0, "deck_height": depth}
    if boat.cargo:
        details["cargo_stowage"] = "On the main deck, abaft the house."
        details |= printed({"cargo_lcg": boat.cargo.lcg, "cargo_vcg": boat.cargo.vcg}, 3)
    if boat.facts["service"] == "osv":
        well = {"area": round(90 * boat.lines.lbp), "well_length": round(0.6 * boat.lines.lbp), "well_height": 3.0}
        document["drainage"] = well | {"sheer": 20, "trunk_breadth": 0}
        document["outfit"] = {
            name: document["outfit"][name] for name in ("doors_per_bulkhead", "hatch_trunk", "coaming")
        }
        document["attested"] = SUPPLY
    return document
