"""A boat shown stable by a proof test, which is simulated on the section integrator. In feet and pounds."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from tests.naval import integrator
from tests.naval.booklet import printed
from tests.naval.design import PERSON, POUNDS_PER_TON, STANDING, WITNESS, area_and_height
from tests.naval.yard import paperwork
from tests.naval.yard.lines import Lines

WIND_PRESSURE = {"protected": 7.5, "partially-protected": 10.0, "exposed": 15.0}  # lb/ft², and 1 under sail
DIVING_GEAR = 80
HEELS = np.arange(0, 24.1, 1.0)


@dataclass(frozen=True)
class Tested:
    """Each share is of what the rule asks, so the test or the boat falls short if one is under 1."""

    facts: dict
    lines: Lines
    weight: float  # with nobody aboard
    kg: float
    passengers: int
    crew: int
    deck_width: float
    sole: float  # the height of the deck that people stand on
    upperworks: tuple
    sails: tuple = ()
    recess_length: float = 0.0
    divers: int = 0
    gear: float = 100.0
    other_load: float = 0.0
    coaming: float = 1.5
    moment_share: float = 1.06
    weight_share: float = 1.03
    height_share: float = 1.0
    drainage_share: float = 1.4

    @property
    def carried(self):
        return max(self.gear, DIVING_GEAR * self.divers)

    @cached_property
    def document(self) -> dict:
        deck = {"name": "Main deck", "passengers": self.passengers, "crew": self.crew}
        document = paperwork.common(self, [deck | {"seat_width": 1.5 * self.passengers + 3}], self.carried)
        load = round(self.weight_share * ((self.passengers + self.crew) * PERSON + self.carried + self.other_load))
        height = printed(self.height_share * (STANDING + 0.05), 2)
        total, lines = self.weight + load, self.lines
        volume = total / POUNDS_PER_TON / lines.density
        lcb = float(integrator.sink(lines.hull, volume, 0.0).x[0])
        center = lcb, 0.0, (self.weight * self.kg + load * (self.sole + height)) / total
        upright = integrator.float_free(lines.hull, volume, center, 0.0)
        draft = float(upright.level[0])

        test = {"passenger_deck_width": self.deck_width, "standing": True, "divers": self.divers}
        test |= {"other_load": self.other_load, "weight_aboard": load, "weight_height": height}
        test |= {"date": "2026-06-09", "witness": WITNESS, "fuel_and_water": "three-quarters", "sewage": "none"}
        test |= _windage(self, draft)
        test["shifts"] = _shifts(self, test)
        moment = sum(shift["weight"] * shift["distance"] for shift in test["shifts"])
        arms = integrator.righting_arms(lines.hull, volume, center, HEELS) / np.cos(np.radians(HEELS))
        if moment / total > arms.max():
            raise ArithmeticError("the boat capsizes in its test")
        heel = float(np.interp(moment / total, np.maximum.accumulate(arms), HEELS))
        wet = integrator.float_free(lines.hull, volume, center, [0.0, heel])
        test |= _pontoon(self, wet, volume, center, load) if lines.form == "pontoon" else _hull(self, wet, heel)

        document["vessel"] |= {"decks_above": 0, "stability_questioned": False}
        document["attested"] += ["178.330(a):condition", *(["178.340(a):tanks"] if lines.form == "pontoon" else [])]
        if self.recess_length:
            document["drainage"] = _drainage(self, draft)
        return document | {"method": "proof-test", "proof_test": test}


def _windage(boat, draft):
    hull = boat.lines.hull
    keel, deck = hull.z.min(axis=1), hull.z.max(axis=1)
    water, dx = np.clip(draft, keel, deck), hull.dx * hull.length / hull.dx.sum()
    side = (deck - water) @ dx
    bare = [(side, (deck**2 - water**2) @ dx / 2 / side), *map(area_and_height, boat.upperworks)]
    views = {"wind": bare} | ({"sail": [*bare, *map(area_and_height, boat.sails)]} if boat.sails else {})
    figures = {}
    for name, parts in views.items():
        areas, heights = np.array(parts).T
        figures[f"{name}_area"] = printed(areas.sum(), 1)
        figures[f"{name}_height"] = printed(np.average(heights, weights=areas) - draft, 2)
    return figures


def _shifts(boat, test):
    heeling = boat.passengers * PERSON + boat.carried
    required = max(
        heeling * ((boat.deck_width - 2) / 2 if boat.lines.form == "pontoon" else boat.deck_width / 6),
        WIND_PRESSURE[boat.facts["waters"]] * test["wind_area"] * test["wind_height"],
        test.get("sail_area", 0) * test.get("sail_height", 0),
    )
    moment = boat.moment_share * required
    distance = round(max(0.42 * boat.deck_width, moment / test["weight_aboard"] + 0.1), 1)
    return [{"weight": ceil(moment * share / distance), "distance": distance} for share in (0.6, 0.4)]


def _hull(boat, wet, heel):
    hull = boat.lines.hull
    before, after = wet.height_of(hull, hull.deck_edge)
    readings = {"freeboard": before, "immersion": before - after, "draft": float(wet.level[0])}
    readings = printed(readings, 3) | {"heel": printed(heel, 1), "tumblehome": 0, "ferry_loading": "not-a-ferry"}
    if boat.facts["deck"] == "cockpit":
        readings |= {"deck_length": boat.lines.lbp, "cockpit_length": boat.recess_length}
    if boat.sails:
        flooding = np.degrees(np.arctan2(before + 2.5, 1.0))  # at a companionway beside the centerline
        readings |= {"daylight_only": True, "usual_rig": True, "school_vessel": False}
        readings["downflooding_angle"] = printed(flooding, 0)
    return readings


def _pontoon(boat, wet, volume, center, load):
    lines, radius = boat.lines, boat.lines.depth / 2
    before, after = wet.height_of(lines.hull, [(lines.lbp / 2, -lines.spacing / 2, radius)]) + radius
    aft = center[0] - 0.25 * lines.lbp * load / (boat.weight + load)
    by_stern = integrator.float_free(lines.hull, volume, (aft, 0.0, center[2]), 0.0)
    readings = {
        "deck_above_pontoons": boat.sole - lines.depth,
        "pontoon_width": lines.depth,
        "freeboard": before,
        "immersion": before - after,
        "end_freeboard": by_stern.height_of(lines.hull, [(0.0, lines.spacing / 2, lines.depth)])[0],
    }
    plain = {"pontoons": 2, "pontoon_shape": "round", "plain_pontoons": True, "deck_within_pontoons": True}
    return printed(readings, 3) | plain | {"fuel_and_water": "full"}


def _drainage(boat, draft):
    """By 178.450, a square inch for each cubic foot of water held, or a share of that on the milder waters."""
    area, height = boat.recess_length * boat.deck_width, boat.lines.depth - boat.sole
    basic = area * height * boat.recess_length / (2 / 3 * boat.lines.lbp)
    share = {"protected": 0.1, "partially-protected": 0.5, "exposed": 1.0}[boat.facts["waters"]]
    figures = {
        "area": boat.drainage_share * share * basic,
        "sole_height": boat.sole - draft,
        "recess_area": area,
        "recess_height": height,
    }
    lengths = {"deck_length": boat.lines.lbp, "recess_length": boat.recess_length, "bulwark_length": 0}
    return printed(figures, 2) | lengths | {"recess_structure": 0}
