"""A box barge with limits written by hand, so that each figure of a load has a closed form.

It is 100 by 20 ft, in fresh water, and its deck is 8 ft up. Every figure here is in feet and long tons.
"""

from stability.assessment.loads import against_limits
from stability.core.units import Units
from stability.results.envelope import Bound, Envelope, LoadingPlan, StowageLimit, Stowed, TankLimit, TrimLimit
from stability.results.limits import DeckLimit, Limits
from stability.vessel.conversion import convert_document
from stability.vessel.validation import validate
from tests.vessels import FOOT, LONG_TON, changed

DENSITY = FOOT**3 / LONG_TON  # of fresh water, in LT/ft³
TONS_PER_FOOT = 100 * 20 * DENSITY
LIGHTSHIP, PERSON = 100.0, 185 / 2240
DRAFTS = [1 + step / 20 for step in range(101)]
PERSONS = {"Main": 12, "Upper": 4}
FILLS = {"Port": 0, "Starboard": 0, "Day": 0}


def tank(name, y, contents="fuel", **more):
    box = {"shape": "box", "x": [45, 55], "y": y, "z": [0, 2]}
    return {"name": name, "contents": contents, "specific_gravity": 1.0, **box, **more}


def item(weight, vcg=10.0, kind="cargo", **more):
    return {"name": kind.title(), "kind": kind, "weight": weight, "lcg": 50.0, "vcg": vcg, **more}


DOCUMENT = {
    "units": "us",
    "assessed_on": "2026-12-01",
    "specific_gravity": 1.0,
    "vessel": {
        "name": "Barge",
        "service": "passenger",
        "propulsion": "power",
        "hull_form": "monohull",
        "length": 100,
        "lbp": 100,
        "beam": 20,
        "depth": 8,
        "passengers": 20,
        "crew": 2,
    },
    "lightship": {"weight": LIGHTSHIP, "lcg": 50, "kg": 5},
    "tanks": [tank("Port", [4, 8]), tank("Starboard", [-8, -4]), tank("Day", [-1, 1])],
    "details": {
        "decks": [
            {"name": "Main", "passengers": 18, "crew": 2, "lcg": 50, "vcg": 11},
            {"name": "Upper", "passengers": 6, "crew": 0, "lcg": 50, "vcg": 19},
        ],
        "marks": {"location": "amidships", "units": "feet-inches", "zero_below_baseline": 0, "deck_height": 8},
    },
    "hydrostatics": {
        "draft": DRAFTS,
        "displacement": [TONS_PER_FOOT * draft for draft in DRAFTS],
        "km": [draft / 2 + 20**2 / (12 * draft) for draft in DRAFTS],
        "lcb": [50] * len(DRAFTS),
    },
    "conditions": [{"name": "Loaded", "from_weights": True, "persons": PERSONS, "fills": FILLS}],
}


class Barge:
    """The barge in one system of units. `check` takes a load in feet and long tons."""

    def __init__(self, units="us", changes=None):
        self.units = Units(units)
        self.foot, self.ton = (1.0, 1.0) if units == "us" else (FOOT, LONG_TON)
        self.vessel = validate(convert_document(changed(DOCUMENT, changes or {}), self.units), "barge")

    def length(self, feet, words=""):
        return Bound(value=feet * self.foot, words=words or f"{feet} ft")

    def stowage(self, kind, tons, vcg, least=None):
        def weight(each):
            return each and Bound(value=each * self.ton, words=f"{each} long tons")

        height = vcg and self.length(vcg, f"{abs(vcg - 8)} ft 0 in {'above' if vcg >= 8 else 'below'}")
        return StowageLimit(kind=kind, weight=weight(tons), height=height, least=weight(least))

    def plan(self, **changes):
        stowage = (self.stowage(Stowed.DECK_CARGO, 40, 11), self.stowage(Stowed.CARGO_BELOW, 100, 4))
        tanks = tuple(TankLimit(name=each.name, contents=each.contents, low=0, high=100) for each in self.vessel.tanks)
        return LoadingPlan(**{"stowage": stowage, "tanks": tanks} | changes)

    def trims(self, aft, forward, draft=None):
        return TrimLimit(
            draft=draft and self.length(draft),
            aft=self.length(-aft, f"{aft} ft by the stern"),
            forward=self.length(forward, f"{forward} ft by the bow"),
        )

    def envelope(self, **changes):
        own = {
            "deck": "Main",
            "deck_height": 8 * self.foot,
            "from_weights": True,
            "plans": (self.plan(),),
            "trims": (self.trims(1, 0.5),),
            "list": Bound(value=2, words="2°"),
            "water": (1.0, 1.025),
        }
        return Envelope(**own | changes)

    def limits(self, **changes):
        decks = (
            DeckLimit(name="Main", persons=20, passengers=18, crew=2, weight=3700),
            DeckLimit(name="Upper", persons=6, passengers=6, crew=0, weight=1110),
        )
        own = {
            **{"waters": "partially-protected", "route": "rivers", "persons": 22, "passengers": 20, "crew": 2},
            **{"weight_per_person": 185, "total_weight": 4070, "decks": decks, "cargo": 130 * self.ton},
            **{"draft": 4 * self.foot, "draft_at_marks": "4 ft 0 in", "marks": "amidships", "trim": "level"},
            **{"freeboard": 4 * self.foot, "freeboard_at_marks": "4 ft 0 in", "freeboard_to": "the deck at side"},
            **{"slack_tanks": True, "portable_equipment": 0, "tested": None, "solid_ballast": 0, "sail_area": None},
            **{
                "stern_freeboard": None,
                "hinged_doors": False,
                "subdivision_bulkheads": (),
                "envelope": self.envelope(),
            },
        }
        return Limits(**own | changes)

    def check(self, limits=None, **load):
        load = {"persons": PERSONS, "fills": FILLS} | load
        load |= {name: load[name] * self.foot for name in ("draft", "freeboard", "trim") if name in load}
        scales = {"weight": self.ton, "lcg": self.foot, "tcg": self.foot, "vcg": self.foot}
        load["weights"] = [
            each | {name: each[name] * scale for name, scale in scales.items() if each.get(name)}
            for each in load.get("weights", ())
        ]
        return against_limits(self.vessel, limits or self.limits(), load)

    def with_envelope(self, **changes):
        return self.limits(envelope=self.envelope(**changes))

    def with_plan(self, **changes):
        return self.with_envelope(plans=(self.plan(**changes),))
