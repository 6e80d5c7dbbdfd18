"""Subdivided passenger vessels for the tests of the damage rules."""

import json

import stability
from tests.shared import ROOT
from tests.stability.damage.barge import barge, built, room
from tests.vessels import changed


def ship(*ends, rooms=None, **facts):
    """With compartments A, B, C and so on from aft. Its beam is 10, so damage goes 2 deep."""
    spans = zip("ABCDEFGH", [0, *ends], ends, strict=False)
    layout = {"bulkheads": list(ends[:-1]), "collision_bulkhead": ends[-2], "hull": None, "deck_edge": None}
    plain = [room(*span) for span in spans]
    plain = [new for each in plain for new in (rooms or {}).get(each["name"], [each])]
    facts = {f"vessel.{name}": value for name, value in facts.items()}
    return barge(layout | {"vessel.lbp": ends[-1], "vessel.length": ends[-1], "compartments": plain} | facts)


TYPE_I = {"gross_tons": 500, "route": "oceans"}


def liner(lbp, machinery, passenger_space, whole, passengers, above=0, ends=None):
    rest = (whole - machinery) / 2
    ends = ends or (0.3 * lbp, 0.6 * lbp, lbp)
    damage = {"machinery_volume": machinery, "aft_volume": rest, "forward_volume": rest, "fuel_volume": 0}
    damage |= {"passenger_volume": passenger_space, "passenger_volume_above": above, "aft_end": 0, "forward_end": lbp}
    damage |= {"aft_unstowed": rest / 2, "forward_unstowed": rest / 2, "machinery_unstowed": 0, "machinery_stowed": 0}
    damage |= {"machinery_aft": ends[0], "machinery_forward": ends[1]}
    return ship(*ends, passengers=passengers, **TYPE_I) | {"units": "us", "damage": damage}


def with_curve(document, length, permeability=0.95):
    points = [document["vessel"]["lbp"] * step / 20 for step in range(21)]
    rows = [{"condition": "Loaded", "permeability": permeability, "x": x, "length": length} for x in points]
    return document | {"floodable_lengths": rows}


def halved(*ends):
    """Its factor is 0.5."""
    return liner(520, 300e3, 200e3, 800e3, 100, ends=ends)


EXAMPLES = ROOT / "examples"


def on_hull(name, changes=None, file="vessel.json"):
    document = json.loads((EXAMPLES / name / file).read_text(encoding="utf-8"))
    return stability.check(
        built(changed(document, changes or {}), (EXAMPLES / name / "hull.obj").read_bytes()), assumptions=False
    )
