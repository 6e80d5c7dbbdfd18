"""A trailing suction hopper dredge that seeks a working freeboard."""

from tests.naval import forms
from tests.naval.design import Design, Tank, block
from tests.naval.examples.common import Example, marks, particulars, plain_details


def hopper_dredge():
    lbp, beam, depth = 240.0, 52.0, 22.0
    design = Design(
        forms.round_bilge(lbp, beam, depth, fullness=6.0, sheer=0.2, transom=0.9, stations=13),
        opening=("Engine-room intake", (40.0, -8.0, 42.0)),
        upperworks=[block(10.0, 50, 24.0, 35.0), block(70.0, 96, 8.0, 26.0)],
        lightship=(1750.0, 100.0, 17.0),
        gear=(15.0, 110.0, 24.0),
        tanks=[Tank(56.0, 2.0, 16.0, 20.0, 12.0, 53.0), Tank(180.0, 2.0, 8.0, 14.0, 10.0, 62.4)],
        decks={"Main deck": (60.0, depth)},
    )
    rooms = [
        ("After peak", 0.0, 12.0, "void"),
        ("Motor room", 12.0, 40.0, "machinery"),
        ("Engine room", 40.0, 70.0, "machinery"),
        ("Pump room", 166.0, 198.0, "machinery"),
        ("Forward store", 198.0, 224.0, "stores"),
        ("Forepeak", 224.0, lbp, "void"),
    ]
    compartments = [dict(zip(("name", "aft", "forward", "use"), room, strict=True)) for room in rooms]
    compartments[3:3] = [
        {"name": f"Wing {number} {side}", "aft": aft, "forward": aft + 48, "use": "void", "y": y}
        for number, aft in enumerate((70.0, 118.0), start=1)
        for side, y in (("port", [0.0, beam / 2]), ("starboard", [-beam / 2, 0.0]))
    ]
    bulkheads = sorted({each["aft"] for each in compartments} - {0.0})
    hopper = {"name": "Hopper", "aft": 70.0, "forward": 166.0, "breadth": 26.0, "bottom_breadth": 14.0}
    hopper |= {"bottom": 2.0, "knuckle": 10.0, "overflow": 28.0, "rim": 30.0, "door_area": 850.0}
    document = {
        "format": 1,
        "units": "us",
        "vessel": particulars(
            "Godwit",
            "EXAMPLE-021",
            service="hopper-dredge",
            built="2019-06-03",
            gross_tons=2300,
            length=246.0,
            lbp=lbp,
            beam=beam,
            depth=depth,
            route="coastwise",
            waters="exposed",
            crew=14,
        ),
        "lightship": design.inclined("2026-09-15"),
        "details": plain_details(
            [{"name": "Main deck", "passengers": 0, "crew": 14}],
            marks("frame 60, on both sides", depth),
            "At frames 8 (collision), 21, 37, 61, 85, 100 and 114, each to the main deck, with no doors.",
        ),
        "outfit": {"doors_per_bulkhead": 0},
        "attested": ["174.330:controls", "174.335"],
        "bulkheads": bulkheads,
        "collision_bulkhead": bulkheads[-1],
        "compartments": compartments,
        "damage": {"plane_bulkheads": True},
        "dredge": {
            "working_freeboard": True,
            "load_line_freeboard": 10.0,
            "load_line_length": lbp,
            "spoil_specific_gravity": 1.8,
            "jettison": "bottom-doors",
            "jettison_minutes": 1.5,
            "hoppers": [hopper],
        },
        **design.geometry(),
        "conditions": [design.on_hull(s.capitalize(), s, {"Main deck": 14}) for s in ("departure", "arrival")],
    }
    return Example(document, design.hull, design=design)
