"""The vessel for each seed: its type, its size and its one weak point, which a strain from 0 to 1 makes worse."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tests.naval import forms
from tests.naval.booklet import printed
from tests.naval.design import PERSON, POUNDS_PER_TON, STANDING, Tank, block
from tests.naval.yard.calculated import Calculated, Deck, Opening, Room, Weight
from tests.naval.yard.lines import Lines
from tests.naval.yard.tested import Tested
from tests.vessels import in_units

THIRDS = ("hull", "tables", "proof test")
PROTECTED = [("rivers", "protected")]
PARTIAL = [("lakes-bays-sounds", "partially-protected"), ("limited-coastwise", "partially-protected")]
EXPOSED = [("coastwise", "exposed"), ("oceans", "exposed"), ("great-lakes", "exposed")]
FRESH = {"rivers", "great-lakes"}


@dataclass(frozen=True)
class Order:
    """One seed's vessel. Every random choice is the same at any strain."""

    seed: int

    @property
    def third(self) -> str:
        return THIRDS[self.seed % 3]

    @property
    def maker(self):
        makers = TESTED if self.third == "proof test" else CALCULATED
        return makers[self.seed // 3 % len(makers)]

    @property
    def name(self) -> str:
        return f"{self.maker.__name__.replace('_', ' ')} {self.seed}"

    @property
    def thin(self) -> bool:
        """Whether its designer works right up to the limit."""
        turn = self.seed // 3
        return (turn + turn // len(TESTED)) % 3 == 0

    @property
    def usual_strain(self) -> float:
        return 0.3 * self._choice(1)

    def boat(self, strain: float) -> Calculated | Tested:
        return self.maker(_Draw(self), strain)

    def file(self, document: dict[str, Any]) -> dict[str, Any]:
        """A document in feet, in the units that this vessel's designer works in."""
        return printed(in_units(document, "metric"), 5) if self._choice(2) < 0.5 else document

    def _choice(self, which):
        return np.random.default_rng([self.seed, which]).random()


def mesh(boat: Calculated | Tested) -> str:
    return forms.as_obj(boat.lines.hull)


class _Draw:
    def __init__(self, order):
        self.order, self.random = order, np.random.default_rng(order.seed)

    def __call__(self, low, high, decimals=2):
        return round(float(self.random.uniform(low, high)), decimals)

    def count(self, low, high):
        return int(self.random.integers(int(low), int(high) + 1))

    def one_of(self, choices):
        return choices[self.random.integers(len(choices))]

    def chance(self, share):
        return bool(self.random.random() < share)

    def vessel(self, routes, form, lbp, slenderness, flatness, **facts):
        """Its particulars and lines, from its length, length over beam, and beam over depth."""
        route, waters = self.one_of(routes)
        lbp = self(*lbp, 0)
        beam = round(lbp / self(*slenderness), 1)
        depth = round(beam / self(*flatness), 1)
        # With margin in hand, some designers leave a river boat in the sea water that their program starts with.
        careful = self.chance(0.5) or self.order.thin
        water = 1.0 if route in FRESH and careful else 1.025
        lines = Lines(form, lbp, beam, depth, self(0, 1), self(0.02, 0.09), self(0.08, 0.16), water)
        facts = {
            "name": self.order.name.capitalize(),
            "official_number": f"TRIAL-{self.order.seed}",
            "service": "passenger",
            "propulsion": "power",
            "deck": "flush",
            "built": f"{self.count(2012, 2025)}-03-02",
            "gross_tons": min(round(lbp * beam * depth / 160), 97),
            "route": route,
            "waters": waters,
            "bulb": 0,
            "overnight_passengers": 0,
            **dict.fromkeys(["international", "ferry", "double_ended", "cold_water_wood", "towing", "lifting"], False),
            **facts,
        }
        return facts, lines


def between(sound, unsound, strain):
    return sound + (unsound - sound) * strain


def loaded(draw, facts, lines, *, immersed, kg, passengers, house=(0.2, 0.4), upper=0, cargo=0.0, may_build=True):
    """A vessel that floats level at `immersed` of its depth, with a lightship KG of `kg` of its depth."""
    lbp, beam, depth = lines.lbp, lines.beam, lines.depth
    afloat = lines.at(immersed * depth)
    displacement, lcb = afloat["displacement"], round(afloat["lcb"], 2)
    with_hull = draw.order.third == "hull"
    styles = ["totals", "curves"] if with_hull else ["curves", "cross curves"][: 1 + may_build]
    style = draw.one_of([*styles, *["built"] * (with_hull or may_build)])

    cabin = round(draw(*house) * lbp, 1)
    aft, rail = round(0.72 * lbp - cabin, 1), depth + 0.1
    upperworks = [block(aft, cabin, 7.0, rail + 3.5), block(0.0, aft, 3.3, rail + 1.65)]
    decks = [Deck("Main deck", passengers - upper, 2, lcb, depth + STANDING, 0.45 * lbp * beam)]
    if upper:
        decks.append(Deck("Upper deck", upper, 0, round(aft + cabin / 2, 1), rail + 7 + STANDING, 0.6 * cabin * beam))
        upperworks.append(block(aft, cabin, 3.3, rail + 8.65))
    else:
        upperworks.append(block(0.0, aft, 1.0, rail + 6.5))  # a canopy

    width, height = round(draw(0.35, 0.55) * beam, 1), round(0.3 * depth, 1)
    length = round(0.04 * displacement * POUNDS_PER_TON / 53.0 / width / height, 1)
    bottom = round(0.28 * depth, 1)
    tanks = (
        Tank(round(lcb - 0.06 * lbp, 1), bottom, length, width, height, 53.0),
        Tank(round(lcb + 0.12 * lbp, 1), bottom, round(0.7 * length, 1), round(0.5 * width, 1), height, 62.4),
    )
    gear = Weight(round(0.012 * displacement, 2), lcb, round(depth + draw(1.5, 4), 2))
    refit = Weight(round(0.012 * displacement, 2), lcb, round(depth + draw(8, 12), 2))
    refit = refit if draw.chance(0.5) else None
    freight = Weight(round(cargo * displacement, 1), round(lcb - 0.06 * lbp, 1), depth + 3.0) if cargo else None
    loads = [(each.weight, each.lcg) for each in (gear, freight) if each]
    loads += [tank.filled(0.95)[:2] for tank in tanks]
    loads += [((deck.passengers + deck.crew) * PERSON / POUNDS_PER_TON, deck.lcg) for deck in decks]
    if refit:  # An honest designer lists no change of over 2% of the lightship, which would call for a survey.
        most = round(0.019 * (displacement - sum(weight for weight, _ in loads)) - 0.005, 2)
        refit = Weight(min(refit.weight, most), refit.lcg, refit.vcg)
        loads.append((refit.weight, refit.lcg))
    light = displacement - sum(weight for weight, _ in loads)
    lcg = (displacement * lcb - sum(weight * x for weight, x in loads)) / light

    vent = Opening("Engine-room vent", round(0.3 * lbp, 1), -round(0.36 * beam, 1), round(depth + draw(2, 3.5), 2))
    door = Opening("Companionway", round(0.55 * lbp, 1), -round(0.1 * beam, 1), round(depth + 2.0, 2))
    off_center = round(draw(0.006, 0.012) * beam, 2) * (style != "curves" and draw.chance(0.3))
    return Calculated(
        facts=facts | {"passenger_lever": round(draw(0.21, 0.24) * beam, 2)},
        lines=lines,
        with_hull=with_hull,
        style=style,
        step=draw.one_of([2.5, 5.0]),
        lightship=Weight(*printed([light, lcg, kg * depth], 3)),
        gear=gear,
        tanks=tanks,
        decks=tuple(decks),
        openings=(vent, door),
        upperworks=tuple(upperworks),
        refit=refit,
        cargo=freight,
        lightship_tcg=off_center * with_hull,
        lists_tanks=draw.chance(0.5),
        inclined=style == "built" and not off_center and draw.chance(0.6),
    )


def _crowd(lines, immersed, share):
    """The passengers who weigh that share of the displacement, up to the 49 of a boat with no subdivision."""
    return min(int(share * lines.at(immersed * lines.depth)["displacement"] * POUNDS_PER_TON / PERSON), 49)


def launch(draw, strain):
    """Many passengers on one deck."""
    form, flatness = draw.one_of([("chine", (1.85, 2.0)), ("round", (2.5, 2.7))])
    facts, lines = draw.vessel(PROTECTED, form, (30, 35), (2.6, 2.8), flatness)
    immersed = draw(0.33, 0.38)
    passengers = _crowd(lines, immersed, draw(0.3, 0.34))
    return loaded(draw, facts, lines, immersed=immersed, kg=between(0.45, 1.15, strain), passengers=passengers)


def excursion_boat(draw, strain):
    """Passengers on the cabin top, under the older edition of the rules."""
    facts, lines = draw.vessel(PROTECTED + PARTIAL, "chine", (40, 52), (2.7, 3.1), (2.3, 2.6), built="2004-03-02")
    load = {"passengers": draw.count(40, 49), "upper": draw.count(8, 14), "house": (0.35, 0.45)}
    return loaded(draw, facts, lines, immersed=draw(0.38, 0.46), kg=between(0.52, 1.2, strain), **load)


def crew_boat(draw, strain):
    """A long house and some deck cargo, on open water."""
    form, flatness = draw.one_of([("chine", (1.8, 2.0)), ("round", (2.1, 2.3))])
    facts, lines = draw.vessel(PARTIAL[1:] + EXPOSED, form, (44, 56), (3.2, 3.6), flatness)
    load = {"passengers": draw.count(10, 24), "house": (0.45, 0.58), "cargo": draw(0.04, 0.08)}
    boat = loaded(draw, facts, lines, immersed=draw(0.34, 0.38), kg=between(0.42, 1.0, strain), **load)
    pilothouse = block(0.5 * lines.lbp, 0.2 * lines.lbp, 6.0, lines.depth + 10.1)
    return replace(boat, upperworks=(*boat.upperworks[:2], pilothouse))


def catamaran(draw, strain):
    """Its engine-room vents are in its sides."""
    facts, lines = draw.vessel(PROTECTED + PARTIAL, "catamaran", (40, 60), (2.6, 3.0), (2.6, 3.0))
    boat = loaded(draw, facts, lines, immersed=draw(0.38, 0.44), kg=draw(0.8, 1.0), passengers=draw.count(30, 49))
    vent, door = boat.openings
    vent = replace(vent, y=-round(0.47 * lines.beam, 1), z=round(between(1.3, 0.55, strain) * lines.depth, 3))
    # Each tank is shared between the hulls, and so is narrow.
    tanks = tuple(
        replace(tank, breadth=round(tank.breadth / 3, 1), length=round(2.9 * tank.length, 1)) for tank in boat.tanks
    )
    return replace(boat, openings=(vent, door), tanks=tanks)


def _ferry(draw, flatness, immersed, kg, hold):
    routes = [*PROTECTED, PARTIAL[0]]
    facts, lines = draw.vessel(routes, "chine", (72, 96), (3.2, 3.6), flatness, ferry=True)
    load = {"passengers": draw.count(90, 149), "house": (0.5, 0.6), "may_build": False}
    boat = loaded(draw, facts, lines, immersed=immersed, kg=kg, **load)
    ends = {
        "Lazarette": 0.1,
        "Hold": 0.1 + hold,
        "Engine room": 0.53,
        "Tank room": 0.72,
        "Crew space": 0.9,
        "Forepeak": 1,
    }
    uses = {"Engine room": "machinery", "Crew space": "accommodation"}
    rooms = tuple(Room(name, round(end * lines.lbp, 1), uses.get(name, "void")) for name, end in ends.items())
    return replace(boat, rooms=rooms, inclined=False)


def deep_ferry(draw, strain):
    """Heavy enough for a flooded hold to bring the margin line down."""
    return _ferry(draw, (2.6, 2.9), between(0.36, 0.66, strain), draw(0.68, 0.78), 0.24)


def tall_ferry(draw, strain):
    """Tender after damage, and some have a boat in davits."""
    ferry = _ferry(draw, (2.3, 2.5), draw(0.33, 0.37), between(0.6, 1.45, strain), 0.22)
    return replace(
        ferry, survival_craft_moment=round(draw.one_of([0, 0.05]) * ferry.lightship.weight * ferry.lines.beam)
    )


def supply_vessel(draw, strain):
    facts, lines = draw.vessel(EXPOSED[:2], "chine", (120, 170), (3.9, 4.4), (2.5, 2.9), service="osv", liftboat=False)
    load = {"passengers": draw.count(6, 14), "cargo": draw(0.2, 0.28), "may_build": False}
    boat = loaded(draw, facts, lines, immersed=draw(0.52, 0.6), kg=between(0.6, 1.3, strain), **load)
    ends = {"Steering gear": 0.07, "Aft void": 0.25, "Bulk room": 0.56, "Engine room": 0.72, "Quarters": 0.9}
    uses = {"Engine room": "machinery", "Bulk room": "cargo", "Quarters": "accommodation"}
    ends["Forepeak"] = 1
    rooms = tuple(Room(name, round(end * lines.lbp, 1), uses.get(name, "void")) for name, end in ends.items())
    vent, door = boat.openings
    openings = replace(vent, z=round(vent.z + 2, 2)), replace(door, z=round(door.z + 2, 2))
    facts = {name: value for name, value in boat.facts.items() if name != "passenger_lever"}
    return replace(boat, facts=facts | {"gross_tons": 290}, rooms=rooms, openings=openings, inclined=False)


def _rig(lines, height):
    """A mast, and its mainsail and jib."""
    foot, mast = lines.depth + 7.0, round(0.58 * lines.lbp, 1)
    main = [[0.0, foot], [mast, foot], [mast, foot + height], [0.5 * mast, foot + 0.85 * height]]
    jib = [[mast + 0.8, foot], [1.05 * lines.lbp, foot], [mast + 0.8, foot + 0.9 * height]]
    return block(mast, 0.8, height + 6.5, foot + (height - 6.5) / 2), printed([main, jib], 2)


def sloop(draw, strain):
    """A ballasted auxiliary, with ever more sail."""
    facts, lines = draw.vessel(PROTECTED + PARTIAL, "round", (44, 58), (3.1, 3.4), (1.7, 1.9), propulsion="auxiliary")
    lines = replace(lines, fullness=0.2 * lines.fullness)
    load = {"passengers": draw.count(14, 30), "house": (0.12, 0.18)}
    boat = loaded(draw, facts, lines, immersed=draw(0.48, 0.54), kg=draw(0.48, 0.53), **load)
    mast, sails = _rig(lines, round(between(0.6, 1.9, strain) * lines.lbp, 2))
    vent, door = boat.openings
    openings = replace(vent, y=round(0.6 * vent.y, 1)), door
    return replace(boat, upperworks=(*boat.upperworks[:2], mast), sails=tuple(sails), openings=openings)


def _for_test(draw, deck, routes, *, form="chine", crowd=(0.16, 0.22), canopy=False, **facts):
    shape = ((2.6, 3.0), (2.6, 3.0)) if form == "catamaran" else ((2.6, 3.0), (2.3, 2.6))
    facts, lines = draw.vessel(routes, form, (28, 46), *shape, deck=deck, **facts)
    immersed = draw(0.38, 0.44)
    passengers, crew = max(_crowd(lines, immersed, draw(*crowd)), 7), draw.count(1, 2)
    weight = lines.at(immersed * lines.depth)["displacement"] * POUNDS_PER_TON - (passengers + crew) * PERSON
    lbp, depth = lines.lbp, lines.depth
    upperworks = [block(0.55 * lbp, 0.15 * lbp, 5.0, depth + 2.6)]
    if deck == "flush":
        upperworks.append(block(0.0, 0.55 * lbp, 3.3 if canopy else 1.0, depth + 1.75))
    if canopy:
        upperworks.append(block(0.0, 0.55 * lbp, 2.5, depth + 5.6))
    sole = {"flush": depth, "open": 0.3 * depth}.get(deck, immersed * depth + draw(1.1, 1.3))
    return Tested(
        facts=facts,
        lines=lines,
        weight=round(weight),
        kg=draw(0.55, 0.62) * depth,
        passengers=passengers,
        crew=crew,
        deck_width=round(draw(0.78, 0.9) * lines.beam, 1),
        sole=sole,
        upperworks=tuple(upperworks),
        recess_length=round({"cockpit": draw(0.36, 0.46), "well": draw(0.55, 0.62)}.get(deck, 0) * lbp, 1),
        other_load=draw.one_of([0, 0, 250]),
        moment_share=draw(1.03, 1.12),
        weight_share=draw(1.01, 1.06),
    )


def _tender(boat, strain):
    return replace(boat, kg=between(0.5, 1.7, strain) * boat.lines.depth)


def tender_launch(draw, strain):
    return _tender(_for_test(draw, "flush", PROTECTED + PARTIAL, form=draw.one_of(["chine", "round"])), strain)


def tender_cockpit_boat(draw, strain):
    return _tender(_for_test(draw, "cockpit", PROTECTED + PARTIAL), strain)


def tender_open_boat(draw, strain):
    return _tender(_for_test(draw, "open", PROTECTED, crowd=(0.13, 0.17)), strain)


def lightly_heeled_boat(draw, strain):
    """Too little moment for its passengers."""
    deck, form = draw.one_of([("flush", "chine"), ("flush", "catamaran"), ("well", "chine"), ("cockpit", "round")])
    boat = _for_test(draw, deck, PROTECTED, form=form, crowd=(0.2, 0.24))
    return replace(boat, moment_share=between(1.15, 0.85, strain))


def canopied_boat(draw, strain):
    """Too little moment for the wind."""
    boat = _for_test(draw, "flush", PARTIAL, crowd=(0.07, 0.1), canopy=True)
    return replace(boat, moment_share=between(1.15, 0.85, strain))


def dive_boat(draw, strain):
    """Too little weight aboard, or too low."""
    boat = _for_test(draw, "cockpit", PARTIAL, crowd=(0.1, 0.13))
    short = {"weight_share": between(1.12, 0.84, strain)}
    low = {"height_share": between(1.1, 0.85, strain)}
    return replace(boat, divers=boat.passengers, **draw.one_of([short, short, low]))


def wet_boat(draw, strain):
    """Small scuppers, a low sole or a low coaming."""
    boat = _for_test(draw, draw.one_of(["cockpit", "well"]), PARTIAL, crowd=(0.1, 0.15))
    scuppers = {"drainage_share": between(1.4, 0.7, strain)}
    sole, coaming = {"sole": boat.sole - 0.9 * strain}, {"coaming": between(0.8, 0.3, strain)}
    return replace(boat, **draw.one_of([scuppers, scuppers, sole, coaming]))


def daysailer(draw, strain):
    """Too little moment for its sails."""
    boat = _for_test(draw, "flush", PROTECTED, form="round", crowd=(0.06, 0.08), propulsion="auxiliary")
    mast, sails = _rig(boat.lines, round(draw(0.6, 0.75) * boat.lines.lbp, 1))
    rigged = replace(boat, upperworks=(boat.upperworks[1], mast), sails=tuple(sails), kg=0.5 * boat.lines.depth)
    return replace(rigged, moment_share=between(1.15, 0.85, strain))


def pontoon_boat(draw, strain):
    """Ever heavier on its pontoons."""
    facts, lines = draw.vessel(PROTECTED, "pontoon", (28, 38), (2.7, 3.0), (3.6, 4.0))
    buoyancy = np.pi / 2 * lines.depth**2 * lines.lbp * lines.density * POUNDS_PER_TON
    return Tested(
        facts=facts | {"gross_tons": 5},
        lines=lines,
        weight=round(between(0.15, 0.65, strain) * buoyancy),
        kg=lines.depth,
        passengers=int(draw(0.085, 0.1) * buoyancy / PERSON),
        crew=1,
        deck_width=round(0.7 * lines.beam, 1),
        sole=lines.depth + 0.4,
        upperworks=(block(2.0, lines.lbp - 4, 3.0, lines.depth + 1.9),),
    )


CALCULATED = (launch, excursion_boat, crew_boat, catamaran, deep_ferry, sloop, supply_vessel, tall_ferry)
TESTED = (
    tender_launch,
    tender_cockpit_boat,
    tender_open_boat,
    lightly_heeled_boat,
    canopied_boat,
    dive_boat,
    wet_boat,
    daysailer,
    pontoon_boat,
)
