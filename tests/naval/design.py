"""A vessel as its weights, tanks and decks, and the loading conditions that follow from them. In feet and long tons."""

from dataclasses import dataclass

import numpy as np

from tests.naval import integrator
from tests.naval.booklet import Booklet, printed

POUNDS_PER_TON = 2240
PERSON = 185  # lb
STANDING = 3.25  # ft, from a deck to the center of gravity of those on it
# Fuel and water, as a share of what the tanks hold.
STAGES = {"departure": 0.95, "mid-voyage": 0.5, "arrival": 0.1}
WITNESS = "Marine inspector, local Coast Guard sector"


@dataclass(frozen=True)
class Tank:
    """A box on the centerline, in feet, of a liquid weighing `density` lb/ft³."""

    x: float
    bottom: float
    length: float
    breadth: float
    height: float
    density: float

    def filled(self, share):
        pounds = self.length * self.breadth * self.height * share * self.density
        return pounds / POUNDS_PER_TON, self.x, self.bottom + self.height * share / 2

    @property
    def free_surface_moment(self):
        return self.length * self.breadth**3 / 12 * self.density / POUNDS_PER_TON


def block(aft, length, height, center):
    """A rectangle in the side view, by the height of its center."""
    low, high = printed([center - height / 2, center + height / 2], 3)
    return [[aft, low], [aft + length, low], [aft + length, high], [aft, high]]


def area_and_height(outline):
    x, z = np.array(outline, dtype=float).T
    cross = x * np.roll(z, -1) - np.roll(x, -1) * z
    return abs(cross.sum()) / 2, ((z + np.roll(z, -1)) * cross).sum() / (3 * cross.sum())


@dataclass(frozen=True)
class Design:
    """A weight is (LT, x, z), and a deck is (x of its persons, z)."""

    hull: integrator.Hull
    opening: tuple[str, integrator.Point]  # to starboard, with its twin to port
    upperworks: list[list[list[float]]]
    lightship: tuple[float, float, float]
    gear: tuple[float, float, float]
    tanks: list[Tank]
    decks: dict[str, tuple[float, float]]
    sails: tuple[list[list[float]], ...] = ()
    greatest_heel: float = 90.0

    @property
    def booklet(self):
        return Booklet(self.hull, "us", self.opening[1], [area_and_height(part) for part in self.upperworks])

    def geometry(self):
        """The parts of a vessel file that let it be recomputed."""
        name, (x, y, z) = self.opening
        stations = slice(len(self.hull.deck_edge))
        keel, deck = (np.c_[self.hull.x, each(self.hull.z, axis=1)][stations] for each in (np.min, np.max))
        return {
            "hull": {"file": "hull.obj", "unit": "ft"},
            "openings": [
                {"name": f"{name}, {side}", "x": x, "y": sign * y, "z": z, "closure": "open"}
                for side, sign in (("starboard", 1), ("port", -1))
            ],
            "deck_edge": printed(self.hull.deck_edge[::2], 3),
            "profile": [printed(np.r_[keel[::2], deck[::-2]], 3), *self.upperworks],
            **({"sail_profile": list(self.sails)} if self.sails else {}),
        }

    def centered(self, stage, persons, cargo=None):
        """Displacement, LCG, KG and free-surface moment."""
        weights = [
            self.lightship,
            self.gear,
            *([cargo] if cargo else []),
            *(tank.filled(STAGES[stage]) for tank in self.tanks),
        ]
        for deck, count in persons.items():
            x, z = self.decks[deck]
            weights.append((count * PERSON / POUNDS_PER_TON, x, z + STANDING))
        weight, x, z = np.array(weights).T
        return printed(
            [
                weight.sum(),
                np.average(x, weights=weight),
                np.average(z, weights=weight),
                sum(tank.free_surface_moment for tank in self.tanks),
            ],
            3,
        )

    def on_hull(self, name, stage, persons):
        """All that a condition needs in a file with a hull."""
        figures = zip(["displacement", "lcg", "kg", "free_surface_moment"], self.centered(stage, persons), strict=True)
        return {"name": name, "stage": stage, "persons": persons, **dict(figures), "tcg": 0.0}

    def condition(self, name, stage, persons, with_curve, *, cargo=None):
        displacement, lcg, kg, moment = self.centered(stage, persons, cargo)
        center = (lcg, 0.0, kg)
        figures = self.booklet.condition(displacement, center, moment, np.arange(0, self.greatest_heel + 0.1, 2.5))
        hull = self.booklet.hull
        upright = integrator.float_free(hull, displacement / self.booklet.density, center, 0.0)
        area, lever = integrator.windage(hull, upright, [*self.booklet.houses, *map(area_and_height, self.sails)])
        stern_freeboard = upright.height_of(hull, hull.deck_edge[:1])[0]
        rough = ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle", "wind_area"]
        return {
            "name": name,
            "stage": stage,
            "persons": persons,
            **{key: figures[key] for key in ["displacement", "kg", "lcg", "tcg", "free_surface_moment"]},
            **{key: printed(figures[key], 1) for key in rough},
            "wind_lever": printed(figures["wind_lever"], 2),
            **(
                {"sail_area": printed(area, 0), "sail_lever": printed(lever, 2)}
                if self.sails and len(hull.x) == len(hull.deck_edge)
                else {}
            ),
            **({"cargo": cargo[0], "stern_freeboard": printed(stern_freeboard, 2)} if cargo else {}),
            "trim_method": "free",
            **({"righting_arms": printed(figures["righting_arms"], 3)} if with_curve else {}),
        }

    def conditions(self, loaded, crew, with_curve):
        return [
            *(self.condition(f"Full load, {stage}", stage, loaded, with_curve) for stage in STAGES),
            self.condition("Crew only, arrival", "arrival", crew, with_curve),
        ]

    def hydrostatics(self, drafts):
        table = self.booklet.hydrostatics(drafts)
        decimals = {"volume": 1, "waterplane_area": 1, "lcb": 2, "lcf": 2}
        return {name: printed(column, decimals.get(name, 3)) for name, column in table.items()}

    def angle_tables(self, drafts):
        """On an even keel."""
        table = self.booklet.hydrostatics(drafts)
        rows = [
            self.booklet.condition(weight, (lcb, 0.0, self.lightship[2]), 0.0, [0.0])
            for weight, lcb in zip(table["displacement"], table["lcb"], strict=True)
        ]
        return {
            f"{name}s": {
                "displacement": printed(table["displacement"], 3),
                "angle": printed([r[name] for r in rows], 1),
            }
            for name in ("downflooding_angle", "deck_edge_angle", "half_freeboard_angle")
        }

    def persons_on(self, deck):
        """A deck's name, and the center of those on it."""
        x, z = self.decks[deck]
        return {"name": deck, "vcg": z + STANDING, "lcg": x}

    def inclined(self, date):
        weight, lcg, kg = self.lightship
        return {"weight": weight, "kg": kg, "lcg": lcg, "source": "inclining", "date": date, "witness": WITNESS}
