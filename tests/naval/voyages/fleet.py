"""The vessels whose letters are tried. Most are strained until they only just pass."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

from tests.naval.voyages.subjects import Subject, box, from_example, from_yard, item
from tests.vessels import changed

FUEL, SEA, MUD = 0.85, 1.025, 1.9
SIDES = {"port": 1, "starboard": -1}


@dataclass(frozen=True)
class Entry:
    make: Callable[[float], Subject]
    strain: float  # as `python -m benchmarks.envelope_trial --strains` finds it
    metric: bool = False
    thin: bool = True

    def at(self, strain: float) -> Subject:
        subject = self.make(strain)
        return subject.metric() if self.metric else subject


def _raised(subject, strain, changes=None, conditions=None):
    """Built from weights, with some changes, and with its lightship KG raised by that share of its depth."""
    true = changed(subject.true, changes or {})
    if conditions:
        true["conditions"] = [each for old in true["conditions"] for each in conditions(old)]
    true["lightship"]["kg"] = round(true["lightship"]["kg"] + strain * true["vessel"]["depth"], 3)
    return replace(subject, true=true).built()


def _pair(name, contents, specific_gravity, x, y, z):
    return [
        box(f"{name}, {side}", contents, specific_gravity, x, [sign * each for each in y], z)
        for side, sign in SIDES.items()
    ]


def _with_tanks(condition, tanks, **fills):
    """A condition whose consumables are at the level that its fuel had."""
    return condition | {"fills": {tank["name"]: condition["fills"]["Fuel"] for tank in tanks} | fills}


def wing_tanks(strain):
    """Two pairs of fuel tanks and one of water, with marks fore and aft."""
    tanks = _pair("Fuel 1", "fuel", FUEL, (62, 84), (8, 16), (3.5, 12.5))
    tanks += _pair("Fuel 2", "fuel", FUEL, (38, 52), (10, 16), (4, 12))
    tanks += _pair("Water", "fresh-water", 1.0, (115, 125), (2, 7), (4, 11))
    changes = {"tanks": tanks, "details.marks.x": 15.0, "details.marks.forward_x": 130.0}
    changes["details.marks.location"] = "frames 8 and 68, on both sides"
    return _raised(
        from_example("supply-vessel", with_hull=True), strain, changes, lambda old: [_with_tanks(old, tanks)]
    )


def _ballasted(strain, levels):
    subject = from_example("supply-vessel", with_hull=True)
    ballast = box("Double bottom", "ballast", SEA, (38, 98), (-10, 10), (0.55, 3.05), fill=100)
    changes = {"tanks": [*subject.true["tanks"], ballast], "outfit.water_ballast": True}
    changes |= {"tanks.0.z": [3.05, 12.05]}

    def conditions(old):
        return [old | {"fills": old["fills"] | {"Double bottom": levels[old["stage"]]}}]

    return _raised(subject, strain, changes, conditions)


def ballast_on_arrival(strain):
    """It takes on ballast as its fuel is burnt."""
    return _ballasted(strain, {"departure": 0, "arrival": 100})


def typed_ballast(strain):
    return _ballasted(strain, {"departure": 100, "arrival": 100}).typed(lists_tanks=True)


def mixed_cargo(strain):
    """It sails either with mud, cargo below, ice and some deck cargo, or with more deck cargo alone."""
    subject = from_example("supply-vessel", with_hull=True)
    mud = box("Liquid mud", "cargo", MUD, (36, 52), (-7, 7), (2, 8))

    def conditions(old):
        gear = old["weights"][0]
        low = [gear, item("cargo", 90, 55, 17.5), item("cargo", 50, 80, 7, "Cement"), item("ice", 8, 80, 22)]
        return [
            old | {"name": f"Mud, {old['stage']}", "fills": old["fills"] | {"Liquid mud": 100}, "weights": low},
            old | {"fills": old["fills"] | {"Liquid mud": 0}, "weights": [gear, item("cargo", 160, 57, 16)]},
        ]

    return _raised(subject, strain, {"tanks": [*subject.true["tanks"], mud]}, conditions)


def floodable_tanks(strain):
    """A ferry whose fuel is in wing compartments, with its marks well aft and a keel below their zero."""
    subject = from_example("ferry-149", with_hull=True)
    rooms = subject.true["compartments"]
    middle = rooms[2]
    wings = [
        middle | {"name": f"Fuel, {side}", "use": "tank", "y": sorted([7.0 * sign, 12.0 * sign])}
        for side, sign in SIDES.items()
    ]
    tanks = _pair("Fuel", "fuel", FUEL, (27, 41), (7, 10), (2.5, 6.5))
    changes = {"compartments": [*rooms[:2], middle | {"y": [-7.0, 7.0]}, *wings, *rooms[3:]], "tanks": tanks}
    changes |= {"details.marks.x": 20.0, "details.marks.zero_below_baseline": 0.5}
    return _raised(subject, strain, changes, lambda old: [_with_tanks(old, tanks)])


def typed_floodable_tanks(strain):
    return floodable_tanks(strain).typed(lists_tanks=False)


def _tour_boat(strain, changes, conditions=None):
    lightship = {"inclining": None, "lightship.weight": 14.96, "lightship.lcg": 16.8, "lightship.kg": 3.5}
    changes = lightship | {"specific_gravity": 1.0, "conditions.1": None} | changes
    return _raised(from_example("tour-boat", with_hull=True), strain, changes, conditions)


def stores_used_up(strain):
    """Its stores lie low and are nearly gone on arrival, and its lightship lists."""

    def conditions(old):
        stores = {"departure": 1.0, "mid-voyage": 0.6, "arrival": 0.2}[old["stage"]]
        return [old | {"weights": [old["weights"][0], item("stores", stores, 20, 2.5)]}]

    return _tour_boat(strain, {"lightship.tcg": 0.06}, conditions)


def harsher_waters(strain):
    row = {"waters": "partially-protected", "route": "lakes-bays-sounds", "passengers": 24, "upper_passengers": 4}
    outfit = {"outfit.port_light_sill": "none", "outfit.hatch_trunk": "none", "outfit.coaming": 0.5}
    return _tour_boat(strain, {"details.harsher_waters": [row], **outfit})


def harsher_waters_on_tables(strain):
    row = {"waters": "partially-protected", "route": "lakes-bays-sounds", "passengers": 20, "upper_passengers": 0}
    changes = {"vessel.waters": "protected", "vessel.route": "rivers", "details.harsher_waters": [row]}
    return from_yard(28, strain, style="built", inclined=False).changed(changes)


def _typed_example(name, strain):
    return _raised(from_example(name, with_hull=True), strain).typed(lists_tanks=False)


def _example(name, _):
    return from_example(name)


def _yard(seed, style=None, **changes):
    return partial(from_yard, seed, **changes, **({"style": style} if style else {}))


FLEET = {
    "launch-built": Entry(_yard(1, "built", with_hull=True), 0.2109),
    "launch-curves": Entry(_yard(1, "curves"), 0.2031, metric=True),
    "two-decks-totals": Entry(_yard(3, "totals"), 0.6094, metric=True),
    "two-decks-built-on-tables": Entry(_yard(4, "built"), 0.4414),
    "crew-boat-built": Entry(_yard(6, "built"), 0.5039, metric=True),
    "crew-boat-cross-curves": Entry(_yard(7, "cross curves"), 0.7656),
    "catamaran-built": Entry(_yard(9, "built"), 0.7148),
    "deep-ferry-totals": Entry(_yard(12, "totals"), 0.582),
    "deep-ferry-curves": Entry(_yard(13, "curves"), 0.575, metric=True),
    "sloop-built": Entry(_yard(15, "built"), 0.5312, metric=True),
    "sloop-curves": Entry(_yard(16, "curves"), 0.5312),
    "supply-curves": Entry(_yard(19, "curves"), 0.6719),
    "tall-ferry-built": Entry(_yard(21, "built"), 0.7539),
    "tall-ferry-curves": Entry(_yard(22, "curves"), 0.5781),
    "wing-tanks": Entry(wing_tanks, 0.4258),
    "ballast-on-arrival": Entry(ballast_on_arrival, 0.4297, metric=True),
    "typed-ballast": Entry(typed_ballast, 0.4844),
    "mixed-cargo": Entry(mixed_cargo, 0.4922),
    "floodable-tanks": Entry(floodable_tanks, 0.5781),
    "typed-floodable-tanks": Entry(typed_floodable_tanks, 0.5781, metric=True),
    "stores-used-up": Entry(stores_used_up, 0.4297, metric=True),
    "harsher-waters": Entry(harsher_waters, 0.5078),
    "harsher-waters-on-tables": Entry(harsher_waters_on_tables, 0.68, metric=True),
    "schooner-totals": Entry(partial(_typed_example, "schooner"), 0.1406),
    "sailing-catamaran": Entry(partial(_example, "sailing-catamaran"), 0.0, thin=False),
    "hopper-dredge": Entry(partial(_example, "hopper-dredge"), 0.0, thin=False),
    "solas-ship": Entry(partial(_example, "solas-ship"), 0.0, thin=False),
    "tested-launch": Entry(_yard(2), 0.2422),
    "tested-dive-boat": Entry(_yard(17), 0.4258, metric=True),
    "tested-daysailer": Entry(_yard(23), 0.5),
    "tested-pontoon": Entry(_yard(26), 0.8125, metric=True),
}


@cache
def subject_named(name):
    return FLEET[name].at(FLEET[name].strain)
